package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.GoldenDirective;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.support.UserFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes golden files: one for all compilers where they agree, and otherwise one for each. */
final class GoldenEdits {
  private GoldenEdits() {}

  /** The new text of each file that needs one. */
  static Map<Path, String> texts(Setups setups) {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Setup.Present setup : setups.present()) {
      mismatches(setup)
          .forEach(golden -> texts.put(fileFor(golden, setup, setups).path(), golden.actual()));
    }
    return texts;
  }

  private static Stream<Reason.NotGolden> mismatches(Setup.Present setup) {
    return setup
        .attempt()
        .failures()
        .filter(Reason.NotGolden.class::isInstance)
        .map(Reason.NotGolden.class::cast);
  }

  private static GoldenFile fileFor(Reason.NotGolden golden, Setup.Present setup, Setups setups) {
    GoldenFile file = golden.file();
    Map<Setup.Present, GoldenFile> disagreeing = new HashMap<>();
    for (Setup.Present other : setups.present()) {
      boolean agrees =
          mismatches(other)
              .anyMatch(
                  one -> one.file().kind() == file.kind() && one.actual().equals(golden.actual()));
      other
          .attempt()
          .plan()
          .expected()
          .golden(file.kind())
          .filter(its -> !agrees)
          .ifPresent(its -> disagreeing.put(other, its.file()));
    }
    if (!disagreeing.containsValue(file)) {
      disagreeing.values().forEach(other -> requireApart(file, other));
      return file;
    }
    return Setups.terms(setup.names()).stream()
        .filter(
            term ->
                disagreeing.keySet().stream()
                    .noneMatch(other -> term.stream().allMatch(other::has)))
        .sorted(Comparator.comparingInt(List::size))
        .map(term -> file.forVariant(String.join(".", term)))
        .filter(own -> !golden.exists() || GoldenDirective.NARROWEST.compare(own, file) < 0)
        .findFirst()
        .orElseThrow(setups::alike);
  }

  private static void requireApart(GoldenFile file, GoldenFile other) {
    if (UserFile.identity(file.path()).equals(UserFile.identity(other.path()))) {
      throw new Refusal(
          "%s and %s are one file, and need different texts".formatted(file.name(), other.name()));
    }
  }
}
