package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.ModuleSource.Owner;
import io.github.dgrun.internal.toolchain.gcc.ModuleUnits.Unit;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a test the C++ modules that it names, those of CMake's targets, and {@code std}. */
final class TestModules {
  /**
   * A test's modules, built.
   *
   * @param arguments for the rest of the test
   * @param own the compilations of the test's own units
   */
  record Built(TestArguments arguments, List<Finished> own) {
    /** Builds the rest unless a unit has failed. What was said of the units comes first. */
    Finished then(Supplier<Finished> rest) {
      Optional<Finished> failed = own.stream().filter(unit -> !unit.succeeded()).findFirst();
      Finished last = failed.orElseGet(rest);
      List<Output> said =
          Stream.concat(own.stream().filter(Finished::succeeded), Stream.of(last))
              .map(Finished::output)
              .toList();
      Output all =
          new Output(
              said.stream().map(Output::exact).collect(Collectors.joining()),
              said.stream().allMatch(Output::whole));
      return new Finished(last.command(), last.exit(), all, last.elapsed(), last.strays());
    }
  }

  private static final int FIRST_YEAR = 2020;

  private final ToolchainContext context;
  private final Once<ModuleUnits> units;
  private final Once<List<ModuleSource>> ofTargets;

  TestModules(ToolchainContext context, Supplier<ModuleUnits> compiler, Optional<Path> cmake) {
    this.context = context;
    units = new Once<>(compiler);
    ofTargets = new Once<>(() -> cmake.map(ModuleSource::ofCMake).orElse(List.of()));
  }

  String identity() {
    return ofTargets.get().toString();
  }

  /** Empty for a test that has nothing to do with modules, or that sees to them itself. */
  Optional<Built> build(TestPlan plan, TestArguments given, Path folder) {
    List<Path> extras =
        plan.extraSources().stream()
            .filter(file -> Language.of(file.toString()) == Language.CXX)
            .toList();
    if (!mayImport(plan, given, extras)) {
      return Optional.empty();
    }
    boolean named = extras.stream().anyMatch(file -> Language.isModuleInterface(file.toString()));
    Optional<String> lack =
        units
            .get()
            .lack()
            .or(
                () ->
                    oldStandard(given).map(flag -> "modules need C++20, and the test has " + flag));
    if (lack.isPresent() && named) {
      throw new BadTestException(lack.get());
    } else if (lack.isPresent()) {
      // The import may be one that the preprocessor leaves out.
      context.trace(plan.label() + ": " + lack.get());
      return Optional.empty();
    }
    boolean hasStandard =
        given.driver().compiler().standardYear() >= FIRST_YEAR || standard(given).isPresent();
    List<String> enabling =
        Lists.concat(hasStandard ? List.of() : List.of("-std=gnu++20"), units.get().enabling());
    // Without what a case adds to find its neighbours, so that it shares units with other tests.
    List<String> options =
        Lists.concat(
            enabling,
            Option.NOT_FOR_MODULES.without(
                Option.LINK_ONLY.without(given.driver().ofTest(plan.options()))));
    Path main = TestArguments.bySource(given.sources()).keySet().iterator().next();
    ModuleScan test =
        units
            .get()
            .scanTest(
                main,
                Lists.concat(
                    enabling,
                    Option.NOT_FOR_MODULES.without(Option.LINK_ONLY.without(given.options()))),
                folder);
    ModuleGraph graph = new ModuleGraph(units.get(), options, folder);
    List<String> wanted = new ArrayList<>(test.imports());
    Set<Path> interfaces = new HashSet<>();
    for (Path extra : extras) {
      ModuleScan scan = graph.add(new ModuleSource(extra, Owner.TEST, List.of()));
      wanted.addAll(scan.provides().map(List::of).orElse(scan.imports()));
      scan.provides().ifPresent(any -> interfaces.add(extra));
    }
    if (wanted.isEmpty() && test.isEmpty() && !named) {
      return Optional.empty();
    }
    ofTargets.get().forEach(graph::add);
    List<Unit> built = graph.build(wanted);
    built.forEach(TestModules::requireSound);
    List<String> objects =
        built.stream()
            .filter(unit -> plan.action().links() && unit.source().owner() != Owner.CMAKE_TARGET)
            .map(unit -> unit.product(".o"))
            .toList();
    TestArguments rest =
        new TestArguments(
            given.driver(),
            without(interfaces, given.sources()),
            Lists.concat(
                enabling,
                units.get().finding(built, test.provides(), folder),
                objects,
                given.options()));
    return Optional.of(
        new Built(
            rest,
            built.stream()
                .filter(unit -> unit.source().owner() == Owner.TEST)
                .map(Unit::process)
                .toList()));
  }

  private boolean mayImport(TestPlan plan, TestArguments given, List<Path> extras) {
    CompilerDriver driver = given.driver();
    return context.isStrict()
        && driver.language() == Language.CXX
        && driver.compiler().family() != Compiler.Family.UNKNOWN
        && (!ofTargets.get().isEmpty()
            || extras.stream().anyMatch(file -> Language.isModuleInterface(file.toString()))
            || Lists.concat(List.of(plan.test().path()), extras).stream()
                .anyMatch(file -> !ModuleScan.ofFile(file).isEmpty()))
        && !Option.FINDS_MODULES.isAmong(Lists.concat(driver.compilingFlags(), given.options()));
  }

  private static Optional<String> standard(TestArguments given) {
    return Lists.concat(given.driver().compilingFlags(), given.options()).stream()
        .filter(flag -> flag.startsWith("-std="))
        .reduce((earlier, later) -> later);
  }

  private static Optional<String> oldStandard(TestArguments given) {
    return standard(given).filter(flag -> !flag.matches(".*\\+\\+[2-8]\\w"));
  }

  /** No test can expect a fault of the library's. */
  private static void requireSound(Unit unit) {
    if (!unit.process().succeeded() && unit.source().owner() != Owner.TEST) {
      throw new BadTestException(
          "cannot build the module " + unit.name() + ": " + Probes.cause(unit.process()));
    }
  }

  /** GCC does not know every ending of a module's source. */
  private static List<String> without(Set<Path> interfaces, List<String> sources) {
    List<String> words = new ArrayList<>();
    TestArguments.bySource(sources)
        .forEach(
            (file, own) -> {
              if (!interfaces.contains(file)) {
                words.addAll(
                    own.size() == 1 && Language.isModuleInterface(file.toString())
                        ? List.of("-x", "c++", file.toString(), "-x", "none")
                        : own);
              }
            });
    return words;
  }
}
