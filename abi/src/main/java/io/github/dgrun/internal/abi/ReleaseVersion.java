package io.github.dgrun.internal.abi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;

/**
 * A library's version, such as {@code 2.1.0}, {@code 2.1-SNAPSHOT} or {@code 33.4.0-jre}. Maven
 * orders versions; this adds what it has no notion of, which is flavours and semantic steps.
 *
 * @param numbers at least three
 * @param suffix what follows the numbers, in lower case and without build metadata
 */
public record ReleaseVersion(String text, List<Long> numbers, String suffix) {
  private static final Pattern FORM =
      Pattern.compile(
          "v?(\\d{1,18}(?:\\.\\d{1,18}){0,5})((?:[-.]?[A-Za-z]|-\\d)[\\w.-]*)?(\\+.+)?");

  /** A number before ".so" is mostly part of the name, as in libglib-2.0.so. */
  private static final Pattern IN_FILE_NAME =
      Pattern.compile(
          ".*\\.so\\.(\\d+(?:\\.\\d+)+)(?:\\.txt)?|(?:.*-)?(v?\\d+\\.\\d.*)\\.(?:jar|txt)"
              + "|(?:.*-)?(\\d+)\\.(?:jar|txt)|.*-(\\d+\\.\\d+\\.\\d[^-]*)\\.so");

  private static final Pattern EARLY =
      Pattern.compile(
          "(?<![a-z])(?:(?:snapshot|alpha|beta|milestone|preview|pre|dev|rc|cr|ea)(?:[-.]?\\d+)?|[abm]\\d+)(?![a-z])");

  /** A word, but no date or hash, and none of those that Maven orders. */
  private static final Pattern FLAVOUR =
      Pattern.compile("(?!(?:final|ga|release|sp)\\d*$)[a-z]{2,}\\d{0,2}");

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
            form.group(2) == null ? "" : form.group(2).toLowerCase(Locale.ROOT)));
  }

  /** From a tag such as {@code v2} or {@code 1.2.3}, but not from a commit's hash. */
  static Optional<ReleaseVersion> inRef(String ref) {
    return ref.matches("v\\d+|v?\\d+\\..*") ? parse(ref) : Optional.empty();
  }

  /**
   * From {@code shapes-1.2.jar}, {@code 1.2.txt} or {@code libshapes.so.1.2}. Of a link, the file
   * that it leads to is asked first.
   */
  static Optional<ReleaseVersion> inName(Path file) {
    try {
      return inOwnName(file.toRealPath()).or(() -> inOwnName(file));
    } catch (IOException e) {
      // Whoever reads the file says that it is missing.
      return inOwnName(file);
    }
  }

  private static Optional<ReleaseVersion> inOwnName(Path file) {
    Matcher name = IN_FILE_NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? parse(name.replaceFirst("$1$2$3$4")) : Optional.empty();
  }

  /** Whether it only leads up to a release. */
  boolean isEarly() {
    return EARLY.matcher(suffix).find();
  }

  boolean isSnapshot() {
    return suffix.endsWith("snapshot");
  }

  /** The words of its suffix that name a variant of a release, such as android or jre8. */
  List<String> flavour() {
    return Stream.of(finishedSuffix().split("[-.]")).filter(FLAVOUR.asMatchPredicate()).toList();
  }

  private String finishedSuffix() {
    return EARLY.matcher(suffix).replaceAll("").replaceAll("[-.]+(?=[-.]|$)", "");
  }

  /** The release that it is or leads to. */
  ComparableVersion release() {
    return new ComparableVersion(dotted(numbers.stream()) + finishedSuffix());
  }

  /** Compares the numbers alone. */
  boolean isBefore(ReleaseVersion other) {
    return new ComparableVersion(dotted(numbers.stream()))
            .compareTo(new ComparableVersion(dotted(other.numbers.stream())))
        < 0;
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
    long raised = numbers.get(place) + (leadsToSuchAStep ? 0 : 1);
    List<Long> next =
        IntStream.range(0, 3)
            .mapToObj(i -> i < place ? numbers.get(i) : i == place ? raised : 0)
            .toList();
    return new ReleaseVersion(dotted(next.stream()), next, "");
  }

  private static String dotted(Stream<Long> numbers) {
    return numbers.map(String::valueOf).collect(Collectors.joining("."));
  }

  @Override
  public String toString() {
    return text;
  }
}
