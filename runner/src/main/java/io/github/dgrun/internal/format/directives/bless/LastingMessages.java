package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.bless.Phrases.Phrase;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;

/**
 * Chooses what to expect of each line: what lasts, and one expectation where one fits all set-ups.
 */
final class LastingMessages {
  /**
   * A message that no directive expects.
   *
   * @param direct whether it points at the line, and did not arise in code that the line uses
   */
  record Said(Kind kind, int line, boolean direct, Phrases phrases) {}

  private record Place(Kind kind, int line) {}

  private final Map<Place, Map<Setup, List<Said>>> places = new LinkedHashMap<>();

  void add(Said said, Setup setup) {
    places
        .computeIfAbsent(new Place(said.kind(), said.line()), key -> new LinkedHashMap<>())
        .computeIfAbsent(setup, key -> new ArrayList<>())
        .add(said);
  }

  /** Gives each directive to write, once for each set-up that needs it. */
  void choose(BiConsumer<UnexpectedMessage, Setup> wanted) {
    places.forEach(
        (place, bySetup) -> {
          Map<Setup, List<List<Phrase>>> choices = new LinkedHashMap<>();
          bySetup.forEach((setup, all) -> choices.put(setup, toExpect(place.kind(), all)));
          // How many errors follow from a failed instantiation differs from version to version.
          boolean more =
              place.kind() == Kind.ERROR
                  && bySetup.values().stream()
                      .anyMatch(
                          all ->
                              all.size() > toExpect(place.kind(), all).size()
                                  || !all.stream().allMatch(Said::direct));
          ToLongFunction<Phrase> fitting =
              phrase ->
                  choices.values().stream()
                      .filter(lists -> lists.stream().anyMatch(list -> list.contains(phrase)))
                      .count();
          choices.forEach(
              (setup, lists) ->
                  lists.forEach(
                      list -> {
                        Phrase best =
                            list.stream()
                                .min(Comparator.comparingLong(fitting).reversed())
                                .orElseThrow();
                        Exact exact =
                            new Exact(
                                Optional.empty(),
                                best.subjects(),
                                OptionalInt.empty(),
                                OptionalInt.empty(),
                                more);
                        wanted.accept(
                            new UnexpectedMessage(
                                place.kind(), place.line(), "", best.pattern(), exact),
                            setup);
                      }));
        });
  }

  /** For each message that gets a directive, the ways to write it. */
  private static List<List<Phrase>> toExpect(Kind kind, List<Said> all) {
    List<Phrase> assertions =
        all.stream().flatMap(said -> said.phrases().assertions().stream()).toList();
    if (!assertions.isEmpty()) {
      return List.of(assertions);
    }
    List<Said> own = all.stream().filter(said -> said.direct() || kind == Kind.WARNING).toList();
    return (own.isEmpty() ? all.subList(0, 1) : own)
        .stream().map(said -> said.phrases().all()).toList();
  }
}
