package io.github.dgrun.testlib;

import java.util.Objects;

/**
 * A {@link CharSequence} that is no JDK type, for code that might cast to {@code String} or rely on
 * {@code equals}.
 *
 * <pre>{@code
 * verify("abc".contentEquals(PlainCharSequence.of("abc")));
 * }</pre>
 *
 * <p>It has only what the interface promises: it equals nothing but itself, and is neither
 * comparable nor serializable. Its subsequences are of the same kind.
 */
public final class PlainCharSequence implements CharSequence {
  private final String text;

  private PlainCharSequence(String text) {
    this.text = Objects.requireNonNull(text);
  }

  /** A sequence of the same characters. */
  public static PlainCharSequence of(String text) {
    return new PlainCharSequence(text);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public char charAt(int index) {
    return text.charAt(index);
  }

  @Override
  public PlainCharSequence subSequence(int start, int end) {
    return of(text.substring(start, end));
  }

  @Override
  public String toString() {
    return text;
  }
}
