package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.profile.BoardRules;
import io.github.dgrun.internal.config.profile.BuildTreeRules;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Turns the user's choice of boards into passes over the suite. */
public final class Variations {
  /** A board's entry in the profile, and what the star in the entry's name stands for. */
  private record Match(BoardRules rules, String star) {}

  private Variations() {}

  /**
   * The passes once for each of several compilers, and then as they are, for the other languages.
   */
  public static List<Variation> across(List<Variation> passes, List<CompilerChoice> compilers) {
    BoardSpec.checkCount((long) passes.size() * compilers.size());
    return Lists.concat(
        compilers.stream().flatMap(one -> passes.stream().map(pass -> pass.with(one))).toList(),
        passes);
  }

  /** Each variation, followed by its permutations. */
  public static List<Variation> of(TargetSettings settings, Profile profile, Path suite) {
    List<String> names =
        BoardSpec.expand(settings.boards().isEmpty() ? List.of("unix") : settings.boards());
    if (names.isEmpty()) {
      throw new CannotRunException("the list of boards is empty");
    }
    BoardSpec.checkCount(names.size() * (settings.permutations().size() + 1L));
    Map<String, Variation> all = new LinkedHashMap<>();
    for (String name : names) {
      Variation variation = variation(name, settings, profile, suite);
      add(variation, all);
      settings.permutations().forEach(mode -> add(variation.permuted(mode), all));
    }
    return List.copyOf(all.values());
  }

  private static void add(Variation variation, Map<String, Variation> all) {
    if (all.put(variation.name(), variation) != null) {
      throw new CannotRunException(
          "a permutation and another pass would both be named " + variation.name());
    }
  }

  /** The build tree that the settings name, which must be there if they do. */
  public static Optional<BuildTree> buildTree(TargetSettings settings, Profile profile) {
    BuildTreeRules rules = profile.targets().buildTree();
    Path folder = settings.buildFolder();
    Optional<BuildTree> tree = folder == null ? Optional.empty() : BuildTree.find(folder, rules);
    if (folder != null && tree.isEmpty()) {
      throw new CannotRunException(
          folder + " is not a library's build folder: found no " + rules.script());
    }
    return tree;
  }

  private static Variation variation(
      String name, TargetSettings settings, Profile profile, Path suite) {
    Optional<BuildTree> tree = buildTree(settings, profile);
    Match match = find(BoardSpec.board(name), profile.targets().boards());
    BoardRules rules = match.rules();
    UnaryOperator<String> fill =
        word -> word.replace("{*}", match.star()).replace("{suite}", suite.toString());
    UnaryOperator<List<String>> fillAll = words -> words.stream().map(fill).toList();
    List<String> simulator = fillAll.apply(rules.simulator());
    Set<String> traits = new TreeSet<>(rules.traits());
    tree.ifPresent(any -> traits.add(BuildTree.TRAIT));
    if (!simulator.isEmpty()) {
      traits.add("simulator");
    }
    List<String> ssh = rules.ssh().isEmpty() ? List.of("ssh") : fillAll.apply(rules.ssh());
    String folder = rules.remoteFolder().orElse("");
    Board board =
        rules.host().isPresent()
            ? new SshBoard(ssh, fill.apply(rules.host().get()), folder, simulator, traits)
            : new LocalBoard(TargetSettings.command(simulator, suite), traits);
    Map<String, String> environment = new TreeMap<>(rules.environment());
    environment.replaceAll((variable, value) -> fill.apply(value));
    BoardTools tools =
        new BoardTools(
            TargetSettings.command(fillAll.apply(rules.cxx()), suite),
            TargetSettings.command(fillAll.apply(rules.cc()), suite),
            List.of(),
            fillAll.apply(rules.linkFlags()),
            rules.timeout(),
            environment);
    List<String> flags =
        Lists.concat(BoardSpec.flags(name), fillAll.apply(rules.flags()), settings.flags());
    BoardTools built = tree.map(found -> found.multilib(flags).tools()).orElse(BoardTools.NONE);
    return Variation.of(name, board, tools.and(built).and(settings.tools()), flags);
  }

  private static Match find(String name, Map<String, BoardRules> known) {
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
