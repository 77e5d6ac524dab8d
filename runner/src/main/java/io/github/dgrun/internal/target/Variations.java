package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.profile.BuildTreeRules;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the user's choice of boards into passes over the suite. */
public final class Variations {
  private Variations() {}

  /** Those passes as they are, and again with each of several compilers. */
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
    Optional<BuildTree> tree = buildTree(settings, profile);
    Boards boards = new Boards(profile.targets().boards(), suite);
    Map<String, Variation> all = new LinkedHashMap<>();
    for (String name : names) {
      Variation plain =
          boards.variation(name, tree.isEmpty() ? List.of() : List.of(BuildTree.TRAIT));
      List<String> flags = Lists.concat(plain.flags(), settings.flags());
      BoardTools built = tree.map(found -> found.multilib(flags).tools()).orElse(BoardTools.NONE);
      Variation variation =
          Variation.of(name, plain.board(), plain.tools().and(built).and(settings.tools()), flags);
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
}
