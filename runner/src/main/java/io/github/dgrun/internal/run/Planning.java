package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.directive.Condition;
import io.github.dgrun.internal.directive.DirectiveKind;
import io.github.dgrun.internal.directive.DirectiveScanner;
import io.github.dgrun.internal.directive.Directives;
import io.github.dgrun.internal.directive.Strictness;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.plan.Standards;
import io.github.dgrun.internal.report.Wording;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.suite.Suite;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.TclWords;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads and plans the selected tests for one variation. */
public final class Planning {
  private record Planned(List<Plan> plans, boolean hasDirectives, List<Path> namedSources) {}

  private final ToolchainContext context;
  private final Toolchains toolchains;
  private final Planner planner;
  private final Standards standards;

  public Planning(ToolchainContext context, Toolchains toolchains, Planner.Depth depth) {
    this.context = context;
    this.toolchains = toolchains;
    planner = new Planner(context.profile(), depth);
    standards =
        Standards.of(
            context.profile().targets().standards(),
            context.suite(),
            System.getenv(),
            warning -> context.events().accept(Event.warning(warning)));
  }

  /** A plan for each test, but for those that are left out, of which the user is told. */
  public List<Plan> plan(List<TestFile> tests, Workers workers) {
    Map<String, Integer> leftOut = new ConcurrentHashMap<>();
    List<Planned> planned =
        workers
            .map(
                tests,
                test ->
                    Faults.contain(
                        test,
                        () -> read(test, leftOut),
                        invalid -> Optional.of(new Planned(List.of(invalid), true, List.of()))))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    new TreeMap<>(leftOut)
        .forEach((need, count) -> tell(count, "test", "the target lacks " + need));
    Set<Path> parts =
        planned.stream().flatMap(test -> test.namedSources().stream()).collect(Collectors.toSet());
    List<Planned> kept =
        planned.stream()
            .filter(
                test -> test.hasDirectives() || !parts.contains(test.plans().get(0).test().path()))
            .toList();
    if (kept.size() < planned.size()) {
      tell(
          planned.size() - kept.size(),
          "file",
          "named by dg-additional-sources, with no directive of its own");
    }
    return kept.stream().flatMap(test -> test.plans().stream()).toList();
  }

  private void tell(int count, String noun, String why) {
    context.events().accept(Event.info("Left out: " + Text.count(count, noun) + " (" + why + ")."));
  }

  private Optional<Planned> read(TestFile test, Map<String, Integer> leftOut) {
    Target target = toolchains.target(test.language());
    for (Map.Entry<String, String> need : context.profile().layout().needs().entrySet()) {
      if (Suite.says(test.name(), need.getKey())
          && !need.getValue().isEmpty()
          && !new Conditions(target, List.of()).hold(new Condition.Has(need.getValue()))) {
        leftOut.merge(need.getValue(), 1, Integer::sum);
        return Optional.empty();
      }
    }
    String source = test.read();
    Strictness strictness = context.profile().rules().strictness();
    Directives directives = DirectiveScanner.scan(source, strictness);
    if (strictness == Strictness.DEJAGNU) {
      directives
          .ignored()
          .forEach(
              problem ->
                  context
                      .events()
                      .accept(
                          Event.warning(
                              Wording.path(test.path())
                                  + ":"
                                  + problem.line()
                                  + ": "
                                  + problem.text())));
    }
    List<Plan> plans =
        test.language() == Language.JAVA && !context.variation().board().isNative()
            ? List.of(new Plan.Skipped(test, test.name(), "Java runs only on this machine"))
            : planner.plans(test, source, directives, target, standards);
    List<Path> namedSources =
        plans.get(0) instanceof Plan.Invalid
            ? List.of()
            : directives.of(DirectiveKind.ADDITIONAL_SOURCES).stream()
                .flatMap(directive -> TclWords.list(directive.argument(0)).stream())
                .map(name -> test.path().resolveSibling(name).normalize())
                .toList();
    return Optional.of(new Planned(plans, !directives.isEmpty(), namedSources));
  }
}
