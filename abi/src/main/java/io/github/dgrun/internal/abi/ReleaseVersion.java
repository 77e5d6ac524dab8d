package io.github.dgrun.internal.abi;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A library's version, such as {@code 2.1.0}, {@code 2.1-SNAPSHOT} or {@code 33.4.0-jre}.
 *
 * @param numbers at least three
 * @param suffix what follows the numbers, without build metadata
 */
public record ReleaseVersion(String text, List<Long> numbers, String suffix) {
  private static final Pattern FORM =
      Pattern.compile(
          "v?(\\d{1,18}(?:\\.\\d{1,18}){0,5})((?:[-.]?[A-Za-z]|-\\d)[\\w.-]*)?(\\+.+)?");
  private static final Pattern IN_FILE_NAME =
      Pattern.compile(
          "(?:.*-)?(v?\\d+\\.\\d.*)\\.(?:jar|txt|so)|(?:.*-)?(\\d+)\\.(?:jar|txt)|.*\\.so\\.(\\d+(?:\\.\\d+)+)");
  private static final Pattern EARLY =
      Pattern.compile(
          "(?i).*(?<![a-z])(snapshot|alpha|beta|milestone|preview|pre|dev|rc|cr|ea|[abm]\\d+)(?![a-z]).*");
  private static final Comparator<ReleaseVersion> BY_NUMBERS =
      Comparator.comparing(ReleaseVersion::padded, Arrays::compare);

  public static Optional<ReleaseVersion> parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    List<Long> given = Stream.of(form.group(1).split("\\.")).map(Long::valueOf).toList();
    return Optional.of(
        new ReleaseVersion(
            text,
            Stream.concat(given.stream(), Stream.of(0L, 0L))
                .limit(Math.max(3, given.size()))
                .toList(),
            form.group(2) == null ? "" : form.group(2)));
  }

  /** From {@code shapes-1.2.jar}, {@code 1.2.txt} or {@code libshapes.so.1.2}. */
  static Optional<ReleaseVersion> inName(Path file) {
    Matcher name = IN_FILE_NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? parse(name.replaceFirst("$1$2$3")) : Optional.empty();
  }

  /** The newest release before this version. Of flavours such as -jre and -android, its own. */
  public Optional<ReleaseVersion> previousAmong(Collection<ReleaseVersion> all) {
    return all.stream()
        .filter(other -> !other.isEarly() && other.isBefore(this))
        .max(
            BY_NUMBERS
                .thenComparing(other -> other.suffix.equals(suffix.replace("-SNAPSHOT", "")))
                .thenComparing(other -> other.suffix.isEmpty())
                .thenComparing(ReleaseVersion::suffix));
  }

  /** Whether it only leads up to the release with its numbers. */
  boolean isEarly() {
    return EARLY.matcher(suffix).matches();
  }

  boolean isBefore(ReleaseVersion other) {
    return BY_NUMBERS.compare(this, other) < 0;
  }

  /** Before 1.0.0 the minor number counts breaks, and the patch number all else. */
  private int place(AbiReport.Step step) {
    boolean initial = numbers.get(0) == 0;
    return switch (step) {
      case MAJOR -> initial ? 1 : 0;
      case MINOR -> initial ? 2 : 1;
      case PATCH -> 2;
    };
  }

  boolean takesAsPatch(AbiReport.Step step) {
    return place(step) == place(AbiReport.Step.PATCH);
  }

  /** The lowest version that may make such a step from this one. */
  ReleaseVersion after(AbiReport.Step step) {
    int place = place(step);
    boolean leadsToSuchAStep =
        isEarly() && numbers.stream().skip(place + 1L).allMatch(number -> number == 0);
    long[] next = new long[3];
    for (int i = 0; i <= place; i++) {
      next[i] = numbers.get(i) + (i == place && !leadsToSuchAStep ? 1 : 0);
    }
    return parse(Arrays.stream(next).mapToObj(Long::toString).collect(Collectors.joining(".")))
        .orElse(this);
  }

  private long[] padded() {
    return Arrays.copyOf(numbers.stream().mapToLong(Long::longValue).toArray(), 6);
  }

  @Override
  public String toString() {
    return text;
  }
}
