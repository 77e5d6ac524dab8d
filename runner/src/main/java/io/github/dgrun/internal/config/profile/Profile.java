package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that dgrun knows about a kind of suite.
 *
 * @param name the built-in profile's name, which the reports take
 * @param text the files it was read from, for telling whether it changed
 * @param optionSets what {@code dg-add-options} may name
 */
public record Profile(
    String name,
    String text,
    SuiteLayout layout,
    TestRules rules,
    NativeRules natives,
    JavaRules java,
    LitRules lit,
    TargetRules targets,
    AbiRules abi,
    PerformanceRules performance,
    RevisionRules revision,
    List<Fixture> fixtures,
    List<TestGroup> groups,
    List<ResourceRule> resources,
    Map<String, OptionSet> optionSets,
    Map<String, Requirement> requirements) {

  static Profile read(
      String name, String text, Table table, Path suite, Optional<ForeignSuite> foreign) {
    Function<String, Optional<String>> files =
        file -> Optional.of(suite.resolve(file)).filter(Files::isRegularFile).map(Text::read);
    TestRules rules = table.table("tests", tests -> TestRules.read(tests, files));
    NativeRules natives = table.table("native", NativeRules::read);
    JavaRules java = table.table("java", JavaRules::read);
    return new Profile(
        name,
        text + rules.pruneScript().map(PruneScript::toString).orElse(""),
        table.table(
            "suite",
            layout ->
                SuiteLayout.read(layout, Lists.concat(natives.support(), java.support()), foreign)),
        rules,
        natives,
        java,
        table.table("lit", LitRules::read),
        TargetRules.read(table),
        table.table("abi", AbiRules::read),
        table.table("performance", PerformanceRules::read),
        table.table("revision", RevisionRules::read),
        table.tableList("fixtures", Fixture::read),
        table.tableList("groups", TestGroup::read),
        table.tableList("resources", ResourceRule::read),
        table.tables("options", OptionSet::read),
        Requirement.readAll(table));
  }

  /** What {@code [[resources]]} gives a test of this name to itself. */
  public Demand demand(String test) {
    return resources.stream()
        .filter(rule -> rule.files().test(test))
        .map(ResourceRule::demand)
        .reduce(Demand.NONE, Demand::and);
  }
}
