package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Json;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes what other tools need to know of a suite: CTest its tests, and clangd their commands. */
final class BuildToolFiles implements Consumer<Event> {
  private final Settings settings;
  private final Set<String> names = new TreeSet<>();
  private final Map<String, Demand> demands = new HashMap<>();
  private final Map<String, Json> commands = new TreeMap<>();

  BuildToolFiles(Settings settings, List<TestFile> tests) {
    this.settings = settings;
    tests.forEach(test -> names.add(test.name()));
  }

  /** A file's command is that of the first pass and standard that build it. */
  void add(List<Plan> plans, TestBed bed) {
    plans.forEach(plan -> demands.merge(plan.test().name(), plan.demand(), Demand::and));
    for (Plan plan : settings.find(Schema.COMPILE_COMMANDS).isPresent() ? plans : List.<Plan>of()) {
      if (plan instanceof TestPlan test
          && bed.toolchain(test.test().language()) instanceof NativeToolchain natives) {
        commands.putIfAbsent(test.test().name(), entry(test, natives.compileCommand(test)));
      }
    }
  }

  private static Json entry(TestPlan plan, List<String> words) {
    Path file = plan.test().path();
    return new Json()
        .put("directory", String.valueOf(file.getParent()))
        .put("file", file.toString())
        .put("arguments", words);
  }

  @Override
  public void accept(Event event) {
    // A test that the target cannot take stays in the list, so that CTest shows it as skipped.
    if (event instanceof Event.Omitted omitted && omitted.files().noun().equals("file")) {
      omitted.files().names().forEach(names::remove);
    }
  }

  void write() {
    settings.path(Schema.CTEST_LIST).ifPresent(file -> Disk.replace(file, ctestList()));
    settings.path(Schema.COMPILE_COMMANDS).ifPresent(file -> Disk.replace(file, database()));
  }

  private String ctestList() {
    return names.stream()
        .map(
            name ->
                "dgrun_add_test(\""
                    + name.replaceAll("[\\\\\"$]", "\\\\$0")
                    + "\""
                    + resources(name)
                    + ")\n")
        .collect(Collectors.joining());
  }

  /** The jobs that a test counts as, and then its exclusive names. */
  private String resources(String name) {
    Demand demand = demands.getOrDefault(name, Demand.NONE);
    return demand.equals(Demand.NONE)
        ? ""
        : (" " + demand.jobs() + " " + String.join(" ", demand.exclusive())).stripTrailing();
  }

  private String database() {
    return commands.values().stream()
        .map(Json::indented)
        .collect(Collectors.joining(",\n", "[\n", "\n]\n"));
  }
}
