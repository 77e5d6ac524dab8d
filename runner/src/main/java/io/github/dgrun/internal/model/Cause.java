package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.platform.Slashes;
import java.util.Optional;

/**
 * What several tests may fail for.
 *
 * @param key is the same for each of them
 */
public record Cause(String key, String title) {
  /** None if the failure says too little to tell, as a bare crash of the program does. */
  public static Optional<Cause> of(TestReport test) {
    Optional<Symptom> symptom = Symptom.of(test);
    if (symptom.isPresent()) {
      return of(symptom.get(), test.testCase().file());
    }
    return test.results().stream()
        .filter(Result::fails)
        .findFirst()
        .filter(
            result ->
                result.verdict() == Verdict.UNRESOLVED || result.name().contains("(test for "))
        .map(Wording::explain)
        // A pattern of a few letters may be meant for any message.
        .filter(why -> why.line().isEmpty() || why.headline().matches("expected .* \".{12,}\""))
        .map(why -> new Cause(why.headline(), why.summary()));
  }

  private static Optional<Cause> of(Symptom symptom, TestFile test) {
    String marks = String.join(" ", symptom.marks());
    if (symptom.kind() == Symptom.Kind.CRASH) {
      return Optional.of(new Cause(marks, symptom.describe()));
    } else if (symptom.line() > 0 && !symptom.isIn(test)) {
      // Each test may bring other types or values to the same line.
      String place = normal(symptom.file()) + ":" + symptom.line();
      return Optional.of(new Cause(symptom.kind() + place, place + ": " + symptom.describe()));
    }
    // In the tests themselves, only the same words about the same function are one cause.
    return Optional.of(new Cause(symptom.describe(), symptom.describe()))
        .filter(
            any ->
                symptom.isOfBuild()
                    || marks.matches(".*(failed: |[`'(]).*\\w\\(.*|.*\\.No\\w+Error: .*"));
  }

  /** Tests in different folders reach one header by different ways. */
  private static String normal(String path) {
    String shorter = Slashes.forward(path).replaceFirst("/\\./|/(?!\\.\\./)[^/]+/\\.\\./", "/");
    return shorter.equals(path) ? path : normal(shorter);
  }
}
