package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.support.CannotRunException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Part {@code index} of {@code count}, counted from 1. */
public record Shard(int index, int count) {
  public static final int MAX_COUNT = 10_000;

  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

  public Shard {
    if (count < 1 || count > MAX_COUNT) {
      throw new CannotRunException(
          "the number of shards must be from 1 to " + MAX_COUNT + ", not " + count);
    } else if (index < 1 || index > count) {
      throw new CannotRunException(
          "there is no shard %s/%s: they count from 1 to %s".formatted(index, count, count));
    }
  }

  /** From {@code I/N}. */
  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw new CannotRunException("a shard is written I/N, such as 2/8, not \"" + text + "\"");
    }
    return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
