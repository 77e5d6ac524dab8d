package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.profile.BoardRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Finds a board in a profile, and makes a variation of it. */
record Boards(Map<String, BoardRules> known, Path suite) {
  /** A board's entry, and what the star in the entry's name stands for. */
  private record Match(BoardRules rules, String star) {}

  /** The variation of this name, with further traits. */
  Variation variation(String name, List<String> moreTraits) {
    Match match = find(BoardSpec.board(name));
    BoardRules rules = match.rules();
    UnaryOperator<String> fill =
        word -> word.replace("{*}", match.star()).replace("{suite}", suite.toString());
    UnaryOperator<List<String>> fillAll = words -> words.stream().map(fill).toList();
    List<String> simulator = fillAll.apply(rules.simulator());
    Set<String> traits = new TreeSet<>(Lists.concat(rules.traits(), moreTraits));
    if (!simulator.isEmpty()) {
      traits.add("simulator");
    }
    List<String> ssh = rules.ssh().isEmpty() ? List.of("ssh") : fillAll.apply(rules.ssh());
    String folder = rules.remoteFolder().orElse("");
    Board board =
        rules.host().isPresent()
            ? new SshBoard(ssh, fill.apply(rules.host().get()), folder, simulator, traits)
            : new LocalBoard(command(simulator), traits);
    Map<String, String> environment = new TreeMap<>(rules.environment());
    environment.replaceAll((variable, value) -> fill.apply(value));
    BoardTools tools =
        new BoardTools(
            command(fillAll.apply(rules.cxx())),
            command(fillAll.apply(rules.cc())),
            List.of(),
            fillAll.apply(rules.linkFlags()),
            rules.timeout(),
            environment);
    List<String> flags = Lists.concat(BoardSpec.flags(name), fillAll.apply(rules.flags()));
    return Variation.of(name, board, tools, flags);
  }

  private List<String> command(List<String> words) {
    return TargetSettings.command(words, suite);
  }

  private Match find(String name) {
    BoardRules exact = known.get(name);
    if (exact != null) {
      return new Match(exact, "");
    }
    return known.entrySet().stream()
        .filter(entry -> entry.getKey().endsWith("*") && name.length() >= entry.getKey().length())
        .filter(entry -> name.startsWith(entry.getKey().replace("*", "")))
        .map(entry -> new Match(entry.getValue(), name.substring(entry.getKey().length() - 1)))
        .min(Comparator.comparingInt(match -> match.star().length()))
        .orElseThrow(
            () ->
                new CannotRunException(
                    "there is no board named " + name + Spelling.suggestion(name, known.keySet())));
  }
}
