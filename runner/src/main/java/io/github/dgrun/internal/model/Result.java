package io.github.dgrun.internal.model;

/**
 * One line of a {@code .sum} file, and why it is so.
 *
 * @param name what follows the verdict on that line
 */
public record Result(Verdict verdict, String name, Reason reason, Listing listing) {
  /** Whether a manifest of known failures excuses a result. Its verdict and line stay the same. */
  public enum Listing {
    UNLISTED,
    KNOWN_FAILURE
  }

  /** Stands in a name for a carriage return that DejaGnu's files have as it is. */
  public static final String RETURN = "␍";

  public Result {
    // A line break in a name would forge a further result.
    name = name.replace("\n", "\\n").replace("\r", "\\r");
  }

  public Result(Verdict verdict, String name, Reason reason) {
    this(verdict, name, reason, Listing.UNLISTED);
  }

  /** For a test that has no result, so that it is still accounted for. It makes no line. */
  public static Result none(String why) {
    return new Result(Verdict.UNTESTED, "", new Reason.Skipped(why));
  }

  public boolean isLine() {
    return verdict != Verdict.UNTESTED || !name.isEmpty();
  }

  public Result asKnownFailure() {
    return new Result(verdict, name, reason, Listing.KNOWN_FAILURE);
  }

  /** Whether it makes the run red. */
  public boolean fails() {
    return verdict.isUnexpected() && listing == Listing.UNLISTED;
  }

  public String line() {
    return verdict + ": " + name;
  }

  /** As DejaGnu writes it, but that no return is followed by what could pass for a result. */
  public String sumLine() {
    return name.contains(RETURN) ? line().replaceAll(RETURN + "(?![A-Z]+:)", "\r") : line();
  }
}
