package io.github.dgrun.internal.result;

/**
 * One line of a {@code .sum} file, and why it is so.
 *
 * @param name what follows the verdict on that line
 */
public record Result(Verdict verdict, String name, Reason reason) {
  public Result {
    // A line break in a name would forge a further result.
    name = name.replace("\n", "\\n").replace("\r", "\\r");
  }

  public String line() {
    return verdict + ": " + name;
  }
}
