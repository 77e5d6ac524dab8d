package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.format.directives.dialect.Dialect;
import io.github.dgrun.internal.format.directives.dialect.Tools;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.javac.JvmQuestions;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.ScriptStep;
import io.github.dgrun.internal.toolchain.plan.Tolerance;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One test of a file, with all that its folder's properties add. */
final class JtregReading implements Dialect.Reading {

  private static final Set<String> DECLARATIONS =
      Set.of(
          "test",
          "bug",
          "summary",
          "author",
          "comment",
          "library",
          "key",
          "modules",
          "requires",
          "enablePreview");

  private static final Pattern BUG = Pattern.compile("([A-Z]+-)?\\d{7}|14\\d{6}");
  private static final Pattern MODULE = Pattern.compile("([\\w.]+)(/[\\w.]+(:\\+?open)?)?");

  private final TestCase testCase;
  private final Description description;
  private final Jtreg dialect;
  private final SuiteProperties suite;
  private final Path folder;
  private final Optional<Map.Entry<JavaWork.Kit, Path>> framework;

  JtregReading(TestCase testCase, Description description, Jtreg dialect) {
    this.testCase = testCase;
    this.description = description;
    this.dialect = dialect;
    suite = dialect.suite;
    folder = testCase.file().path().resolveSibling("");
    framework = suite.framework(folder);
  }

  @Override
  public TestCase testCase() {
    return testCase;
  }

  @Override
  public void check() {
    checkDeclarations();
    if (ignored().isEmpty()) {
      steps(
          Map.of("test.jdk", "", "compile.jdk", ""),
          name -> {
            Facts.requireKnown(name, suite, folder);
            return name;
          });
    }
  }

  @Override
  public Plan plan(Tools tools, Depth depth) {
    Facts facts = new Facts(suite, folder, tools.javaSteps());
    Optional<String> skip = whyNotRun(tools, facts);
    if (skip.isPresent()) {
      return new Plan.Skipped(testCase, testCase.label(), skip.get());
    }
    checkDeclarations();
    List<ScriptStep> steps = steps(tools.javaSteps().properties(), facts::value);
    if (depth == Depth.COMPILE_ONLY) {
      steps = steps.stream().takeWhile(step -> step.work().builds()).toList();
    }
    Demand exclusive =
        new Demand(
            suite.enclosing(folder, "exclusiveAccess.dirs").map(one -> "" + one.hashCode()).stream()
                .toList(),
            1);
    return steps.stream().allMatch(step -> step.work() instanceof JavaWork.Clean)
        ? new Plan.Skipped(testCase, testCase.label(), "it compiles nothing")
        : new ScriptPlan(
            testCase,
            steps,
            Map.of(),
            Tolerance.NONE,
            dialect.profile.demand(testCase.name()).and(exclusive));
  }

  private void checkDeclarations() {
    boolean acted = false;
    for (Description.Tag tag : description.tags()) {
      boolean late = acted;
      acted |= ActionTag.isOne(tag);
      Arguments.at(tag.line(), () -> check(tag, late));
    }
  }

  private void check(Description.Tag tag, boolean afterAction) {
    if (!DECLARATIONS.contains(tag.name()) && !ActionTag.isOne(tag)) {
      throw new BadTestException(
          "unknown tag @"
              + Text.abridged(tag.name())
              + Spelling.suggestion(
                  tag.name(),
                  Lists.concat(
                      DECLARATIONS, List.of("run", "build", "compile", "clean", "ignore"))));
    } else if (ActionTag.isOne(tag) && framework.isPresent()) {
      throw new BadTestException("a test in a folder of TestNG.dirs or JUnit.dirs has no actions");
    }
    switch (tag.name()) {
      case "requires" ->
          new Expression(tag.text())
              .names()
              .forEach(name -> Facts.requireKnown(name, suite, folder));
      case "key" ->
          requireEach(
              tag,
              word -> keys(suite.words(folder, "keys")).containsAll(keys(List.of(word))),
              "a key that TEST.ROOT lists");
      case "modules" -> requireEach(tag, MODULE.asMatchPredicate(), "a module, or MODULE/PACKAGE");
      case "enablePreview" -> requireEach(tag, word -> word.matches("true|false"), "true or false");
      case "library" -> requireEach(tag, word -> !afterAction, "named before the first action");
      case "bug" -> {
        if (!suite.nearest(suite.top, "checkBugID").orElse("").equals("false")) {
          requireEach(
              tag,
              word -> BUG.matcher(word.replaceFirst(",$", "")).matches(),
              "a bug's number of seven digits");
        }
      }
      default -> {}
    }
  }

  private static void requireEach(Description.Tag tag, Predicate<String> rule, String wanted) {
    for (String word : tag.words()) {
      if (!rule.test(word)) {
        throw new BadTestException(
            "@" + tag.name() + " " + Text.abridged(word) + " is not " + wanted);
      }
    }
  }

  private static List<String> keys(List<String> words) {
    return words.stream().map(word -> word.replace('-', '_').toLowerCase(Locale.ROOT)).toList();
  }

