package io.github.dgrun.testlib.junit;

import io.github.dgrun.testlib.Defaults;
import io.github.dgrun.testlib.internal.LocaleSnapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/** Turns {@link ForEachLocale} into one run per name. */
final class LocaleRuns implements TestTemplateInvocationContextProvider {
  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), ForEachLocale.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    String[] names =
        AnnotationSupport.findAnnotation(context.getTestMethod(), ForEachLocale.class)
            .orElseThrow()
            .value();
    if (names.length == 0) {
      throw new ExtensionConfigurationException("@ForEachLocale names no locale");
    }
    return Arrays.stream(names).map(Run::new);
  }

  private static final class Run
      implements TestTemplateInvocationContext,
          BeforeEachCallback,
          AfterEachCallback,
          ParameterResolver {
    private final String name;
    private @Nullable LocaleSnapshot before;

    Run(String name) {
      this.name = name;
    }

    @Override
    public String getDisplayName(int index) {
      return name;
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(this);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
      Locale locale = Defaults.namedLocale(name);
      before = LocaleSnapshot.take();
      Locale.setDefault(locale);
    }

    @Override
    public void afterEach(ExtensionContext context) {
      if (before != null) {
        before.restore();
      }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Locale.class;
    }

    @Override
    public Locale resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return Defaults.namedLocale(name);
    }
  }
}
