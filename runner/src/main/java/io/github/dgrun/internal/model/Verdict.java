package io.github.dgrun.internal.model;

import java.util.Collection;
import java.util.List;

/** DejaGnu's kinds of result, in the order of its summary. */
public enum Verdict {
  PASS("expected passes"),
  FAIL("unexpected failures"),
  XPASS("unexpected successes"),
  XFAIL("expected failures"),
  KPASS("unknown successes"),
  KFAIL("known failures"),
  UNRESOLVED("unresolved testcases"),
  UNTESTED("untested testcases"),
  UNSUPPORTED("unsupported tests");

  private static final List<Verdict> WORST_FIRST =
      List.of(FAIL, XPASS, KPASS, UNRESOLVED, UNSUPPORTED, XFAIL, KFAIL, PASS, UNTESTED);

  private final String heading;

  Verdict(String heading) {
    this.heading = heading;
  }

  /** What a {@code .sum} file's totals call it. */
  public String heading() {
    return heading;
  }

  /** Whether it makes the run red. */
  public boolean isUnexpected() {
    return this == FAIL || this == XPASS || this == KPASS || this == UNRESOLVED;
  }

  /** Whether a check was made and came out as the test says it must. */
  public boolean isAsExpected() {
    return this == PASS || this == XFAIL || this == KFAIL;
  }

  public static Verdict worst(Collection<Verdict> verdicts) {
    return WORST_FIRST.stream().filter(verdicts::contains).findFirst().orElse(UNRESOLVED);
  }
}
