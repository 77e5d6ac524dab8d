package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.ConsoleReport;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Leftovers;
import io.github.dgrun.internal.support.process.SanitizerReports;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes {@code run.sh}. */
final class RunScript {
  static final String NAME = "run.sh";
  static final String COMPILER = "REPRO_COMPILER";
  static final String FLAGS = "REPRO_FLAGS";

  /** Of the user's variables, only these change what is built or how it runs. */
  private static final Pattern INHERITED =
      Pattern.compile("CPATH|C(PLUS)?_INCLUDE_PATH|(LD_)?LIBRARY_PATH|[A-Z]+SAN_OPTIONS");

  /** These tell a driver where its own parts are, so they would mislead another. */
  private static final List<String> OF_COMPILER = List.of("GCC_EXEC_PREFIX", "COMPILER_PATH");

  private final List<String> lines = new ArrayList<>();
  private final Map<String, String> variables = new HashMap<>();
  private final TestReport test;
  private final Failure failure;
  private final Layout layout;
  private String folder = "";

  private RunScript(TestReport test, Failure failure, Layout layout) {
    this.test = test;
    this.failure = failure;
    this.layout = layout;
  }

  static String text(TestReport test, Failure failure, Recipe recipe, Layout layout) {
    RunScript script = new RunScript(test, failure, layout);
    script.begin(recipe);
    recipe.steps().subList(0, recipe.steps().size() - 1).forEach(script::prepare);
    script.judge(recipe.last());
    return String.join("\n", script.lines) + "\n";
  }

  private void begin(Recipe recipe) {
    lines.add("#!/bin/sh");
    lines.add("# " + ConsoleReport.printable(test.name() + ": " + failure.title()));
    lines.add(
        "# Exits with 1 while that shows, with 0 once it is gone, and with 2 if something else goes wrong.");
    lines.add(
        layout.jdk().isPresent()
            ? "# REPRO_JDK names another JDK."
            : "# "
                + COMPILER
                + " names another compiler for the test, and "
                + FLAGS
                + " adds flags.");
    lines.add("here=$(cd \"$(dirname \"$0\")\" && pwd) && work=$(mktemp -d) || exit 2");
    lines.add("trap 'rm -rf \"$work\"' EXIT");
    lines.add("cp -RL \"$here/" + Layout.WORK + "/.\" \"$work\" || exit 2");
    lines.add(
        "source="
            + layout.spell(Recipe.command(recipe.last()), test.file().toString())
            + " log=\"$work/.log\"");
    layout
        .jdk()
        .ifPresent(jdk -> lines.add("jdk=${REPRO_JDK:-" + ShellWords.quote(jdk.toString()) + "}"));
  }

  private void prepare(Step step) {
    String command = enter(step);
    boolean mayRefuse = failure.kind() == Failure.Kind.ACCEPTED && buildsTest(step);
    lines.add(command + (mayRefuse ? " || exit $(($? == 1 ? 0 : 2))" : " || exit 2"));
  }

  private void judge(Step step) {
    String starter =
        step.exit() instanceof Exit.TimedOut late
            ? "timeout " + late.limit().toSeconds() + " "
            : "";
    if (step.exit() instanceof Exit.Status status
        && status.signalled()
        && failure.kind() == Failure.Kind.WRONG_RESULT) {
      // A script that runs in the background has signals ignored.
      starter = "env --default-signal ";
    }
    String command = enter(step);
    Command process = Recipe.command(step);
    String input =
        process.input() == null ? "/dev/null" : layout.spell(process, process.input().toString());
    lines.add(starter + command + " <" + input + " >\"$log\" 2>&1");
    lines.add("status=$?");
    lines.add("cat \"$log\"");
    if (!SanitizerReports.uncoloured(step.output()).equals(step.output())
        && failure.kind() != Failure.Kind.WRONG_RESULT) {
      lines.add("sed -i 's/\\x1b\\[[0-9;]*[mK]//g' \"$log\"");
    }
    if (failure.kind() == Failure.Kind.LOST_MESSAGE && Recipe.isJava(step)) {
      lines.add("# A pattern may be meant for a message's further lines, or for its key.");
      lines.add(
          command
              + " -XDdiags.formatterOptions=-source 2>&1 | awk '/^ / { sub(/^ +/, \"; \"); printf \"%s\", $0; next } { printf \"\\n%s\", $0 }' >\"$log\"");
      lines.add(
          command + " -XDrawDiagnostics 2>&1 | sed 's/compiler\\.[a-z0-9.]*/[&]/' >>\"$log\"");
    }
    lines.add("echo " + ShellWords.quote("Looking for: " + failure.title()));
    lines.addAll(failure.verdict());
    if (!lines.get(lines.size() - 1).equals("exit 1")) {
      lines.add("echo 'It is gone.'");
    }
  }

