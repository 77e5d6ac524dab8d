package io.github.dgrun.testlib.internal;

import java.util.Locale;

/** The JVM's three default locales, which may differ and are all overwritten by one call. */
public record LocaleSnapshot(Locale general, Locale display, Locale format) {
  public static LocaleSnapshot take() {
    return new LocaleSnapshot(
        Locale.getDefault(),
        Locale.getDefault(Locale.Category.DISPLAY),
        Locale.getDefault(Locale.Category.FORMAT));
  }

  public void restore() {
    Locale.setDefault(general);
    Locale.setDefault(Locale.Category.DISPLAY, display);
    Locale.setDefault(Locale.Category.FORMAT, format);
  }
}
