package modular;

import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Only its module's declaration names it. */
@SupportedAnnotationTypes("java.lang.Deprecated")
public class Objecting extends AbstractProcessor {
  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latest();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    round
        .getElementsAnnotatedWith(Deprecated.class)
        .forEach(old -> processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, "old", old));
    return false;
  }
}