  private boolean buildsTest(Step step) {
    return step.purpose() == Step.Purpose.BUILD
        && Recipe.named(Recipe.command(step)).contains(test.file());
  }

  /** Adds the lines that set the step's folder and variables, and gives its command. */
  private String enter(Step step) {
    Command command = Recipe.command(step);
    lines.add("");
    String wanted = layout.spell(command, command.folder().toAbsolutePath().toString());
    if (!wanted.equals(folder)) {
      lines.add("mkdir -p " + wanted + " && cd " + wanted + " || exit 2");
      folder = wanted;
    }
    Recipe.product(step)
        .map(product -> Recipe.isJava(step) ? product : product.resolveSibling(""))
        .filter(place -> !place.equals(command.folder()))
        .ifPresent(place -> lines.add("mkdir -p " + layout.spell(command, place.toString())));
    setVariables(command);
    List<String> words =
        command.arguments().stream().map(word -> layout.spell(command, word)).toList();
    if (!buildsTest(step) || Recipe.isJava(step)) {
      return String.join(" ", words);
    }
    Map<Boolean, List<String>> parts =
        IntStream.range(0, words.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    index -> index == 0 || Recipe.belongsToCompiler(command.arguments().get(index)),
                    Collectors.mapping(words::get, Collectors.toList())));
    String compiler = String.join(" ", parts.getOrDefault(true, List.of()));
    if (!compiler.matches("[\\w/.+-]+")) {
      lines.add("compiler() { " + compiler + " \"$@\"; }");
      compiler = "compiler";
    }
    String unset =
        OF_COMPILER.stream()
            .filter(variables::containsKey)
            .map(name -> "${%s:+env -u %s} ".formatted(COMPILER, name))
            .collect(Collectors.joining());
    return "%s${%s:-%s} %s $%s"
        .formatted(
            unset,
            COMPILER,
            compiler,
            String.join(" ", parts.getOrDefault(false, List.of())),
            FLAGS);
  }

  private void setVariables(Command command) {
    Map<String, String> wanted = new TreeMap<>(Environment.all());
    wanted.keySet().removeIf(INHERITED.asMatchPredicate().negate());
    wanted.putAll(command.environment());
    wanted.remove(Leftovers.VARIABLE);
    // A secret is left to whoever runs the script.
    wanted.keySet().removeIf(name -> Secrets.isNamed(name) || !name.matches("[A-Za-z_]\\w*"));
    wanted
        .entrySet()
        .removeIf(variable -> variable.getValue().equals(variables.get(variable.getKey())));
    variables.putAll(wanted);
    List<String> set = new ArrayList<>();
    List<String> unset = new ArrayList<>();
    wanted.forEach(
        (name, value) -> {
          if (value.equals(Command.UNSET)) {
            unset.add(name);
          } else {
            set.add(name + "=" + layout.spell(command, value));
          }
        });
    if (!set.isEmpty()) {
      lines.add("export " + String.join(" ", set));
    }
    if (!unset.isEmpty()) {
      lines.add("unset " + String.join(" ", unset));
    }
  }
}
