package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Under {@code NDEBUG}, the library's headers must be as the library sees them, and a test's own
 * {@code assert} must still count. dgrun's {@code assert.h} turns on those of the main file alone,
 * and this class tells it of the places where that is wrong.
 */
final class OwnAsserts {
  /** It goes first on the include path. */
  static final HeaderFolder FOLDER =
      new HeaderFolder(Map.of("assert.h", Resources.text("internal/toolchain/assert.h")));

  private static final Path NAME = Path.of(FOLDER.name(), "assert.h");
  private static final List<String> ALL_OFF = List.of("-D__DGRUN_ASSERTS_OFF");
  private static final String LISTING = ".dgrun-asserts.i";

  private OwnAsserts() {}

  static boolean isHeader(Path file) {
    return file.endsWith(NAME);
  }

  /** The options for a source that is the library's, and is compiled for a test. */
  static List<String> ofLibrary(CompilerDriver driver) {
    return driver.guardsAsserts() ? ALL_OFF : List.of();
  }

  /** The further options for building these sources. The preprocessor shows where asserts are. */
  static List<String> options(
      CompilerDriver driver, Path suite, List<String> sources, List<String> options, Path folder) {
    if (!driver.guardsAsserts()) {
      return List.of();
    } else if (Option.split(options).stream()
        .anyMatch(one -> String.join("", one).matches("-DNDEBUG(=.*)?"))) {
      return ALL_OFF;
    }
    Map<String, List<AssertListing.Use>> byPlace = new TreeMap<>();
    for (List<String> source : TestArguments.bySource(sources).values()) {
      AssertListing listing = list(driver, suite, Lists.concat(source, options), folder);
      if (listing.suiteDefinesNdebug()) {
        return ALL_OFF;
      }
      for (AssertListing.Use use : listing.uses()) {
        byPlace.computeIfAbsent(use.level() + "_" + use.line(), key -> new ArrayList<>()).add(use);
      }
    }
    return byPlace.entrySet().stream()
        .filter(place -> place.getValue().stream().anyMatch(use -> use.own() != (use.level() == 0)))
        .map(place -> "-D__DGRUN_ASSERT_" + place.getKey() + "=~," + rule(place.getValue()))
        .toList();
  }

  private static AssertListing list(
      CompilerDriver driver, Path suite, List<String> arguments, Path folder) {
    Path file = folder.resolve(LISTING);
    List<String> goal = List.of("-D__DGRUN_LIST_ASSERTS", "-w", "-E", "-dD", "-o", LISTING);
    Finished process = Processes.run(driver.command(Lists.concat(arguments, goal), folder));
    // Where the preprocessor finds an error, so will the build.
    if (!(process.exit() instanceof Exit.Status status) || status.code() > 1) {
      throw new BadTestException(
          "cannot tell which asserts are the test's own: the preprocessor "
              + process.exit().describe());
    }
    String text = Artifacts.read(file).orElse("");
    Disk.deleteFile(file);
    return new AssertListing(text, suite, folder);
  }

  private static String rule(List<AssertListing.Use> uses) {
    Set<String> own = new HashSet<>();
    Set<String> others = new TreeSet<>();
    uses.forEach(use -> (use.own() ? own : others).add("__DGRUN_IN(" + use.file() + ")"));
    others.removeAll(own);
    return own.isEmpty() ? "__DGRUN_OFF" : "__DGRUN_ON," + String.join(" ", others) + "!!";
  }
}
