package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Overlay;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.target.BoardTools;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.Permutation;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.target.Variations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The passes that a run makes over its tests: each variation, and then its permutations. */
public final class PassList {
  private final SuiteSettings place;
  private final TargetSettings settings;
  private final List<Overlay> overlays;
  private final Profile profile;
  private final List<CompilerChoice> compilers;

  public PassList(SuiteSettings place, TargetSettings settings) {
    this(place, settings, List.of());
  }

  /** Each of several compilers has its own passes over the C and C++ tests. */
  public PassList(SuiteSettings place, TargetSettings settings, List<CompilerChoice> compilers) {
    this.compilers = compilers;
    this.place = place;
    this.settings = settings;
    overlays = Lists.concat(buildTreeVariables(), settings.overlays());
    profile = Profiles.load(place.root(), place.profile(), overlays);
  }

  private List<Overlay> buildTreeVariables() {
    return settings.buildFolder() == null
        ? List.of()
        : List.of(
            new Overlay(
                "[build-tree]",
                Map.of("variables", place.loadProfile().targets().buildTree().variables())));
  }

  public Profile profile() {
    return profile;
  }

  /** The profile with the board's own time limit and environment. */
  public Profile profile(Variation variation) {
    BoardTools tools = variation.tools();
    if (tools.timeout().isEmpty() && tools.environment().isEmpty()) {
      return profile;
    }
    Map<String, Object> tests = new TreeMap<>(Map.of("environment", tools.environment()));
    tools.timeout().ifPresent(limit -> tests.put("timeout", (int) limit.toSeconds()));
    Overlay board = new Overlay(variation.name(), Map.of("tests", tests));
    return Profiles.load(place.root(), place.profile(), Lists.concat(overlays, List.of(board)));
  }

  /** The passes that have something to do among these tests. */
  public List<Variation> variations(List<TestFile> tests) {
    return Variations.across(Variations.of(settings, profile, place.root()), compilers).stream()
        .filter(variation -> !tests(variation, tests).isEmpty())
        .toList();
  }

  /** What shapes the run, or fails to, without showing in a variation's name. */
  public List<Event> notices(List<TestFile> tests) {
    List<Event> notices = new ArrayList<>();
    if (!settings.tools().harnessFlags().isEmpty()) {
      notices.add(Event.info("CXXFLAGS: " + ShellWords.join(settings.tools().harnessFlags())));
    }
    Variations.buildTree(settings, profile)
        .ifPresent(
            tree -> notices.add(Event.info("Testing the library built in " + tree.folder())));
    for (Permutation mode : settings.permutations()) {
      if (tests.stream().noneMatch(test -> mode.languages().contains(test.language()))) {
        notices.add(
            Event.warning(
                "no selected test takes the permutation " + ShellWords.join(mode.flags())));
      }
    }
    return notices;
  }

  /** The tests that take part in a pass. */
  public List<TestFile> tests(Variation variation, List<TestFile> selected) {
    boolean ofCompiler = compilers.contains(variation.compiler());
    return selected.stream()
        .filter(
            test -> compilers.isEmpty() || test.language().has(Language.Trait.NATIVE) == ofCompiler)
        .filter(test -> variation.permutation().languages().contains(test.language()))
        .toList();
  }
}
