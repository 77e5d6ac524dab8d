package io.github.dgrun.testlib.junit;

import io.github.dgrun.testlib.Defaults;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Runs a test once under each locale.
 *
 * <pre>{@code
 * @ForEachLocale({"en-US", "de-DE", "tr-TR"})
 * void parsesKeywords(Locale locale) {
 *   assertEquals(Keyword.IF, Keyword.parse("if"));
 * }
 * }</pre>
 *
 * <p>It takes the place of {@code @Test}; the parameter is optional. The locale is the default from
 * before the {@code @BeforeEach} methods until after the {@code @AfterEach} methods. A run whose
 * locale the JVM lacks is aborted. The test holds JUnit's lock on the default locale.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@TestTemplate
@ExtendWith(LocaleRuns.class)
@ResourceLock(Resources.LOCALE)
public @interface ForEachLocale {
  /** The locales' names, as {@link Defaults#namedLocale} takes them. */
  String[] value();
}
