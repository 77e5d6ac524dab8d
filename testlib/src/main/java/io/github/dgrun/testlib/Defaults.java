package io.github.dgrun.testlib;

import io.github.dgrun.testlib.internal.LocaleSnapshot;
import java.time.ZoneId;
import java.time.zone.ZoneRulesException;
import java.util.Arrays;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs code under another default locale or time zone, and always restores the old one.
 *
 * <pre>{@code
 * Defaults.withLocale("de-DE", () -> verify(String.format("%.1f", 1.5).equals("1,5")));
 * Defaults.withTimeZone("Asia/Tokyo", () -> verify(new Date(0).toString().contains("09:00")));
 * }</pre>
 *
 * <p>These defaults belong to the whole JVM. Calls from several threads take turns, but other code
 * that runs meanwhile sees the change. For environment variables, see {@link ChildJvm}.
 */
public final class Defaults {
  private static final Object TURN = new Object();
  private static final Set<Locale> AVAILABLE =
      Set.copyOf(Arrays.asList(Locale.getAvailableLocales()));

  private Defaults() {}

  /**
   * The locale of a language tag ({@code de-DE}) or a POSIX name ({@code de_DE.UTF-8}, {@code C}),
   * whose encoding and modifier are dropped. Skips the test if the JVM has no data for it.
   *
   * @throws IllegalArgumentException if the name is ill-formed
   */
  public static Locale namedLocale(String name) {
    String tag = name.replaceFirst("[.@].*", "").replace('_', '-');
    if (tag.equals("C") || tag.equals("POSIX")) {
      return Locale.ROOT;
    }
    // The builder of some JDKs takes an empty tag as the root locale.
    if (tag.isEmpty()) {
      throw notALocale(name, null);
    }
    Locale locale;
    try {
      locale = new Locale.Builder().setLanguageTag(tag).build();
    } catch (IllformedLocaleException e) {
      throw notALocale(name, e);
    }
    Skip.unless(AVAILABLE.contains(locale.stripExtensions()), "this JVM has no locale " + name);
    return locale;
  }

  /** Runs the actions in order, each starting with the {@link #namedLocale} as the default. */
  public static void withLocale(String name, Action first, Action... more) {
    Locale locale = namedLocale(name);
    synchronized (TURN) {
      LocaleSnapshot before = LocaleSnapshot.take();
      try {
        runEach(() -> Locale.setDefault(locale), first, more);
      } finally {
        before.restore();
      }
    }
  }

  /**
   * Runs the actions in order, each starting with this default time zone. Skips the test if the JVM
   * does not know the region, where {@link TimeZone#getTimeZone(String)} would silently give GMT.
   */
  public static void withTimeZone(String id, Action first, Action... more) {
    TimeZone zone;
    try {
      // Only a region or a bare offset survives the conversion; UTC+02:00 would become GMT.
      ZoneId parsed = ZoneId.of(id);
      zone =
          TimeZone.getTimeZone(
              ZoneId.getAvailableZoneIds().contains(id) ? parsed : parsed.normalized());
    } catch (ZoneRulesException unknown) {
      throw Skip.exception("this JVM has no time zone " + id);
    }
    synchronized (TURN) {
      TimeZone before = TimeZone.getDefault();
      try {
        runEach(() -> TimeZone.setDefault(zone), first, more);
      } finally {
        TimeZone.setDefault(before);
      }
    }
  }

  private static void runEach(Runnable prepare, Action first, Action[] more) {
    for (Action action : Stream.concat(Stream.of(first), Arrays.stream(more)).toList()) {
      prepare.run();
      Throwables.run(action);
    }
  }

  private static IllegalArgumentException notALocale(String name, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        "\"" + name + "\" is not a locale name such as de-DE or de_DE.UTF-8", cause);
  }
}
