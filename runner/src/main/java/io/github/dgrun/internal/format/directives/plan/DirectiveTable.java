package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.support.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The directives that there are. */
public final class DirectiveTable {
  public static final Registry<DirectiveKind> ALL =
      new Registry<>(
          DirectiveKind::word,
          Lists.concat(
              List.of(SkipDirective.values()),
              List.of(SetUpDirective.values()),
              List.of(OutcomeDirective.values()),
              List.of(GoldenDirective.values()),
              List.of(CheckDirective.values()),
              List.of(CaseDirective.values()),
              MessageDirective.all()));

  private DirectiveTable() {}

  public static Optional<DirectiveKind> named(String name) {
    return ALL.find(name)
        .or(() -> Optional.of(SkipDirective.REQUIRE).filter(kind -> name.startsWith(kind.word())));
  }

  /** The names of the directives that do not depend on the profile. */
  public static List<String> words() {
    return ALL.stream().map(DirectiveKind::word).filter(word -> !word.endsWith("-")).toList();
  }

  public static BadTestException unknown(String name, List<String> known) {
    return new BadTestException("unknown directive " + name + Spelling.suggestion(name, known));
  }

  public static void checkCount(DirectiveKind kind, String name, int count) {
    List<String> parameters = Stream.of(kind.usage().split(" ")).skip(1).toList();
    long required = parameters.stream().filter(parameter -> !parameter.startsWith("[")).count();
    if (count < required || count > parameters.size()) {
      String problem = name + " has too " + (count < required ? "few" : "many") + " arguments";
      throw new BadTestException(
          problem + "; it takes " + (parameters.isEmpty() ? "none" : String.join(" ", parameters)));
    }
  }
}
