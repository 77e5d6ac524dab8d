package io.github.dgrun.internal.tcl;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded random input. For a longer search, set tcl.seed and tcl.cases. */
public final class Samples {
  private static final int CASES = Integer.getInteger("tcl.cases", 4000);

  private final Random random = new Random(Long.getLong("tcl.seed", 1));

  public List<List<String>> cases(Supplier<List<String>> one) {
    return Stream.generate(one).limit(CASES).toList();
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public String oneOf(String... choices) {
    return choices[below(choices.length)];
  }

  public String joined(int maxCount, String... pieces) {
    return repeated(maxCount, () -> oneOf(pieces));
  }

  public String repeated(int maxCount, Supplier<String> piece) {
    StringBuilder text = new StringBuilder();
    for (int count = below(maxCount + 1); count > 0; count--) {
      text.append(piece.get());
    }
    return text.toString();
  }
}
