package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.jar.Exclusions;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What to check.
 *
 * @param baseline a text baseline, or the older library
 * @param accepted the list of accepted breaks
 * @param classpath where a jar's supertypes are, beside the JDK
 * @param headers the folders of an ELF library's public headers
 */
public record AbiSettings(
    Path library,
    Path baseline,
    Optional<Path> accepted,
    Exclusions exclusions,
    List<Path> classpath,
    List<Path> headers,
    Set<Option> options) {
  /** With no headers. */
  public AbiSettings(
      Path library,
      Path baseline,
      Optional<Path> accepted,
      Exclusions exclusions,
      List<Path> classpath,
      Set<Option> options) {
    this(library, baseline, accepted, exclusions, classpath, List.of(), options);
  }

  /** What is done only on request. */
  public enum Option {
    /** Write the baseline, and compare nothing. */
    UPDATE,
    /** Have abidiff compare layouts too. */
    ABIDIFF,
    /** Count risks as breaks. */
    FAIL_ON_RISK
  }

  /** From a front end's three switches. */
  public static Set<Option> options(boolean update, boolean abidiff, boolean failOnRisk) {
    Set<Option> options = EnumSet.noneOf(Option.class);
    if (update) {
      options.add(Option.UPDATE);
    }
    if (abidiff) {
      options.add(Option.ABIDIFF);
    }
    if (failOnRisk) {
      options.add(Option.FAIL_ON_RISK);
    }
    return options;
  }

  /** Whether a baseline is spelt as a release, which the front end must fetch. */
  public static boolean isCoordinates(String baseline) {
    return baseline.matches("[\\w.+-]+(:[\\w.+-]+){2,4}");
  }

  public boolean has(Option option) {
    // Headers serve only to compare layouts, so naming them asks for that.
    return options.contains(option) || (option == Option.ABIDIFF && !headers.isEmpty());
  }
}