  private Optional<String> whyNotRun(Tools tools, Facts facts) {
    // An action that dgrun does not know is no mistake in a test that is not run.
    List<String> actionWords =
        description.tags().stream()
            .filter(ActionTag::isOne)
            .flatMap(tag -> Stream.of(ActionTag.head(tag).split("(=[^/]*)?(/|$)")))
            .toList();
    List<String> bugs = description.wordsOf("bug").stream().map(bug -> "bug" + bug).toList();
    Optional<String> reason =
        dialect
            .whyNotChosen(
                tools.jtreg(), keys(Lists.concat(description.wordsOf("key"), bugs, actionWords)))
            .or(() -> dialect.problems(tools.jtreg()).reason(name(), description.id(), facts))
            .or(
                () ->
                    ignored()
                        .map(tag -> Text.abridged("@" + tag.name() + " " + tag.text()).strip()))
            .or(
                () ->
                    Optional.of("it needs a person").filter(any -> actionWords.contains("manual")));
    for (String module : modules(word -> true, "/.*")) {
      reason =
          reason.or(
              () ->
                  Optional.of("the JDK lacks " + module)
                      .filter(any -> !tools.javaSteps().questions().hasModule(module)));
    }
    for (Description.Tag tag : description.of("requires")) {
      try {
        reason =
            reason.or(
                () ->
                    Optional.of("@requires " + tag.text())
                        .filter(any -> !new Expression(tag.text()).holds(facts::value)));
      } catch (BadTestException e) {
        throw e.at(tag.line());
      }
    }
    return reason;
  }

  private Optional<Description.Tag> ignored() {
    return description.tags().stream()
        .filter(tag -> ActionTag.head(tag).equals("ignore"))
        .findFirst();
  }

  private String name() {
    return FileTree.name(suite.top, testCase.file().path());
  }

  /** Without any, a class's {@code main} is run, or a script. */
  private List<ActionTag> actions() {
    List<Description.Tag> given = description.tags().stream().filter(ActionTag::isOne).toList();
    if (given.isEmpty() && framework.isEmpty()) {
      TestFile file = testCase.file();
      List<String> usual =
          file.name().endsWith(".java")
              ? List.of("main", file.stem())
              : List.of(file.name().endsWith(".sh") ? "shell" : "applet", file.fileName());
      given = List.of(new Description.Tag("run", usual, description.tags().get(0).line()));
    }
    return given.stream().map(ActionTag::of).toList();
  }

  private List<String> moduleWords() {
    return description.of("modules").isEmpty()
        ? SuiteProperties.words(suite.nearest(folder, "modules").orElse(""))
        : description.wordsOf("modules");
  }

  private List<String> modules(Predicate<String> wanted, String ending) {
    return moduleWords().stream()
        .filter(wanted)
        .map(word -> word.replaceFirst(ending, ""))
        .distinct()
        .toList();
  }

  private List<ScriptStep> steps(Map<String, String> ofRun, UnaryOperator<String> facts) {
    List<Path> libraries = new ArrayList<>();
    for (String name :
        framework.isPresent() ? suite.words(folder, "lib.dirs") : List.<String>of()) {
      libraries.add(Places.library(name, framework.orElseThrow().getValue(), suite));
    }
    for (Description.Tag tag : description.of("library")) {
      Arguments.at(
          tag.line(),
          () -> tag.words().forEach(name -> libraries.add(Places.library(name, folder, suite))));
    }
    Places places = Places.of(framework.map(Map.Entry::getValue).orElse(folder), libraries);
    List<ActionTag> actions = actions();
    Steps steps =
        new Steps(
            places, setting(places, actions, ofRun), facts, dialect.profile.rules().timeout());
    framework.ifPresent(
        kit ->
            steps.addFolder(
                kit.getKey(),
                FileTree.name(kit.getValue(), testCase.file().path())
                    .replaceFirst("\\.java$", "")
                    .replace('/', '.'),
                suite.words(folder, "lib.build")));
    actions.forEach(tag -> Arguments.at(tag.line(), () -> steps.add(tag)));
    if (!actions.isEmpty() && actions.get(actions.size() - 1).verb().equals("build")) {
      throw new BadTestException(
          actions.get(actions.size() - 1).line(), "no action follows this @build");
    }
    return steps.list();
  }

  private JavaWork.Setting setting(
      Places places, List<ActionTag> actions, Map<String, String> ofRun) {
    boolean preview =
        description.of("enablePreview").isEmpty()
            ? suite.nearest(folder, "enablePreview").orElse("").equals("true")
            : !description.wordsOf("enablePreview").contains("false");
    Path file = testCase.file().path();
    Map<String, String> properties = new TreeMap<>(ofRun);
    properties.put("test.root", suite.top.toString());
    properties.put(
        "test.name", name() + (description.id().isEmpty() ? "" : "#" + description.id()));
    properties.put("test.file", file.toString());
    properties.put("test.main.class", JvmQuestions.className(file));
    properties.put("test.src", places.own().toString());
    properties.put("test.src.path", String.join(File.pathSeparator, places.sourcePath()));
    properties.put("test.classes", places.output(0));
    properties.put("test.class.path", String.join(File.pathSeparator, places.outputs()));
    if (!moduleWords().isEmpty()) {
      properties.put("test.modules", String.join(" ", moduleWords()));
    }
    if (preview) {
      properties.put("test.enable.preview", "true");
    }
    return new JavaWork.Setting(
        properties,
        modules(word -> true, "/.*"),
        modules(word -> word.contains("/") && !word.endsWith(":open"), ":.*"),
        modules(word -> word.contains(":"), ":.*"),
        preview,
        suite.enclosing(folder, "othervm.dirs").isPresent(),
        Stream.concat(
                framework.map(Map.Entry::getKey).stream(),
                actions.stream().flatMap(tag -> Steps.framework(tag).stream()))
            .distinct()
            .toList());
  }
}
