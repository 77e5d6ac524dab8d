package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.directives.plan.DirectiveTable;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.ScanCommand;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Fails the build when the manual lacks something that a user can write. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  private static Map<String, Path> pages() {
    return FileTree.matching(ROOT, List.of("README.md", "docs/*.md"));
  }

  private static String manual() {
    return pages().values().stream().map(Text::read).collect(Collectors.joining("\n"));
  }

  private static void assertDocumented(Collection<String> names) {
    String manual = manual();
    assertThat(names).isNotEmpty();
    assertThat(
            names.stream()
                .filter(
                    name ->
                        !Pattern.compile("(?<![\\w-])(-D)?" + Pattern.quote(name) + "(?![\\w-])")
                            .matcher(manual)
                            .find()))
        .as("missing from the manual")
        .isEmpty();
  }

  private static List<String> inSources(String glob, String regex) {
    return FileTree.matching(ROOT, List.of(glob)).values().stream()
        .flatMap(file -> Pattern.compile(regex).matcher(Text.read(file)).results())
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  void everyDirectiveAndScan() {
    assertDocumented(DirectiveTable.words());
    assertDocumented(
        ScanCommand.names().stream().map(name -> name.replaceFirst("-(not|times)$", "")).toList());
  }

  @Test
  void everyGoalAndFlag() {
    Map<String, CommandLine> goals = Main.parser(Main.goals(), "").getSubcommands();
    assertDocumented(goals.keySet());
    assertDocumented(
        goals.values().stream()
            .flatMap(goal -> goal.getCommandSpec().options().stream())
            .filter(option -> !option.hidden())
            .map(OptionSpec::longestName)
            .toList());
  }

  @Test
  void everyMavenProperty() {
    assertDocumented(
        Main.goals().stream()
            .flatMap(goal -> goal.settings().stream())
            .filter(setting -> !setting.is(Setting.Trait.NOT_IN_MAVEN))
            .map(Setting::property)
            .toList());
    assertDocumented(
        inSources(
            "maven-plugin/src/main/java/**/MojoSources.java",
            "onOff\\(\\s*\"\\w+\",\\s*\"([^\"]+)\""));
  }

  @Test
  void everyKeyOfAProfile() {
    assertDocumented(
        inSources(
            "runner/src/main/java/**/profile/*.java", "\\btable\\s*\\.\\w+\\(\\s*\"([\\w-]+)\""));
  }

  @Test
  void everyBuiltInRequirementAndSetOfOptions() {
    for (String name : Profiles.builtInNames()) {
      Profile profile = Profiles.load(Path.of("no-such-suite"), name);
      assertDocumented(
          profile.requirements().keySet().stream()
              .map(word -> word.replaceFirst("_(only|down)$", ""))
              // The manual gives the rule for versions, and not each number.
              .map(word -> word.replaceFirst("^(gcc|clang|lib(std)?c\\+\\+)\\d+$", "$1"))
              .toList());
      assertDocumented(profile.optionSets().keySet());
    }
  }

  @Test
  void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() {
    pages()
        .forEach(
            (name, page) -> {
              assertThat(
                      name.equals("README.md")
                          || Text.read(ROOT.resolve("README.md")).contains("(" + name + ")"))
                  .as(name)
                  .isTrue();
              Pattern.compile("\\]\\(([\\w./-]+)(#[\\w-]+)?\\)")
                  .matcher(Text.read(page))
                  .results()
                  .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
            });
  }
}
