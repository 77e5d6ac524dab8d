package builder;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Writes a builder for each record that is marked {@link Builder}. */
@SupportedAnnotationTypes("builder.Builder")
public final class BuilderProcessor extends AbstractProcessor {
  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (Element element : round.getElementsAnnotatedWith(Builder.class)) {
      TypeElement type = (TypeElement) element;
      if (type.getKind() != ElementKind.RECORD) {
        say(Diagnostic.Kind.ERROR, "@Builder is for records only", type);
      } else if (type.getModifiers().contains(Modifier.PRIVATE)) {
        say(Diagnostic.Kind.ERROR, "a builder cannot reach a private record", type);
      } else if (!type.getTypeParameters().isEmpty()) {
        say(Diagnostic.Kind.ERROR, "@Builder does not take a generic record", type);
      } else if (type.getRecordComponents().isEmpty()) {
        say(Diagnostic.Kind.WARNING, "a record without components needs no builder", type);
      } else {
        write(type);
      }
    }
    return true;
  }

  private void write(TypeElement type) {
    String home = processingEnv.getElementUtils().getPackageOf(type).getQualifiedName().toString();
    String name = type.getSimpleName() + "Builder";
    List<? extends RecordComponentElement> parts = type.getRecordComponents();
    try (PrintWriter out =
        new PrintWriter(
            processingEnv
                .getFiler()
                .createSourceFile(home.isEmpty() ? name : home + "." + name, type)
                .openWriter())) {
      if (!home.isEmpty()) {
        out.printf("package %s;%n%n", home);
      }
      out.printf("final class %s {%n", name);
      for (RecordComponentElement part : parts) {
        out.printf("  private %s %s;%n", part.asType(), part.getSimpleName());
        out.printf(
            "  %s %s(%s value) { this.%2$s = value; return this; }%n",
            name, part.getSimpleName(), part.asType());
      }
      out.printf(
          "  %s build() { return new %1$s(%s); }%n}%n",
          type.getQualifiedName(),
          parts.stream().map(Element::getSimpleName).collect(Collectors.joining(", ")));
    } catch (IOException e) {
      say(Diagnostic.Kind.ERROR, "cannot write " + name + ": " + e.getMessage(), type);
    }
  }

  private void say(Diagnostic.Kind kind, String text, Element place) {
    processingEnv.getMessager().printMessage(kind, text, place);
  }
}
