package processor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Writes a subclass of each deprecated class. */
@SupportedAnnotationTypes("java.lang.Deprecated")
@SupportedOptions("prefix")
public class Retiring extends AbstractProcessor {
  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latest();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (Element old : round.getElementsAnnotatedWith(Deprecated.class)) {
      if (old.getKind() != ElementKind.CLASS) {
        processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, "only a class", old);
        continue;
      }
      String name = processingEnv.getOptions().getOrDefault("prefix", "New") + old.getSimpleName();
      try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
        out.write("@SuppressWarnings(\"deprecation\")\nclass " + name + " extends " + old + " {}\n");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }
}
