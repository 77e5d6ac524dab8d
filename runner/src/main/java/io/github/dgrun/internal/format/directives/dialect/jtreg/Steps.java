package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import io.github.dgrun.internal.toolchain.plan.ScriptStep;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a test's actions into the steps of a script. */
final class Steps {

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*)}");
  private static final List<String> CLASS_PATH = List.of("-cp", "-classpath", "--class-path");
  private static final List<String> SOURCE_PATH = List.of("-sourcepath", "--source-path");

  private final Places places;
  private final JavaWork.Setting setting;
  private final UnaryOperator<String> facts;
  private final Duration usualTimeout;
  private final List<ScriptStep> steps = new ArrayList<>();

  /** The class files that earlier steps have surely made. */
  private final Set<String> built = new HashSet<>();

  Steps(
      Places places, JavaWork.Setting setting, UnaryOperator<String> facts, Duration usualTimeout) {
    this.places = places;
    this.setting = setting;
    this.facts = facts;
    this.usualTimeout = usualTimeout;
  }

  List<ScriptStep> list() {
    return List.copyOf(steps);
  }

  void add(ActionTag tag) {
    List<String> words = tag.words().stream().map(this::expanded).toList();
    switch (tag.verb()) {
      case "build" ->
          build(
              words.stream().flatMap(name -> places.find(name).stream()).toList(),
              tag.line(),
              List.of());
      case "clean" -> {
        built.clear();
        List<String> globs = words.stream().map(name -> name.replace('.', '/') + ".class").toList();
        add(tag, new JavaWork.Clean(setting, places.output(0), globs));
      }
      case "compile" -> add(tag, compile(tag, words));
      case "shell" ->
          add(
              tag,
              new JavaWork.Shell(
                  setting,
                  Lists.concat(
                      List.of(file(places.own(), words.get(0)).toString()),
                      words.subList(1, words.size()))));
      default -> run(tag, words);
    }
  }

  /** For a folder in which each file is a framework's test, and all are built together. */
  void addFolder(JavaWork.Kit framework, String className, List<String> libraryClasses) {
    Stream<Places.Found> named =
        libraryClasses.stream().flatMap(name -> places.find(name).stream());
    Stream<Places.Found> all =
        places.all("**/*").stream()
            .filter(found -> found.folder() == 0 || libraryClasses.isEmpty());
    build(Stream.concat(named, all).toList(), 1, List.of("-implicit:none"));
    JavaWork work =
        new JavaWork.Run(
            setting,
            Optional.of(framework),
            true,
            places.runPath(),
            List.of(),
            false,
            className,
            List.of());
    String name = "@run " + framework.name().toLowerCase(Locale.ROOT) + " " + className;
    add(name, 1, work, Expect.PASS, Optional.empty(), usualTimeout);
  }

  private String expanded(String word) {
    return VARIABLE
        .matcher(word)
        .replaceAll(
            found -> {
              String own = setting.properties().get(found.group(1));
              return Matcher.quoteReplacement(own != null ? own : facts.apply(found.group(1)));
            });
  }

  private static Path file(Path folder, String name) {
    if (name.contains("\0") || !Files.isRegularFile(folder.resolve(name))) {
      throw new BadTestException("there is no file " + name + " beside the test");
    }
    return folder.resolve(name);
  }

  /** Libraries come first, so that the test's own compilation finds their classes. */
  private void build(List<Places.Found> found, int line, List<String> ownOptions) {
    for (int turn = 1; turn <= places.folders().size(); turn++) {
      int folder = turn % places.folders().size();
      List<JavaWork.Source> sources =
          found.stream()
              .filter(
                  one -> one.folder() == folder && built.add(one.source().unless().orElseThrow()))
              .map(Places.Found::source)
              .toList();
      if (!sources.isEmpty()) {
        String first =
            sources.get(0).unless().orElseThrow().replaceFirst("\\.class$", "").replace('/', '.');
        JavaWork work =
            new JavaWork.Compile(
                setting,
                places.output(folder),
                places.sourcePath(),
                compilePath(),
                folder == 0 ? ownOptions : List.of(),
                sources,
                folder > 0);
        add(
            "@build " + first + (sources.size() > 1 ? " ..." : ""),
            line,
            work,
            Expect.PASS,
            Optional.empty(),
            usualTimeout);
      }
    }
  }

  private List<String> compilePath() {
    return Lists.concat(List.of(places.own().toString()), places.outputs());
  }

  /** A path that the test gives comes after the usual one. */
  private JavaWork compile(ActionTag tag, List<String> words) {
    String module = tag.options().getOrDefault("module", "");
    Path home = places.own().resolve(module);
    String output = places.output(0) + (module.isEmpty() ? "" : "/patches/" + module);
    List<String> classPath = new ArrayList<>(compilePath());
    List<String> sourcePath = new ArrayList<>(module.isEmpty() ? places.sourcePath() : List.of());
    List<String> options = new ArrayList<>();
    List<JavaWork.Source> sources = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (word.equals("-d")) {
        throw new BadTestException("compile cannot take -d");
      } else if ((CLASS_PATH.contains(word) || SOURCE_PATH.contains(word)) && rest.hasNext()) {
        (CLASS_PATH.contains(word) ? classPath : sourcePath).add(rest.next());
      } else if (word.matches("[^-].*\\.(java|jasm|jcod)")) {
        sources.add(new JavaWork.Source(file(home, word), Optional.empty()));
      } else {
        options.add(word);
      }
    }
    if (sources.isEmpty() && !tag.has("process")) {
      throw new BadTestException("compile names no source, and has no /process");
    } else if (!module.isEmpty()) {
      options.addAll(
          0,
          List.of(
              "--patch-module",
              module + "=" + home + File.pathSeparator + output,
              "--add-reads",
              module + "=ALL-UNNAMED"));
    }
    return new JavaWork.Compile(
        setting,
        output,
        List.copyOf(sourcePath),
        List.copyOf(classPath),
        List.copyOf(options),
        List.copyOf(sources),
        false);
  }

  private void run(ActionTag tag, List<String> words) {
    int at = 0;
    while (at < words.size() && words.get(at).startsWith("-")) {
      at +=
          words.get(at).matches("-cp|-classpath|-p|--(class-path|.*module.*|add-\\w+)")
                  && !words.get(at).contains("=")
              ? 2
              : 1;
    }
    if (at >= words.size()) {
      throw new BadTestException(tag.verb() + " names no class");
    } else if (at > 0 && !tag.has("othervm") && !setting.ownJvm()) {
      throw new BadTestException("options for the JVM need /othervm");
    } else if (steps.stream()
        .anyMatch(
            step ->
                step.work() instanceof JavaWork.Compile one
                    && one.options().contains("--patch-module"))) {
      throw new BadTestException("dgrun does not run a test with a module that it has patched");
    }
    List<String> options = new ArrayList<>(words.subList(0, at));
    List<String> classPath = new ArrayList<>(places.runPath());
    for (String option : CLASS_PATH) {
      int given = options.indexOf(option);
      if (given >= 0) {
        classPath.add(options.remove(given + 1));
        options.remove(given);
      }
    }
    build(places.find(words.get(at)), tag.line(), List.of());
    add(
        tag,
        new JavaWork.Run(
            setting,
            framework(tag),
            false,
            List.copyOf(classPath),
            List.copyOf(options),
            tag.has("othervm"),
            words.get(at),
            words.subList(at + 1, words.size())));
  }

  static Optional<JavaWork.Kit> framework(ActionTag tag) {
    return Stream.of(JavaWork.Kit.TESTNG, JavaWork.Kit.JUNIT)
        .filter(kit -> kit.name().equalsIgnoreCase(tag.verb()))
        .findFirst();
  }

  private void add(ActionTag tag, JavaWork work) {
    add(
        Text.abridged(tag.spelling()),
        tag.line(),
        work,
        tag.has("fail") ? Expect.FAIL : Expect.PASS,
        Optional.ofNullable(tag.options().get("ref")).map(name -> file(places.own(), name)),
        tag.timeout(usualTimeout));
  }

  private void add(
      String name,
      int line,
      JavaWork work,
      Expect outcome,
      Optional<Path> reference,
      Duration timeout) {
    long namesakes =
        steps.stream()
            .filter(step -> step.name().replaceFirst(" \\(\\d+\\)$", "").equals(name))
            .count();
    steps.add(
        new ScriptStep(
            namesakes == 0 ? name : name + " (" + (namesakes + 1) + ")",
            line,
            work,
            outcome,
            reference,
            timeout));
  }
}
