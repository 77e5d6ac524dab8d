package io.github.dgrun.internal.engine.bless;

import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.plan.GoldenDirective;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes golden files: one for all compilers where they agree, and otherwise one for each. */
final class GoldenEdits {
  private GoldenEdits() {}

  /** Says whether there was anything to write. */
  static boolean apply(Setups setups, Drafts drafts) {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Setup.Present setup : setups.present()) {
      mismatches(setup)
          .forEach(golden -> texts.put(fileFor(golden, setup, setups).path(), golden.actual()));
    }
    texts.forEach(drafts::write);
    return !texts.isEmpty();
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
      other
          .attempt()
          .plan()
          .expected()
          .golden(file.kind())
          .filter(
              its ->
                  mismatches(other)
                      .noneMatch(
                          one ->
                              one.file().kind() == file.kind()
                                  && one.actual().equals(golden.actual())))
          .ifPresent(its -> disagreeing.put(other, its.file()));
    }
    if (!disagreeing.containsValue(file)) {
      return file;
    }
    return setup.names().stream()
        .flatMap(List::stream)
        .filter(
            name ->
                !golden.exists()
                    || file.variant().isEmpty()
                    || GoldenDirective.NARROWEST.compare(name, file.variant()) < 0)
        .filter(name -> disagreeing.keySet().stream().noneMatch(other -> other.has(name)))
        .findFirst()
        .map(file::forVariant)
        .orElseThrow(setups::alike);
  }
}
