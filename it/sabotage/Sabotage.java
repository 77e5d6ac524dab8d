import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Breaks passing tests and checks that dgrun turns red. A run is one broken test judged in one
 * mode. Runs come in rounds: each is one project, which must be green, is then given a broken
 * set-up, and at last has many of its tests broken at once, beside others that must stay green.
 *
 * <p>The tests are in java.txt and cxx.txt. There "##" begins a specimen and "== PATH" one of its
 * files, the test first. {@code <[kind: what|sound|broken]>} is a way to break it; those with the
 * same label change together, and a file left blank is deleted. %N% is unique to the specimen, %V%
 * is a number, and %NOISE% is text like what compilers print around a message. After "##", "crowd"
 * asks for enough sound copies to share a precompiled header, and "gcc" keeps Clang away.
 *
 * <p>Exits 1 on a survivor, and 2 if there is none but a round proved nothing.
 */
public class Sabotage {
  static final Path HOME = Path.of(System.getProperty("sabotage.home"));
  static final String DGRUN = System.getProperty("sabotage.dgrun");
  static final int RUNS_PER_ROUND = 32;
  static final int CROWD = 5;
  static final List<String> KINDS =
      List.of("assertion", "message", "line", "warning", "rejection", "library", "set-up");
  static final List<String> NOISE =
      List.of(
          "the old way is dangerous",
          "this is not implemented and will always fail",
          "In function f: the result is lost",
          "In file included from old.h",
          "odd: note: it will be an error",
          "old.h:1:   required from here",
          "At global scope: a leak",
          "linker input file unused since linking not done",
          "ld: skipping incompatible a when searching for b");

  enum Mode {
    PLAIN("--plain"),
    DEFAULT("default"),
    INCREMENTAL("--incremental"),
    SHARDS("shards, merge"),
    JUNIT("JUnit bridge"),
    VERIFY("mvn verify"),
    BY_NAME("goal by name"),
    REACTOR("reactor");

    final String title;

    Mode(String title) {
      this.title = title;
    }

    boolean usesMaven() {
      return compareTo(JUNIT) >= 0;
    }
  }

  enum Flavour {
    JAVA,
    GCC,
    CLANG,
    LIBSTDCXX
  }

  /** A test and the files that only it uses. Their text holds every way to break it. */
  record Specimen(Map<String, String> files, String tags) {
    static final Pattern BREAKAGE =
        Pattern.compile("<\\[([a-z-]+: [^|]+)\\|([^|]*)\\|(.*?)]>", Pattern.DOTALL);

    static List<Specimen> catalogue(String name) throws IOException {
      List<Specimen> all = new ArrayList<>();
      String[] entries = Files.readString(HOME.resolve(name)).split("\n##");
      for (String entry : List.of(entries).subList(1, entries.length)) {
        String[] parts = entry.split("\n== ");
        Map<String, String> files = new LinkedHashMap<>();
        for (String part : List.of(parts).subList(1, parts.length)) {
          String[] pathAndText = part.split("\n", 2);
          files.put(pathAndText[0], pathAndText[1] + "\n");
        }
        all.add(new Specimen(files, parts[0]));
      }
      return all;
    }

    /** A file of GCC's suite, with the breakages that its text allows. */
    static Specimen real(Path suite, String name) throws IOException {
      String text =
          Files.readString(suite.resolve(name))
              .replaceFirst(
                  "(?m)^  VERIFY\\s*\\(([^|\n]*)\\);$",
                  "  VERIFY(<[assertion: VERIFY negated||!]>($1));")
              .replaceFirst(
                  "(?m)^static_assert\\s*\\((?=[^|?\n]*;$)",
                  "$0<[assertion: static_assert made false||false && ]>")
              .replaceFirst(
                  "(?m)(?<=;)(\\s+// \\{ dg-error \")([^\"|]*\" })$",
                  "<[line: dg-error a line late||\n]>$1<[message: dg-error's pattern||never ]>$2");
      text +=
          """
          <[warning: #warning||#warning "this is new"]>
          <[warning: deprecated||[[deprecated]] int retired(); int use = retired();]>
          """;
      return new Specimen(Map.of("suite/" + name, text), "");
    }

    Specimen instance(int number, Random random) {
      String value = "" + (2 + random.nextInt(98));
      String noise = NOISE.get(random.nextInt(NOISE.size()));
      UnaryOperator<String> fill =
          text -> text.replace("%N%", "" + number).replace("%V%", value).replace("%NOISE%", noise);
      Map<String, String> filled = new LinkedHashMap<>();
      files.forEach((path, text) -> filled.put(fill.apply(path), fill.apply(text)));
      return new Specimen(filled, tags);
    }

    String test() {
      return files.keySet().iterator().next().substring("suite/".length());
    }

    String source() {
      return files.values().iterator().next();
    }

    boolean runs() {
      return !source().contains("dg-do compile") && !test().contains("_neg");
    }

    List<String> labels() {
      return files.values().stream()
          .flatMap(text -> BREAKAGE.matcher(text).results())
          .map(match -> match.group(1))
          .distinct()
          .toList();
    }

    /** The text of a file, broken in the way that the label names, if any. */
    String text(String path, String label) {
      return BREAKAGE
          .matcher(files.get(path))
          .replaceAll(
              match -> Matcher.quoteReplacement(match.group(match.group(1).equals(label) ? 3 : 2)));
    }
  }

  record Victim(Specimen specimen, String label) {
    /**
     * The input of the whole run that this changes, or "tests" where only its own test reads it.
     */
    String input() {
      return specimen.files().keySet().stream()
          .filter(path -> specimen.files().get(path).contains("<[" + label + "|"))
          .map(path -> path.startsWith("suite/data/") ? "data" : path.split("/")[0])
          .map(folder -> folder.equals("suite") || folder.equals("include") ? "tests" : folder)
          .findFirst()
          .orElseThrow();
    }
  }

  /** Breaks a whole run: by an addition to a setting, or by a new file if the key is a path. */
  record Upset(String label, String key, String value, Predicate<Specimen> affects) {}

  /** One run. Its escape says how it survived, and is empty if it was caught. */
  record Judged(String label, String test, String escape) {
    String kind() {
      return label.split(":")[0];
    }
  }

  /** What a user sees after one invocation. A test is in neither set if skipped or not reported. */
  record Seen(int exit, Set<String> green, Set<String> red, List<Path> greenReports, Path log) {}

  /** The sound state was misjudged, or a shortcut was not taken, so a red would mean nothing. */
  static class NoProof extends Exception {
    NoProof(String message) {
      super(message);
    }
  }

  /** A project on disk, and the way that one mode runs it. */
  static class Project {
    static final Pattern RESULT =
        Pattern.compile(
            "(?m)^\\{\"type\":\"test\",\"name\":\"([^\"]+)\".*?\"verdict\":\"(\\w+)\",\"failed\":(\\w+)");
    static final Pattern JUNIT_CASE =
        Pattern.compile("<testcase name=\"(?:[^\"]* )?([^\" ]+)\"[^>]*>\\s*(?=<(\\w+)|)");

    final Path root;
    final Mode mode;
    final Flavour flavour;
    final String version;
    final List<Specimen> specimens;
    final List<String> modules;
    final String suite;
    final Map<String, String> settings = new TreeMap<>();
    final String reactorGoal;
    int invocations;

    Project(Path root, Round round, List<Specimen> specimens) throws Exception {
      this.root = root;
      this.specimens = specimens;
      mode = round.mode;
      flavour = round.flavour;
      version = round.version;
      modules = mode == Mode.REACTOR ? List.of("first", "second") : List.of(".");
      suite = flavour == Flavour.LIBSTDCXX ? "libstdc++-v3/testsuite" : "src/test/dg";
      reactorGoal = round.random.nextBoolean() ? "verify" : "test-compile dgrun:check";

      // With one job, a header is precompiled before the first test. Rounds fill the other cores.
      settings.put("jobs", "1");
      if (flavour != Flavour.JAVA) {
        settings.put("cxx", flavour == Flavour.CLANG ? "clang++" : "g++");
        settings.put("flags", "-I" + Files.createDirectories(root.resolve("include")));
      }
      if (flavour == Flavour.LIBSTDCXX) {
        settings.put("tool", "libstdc++");
        settings.put("srcdir", suite);
        // In place of -g -O2, which is much slower for the support library.
        add(settings, "flags", "-O0");
      }
      for (String module : modules) {
        if (flavour == Flavour.LIBSTDCXX) {
          output(root, HOME.resolve("../faults/tools/overlay").toString(), module);
        } else if (flavour != Flavour.JAVA) {
          put(root.resolve(module).resolve(suite).resolve("util/common.h"), commonHeader());
        }
      }
      Set<String> folders = new TreeSet<>();
      for (Specimen specimen : specimens) {
        folders.addAll(write(specimen, ""));
      }
      for (String folder : folders) {
        String use = build(folder);
        if (!use.isEmpty()) {
          add(settings, flavour == Flavour.JAVA ? "classpath" : "ldflags", use);
        }
      }
      if (mode.usesMaven()) {
        writePoms();
      }
    }

    /** Long names make it large, which dgrun goes by, and keep it quick to read. */
    static String commonHeader() {
      StringBuilder text = new StringBuilder("#ifndef COMMON_H\n#define COMMON_H\nclass Gauge;\n");
      text.append("constexpr int twice(int n) { return 2 * n; }\n[[deprecated]] int retired();\n");
      for (int i = 0; i < 1000; i++) {
        text.append("int f").append(i).append("x".repeat(800)).append("();\n");
      }
      return text + "#endif\n";
    }

    static void add(Map<String, String> settings, String key, String value) {
      settings.merge(key, value, (a, b) -> a + (key.equals("classpath") ? ":" : " ") + b);
    }

    String moduleOf(Specimen specimen) {
      return modules.get(specimens.indexOf(specimen) % modules.size());
    }

    Path place(String module, String path) {
      if (path.startsWith("suite/")) {
        return root.resolve(module).resolve(suite).resolve(path.substring("suite/".length()));
      } else if (path.startsWith("classes/") && mode.usesMaven()) {
        return root.resolve(mode == Mode.REACTOR ? "library" : ".")
            .resolve(path.replaceFirst("classes", "src/main/java"));
      }
      return root.resolve(path);
    }

    /** Writes the files that differ, and returns their top folders. */
    Set<String> write(Specimen specimen, String label) throws IOException {
      String module = moduleOf(specimen);
      Set<String> folders = new HashSet<>();
      for (String path : specimen.files().keySet()) {
        String text = specimen.text(path, label);
        if (label.isEmpty() || !text.equals(specimen.text(path, ""))) {
          put(place(module, path), text);
          folders.add(path.split("/")[0]);
        }
      }
      return folders;
    }

    /** Builds the library in a folder, if it holds one, and returns what names it to dgrun. */
    String build(String folder) throws Exception {
      Path at = root.resolve(folder);
      switch (folder) {
        case "static", "thin" -> {
          String keys = folder.equals("thin") ? "rcsT" : "rcs";
          // A thin archive only names its members, so it is not made again.
          String archive = folder.equals("thin") ? "[ -e libpart.a ] || ar " : "ar ";
          output(at, "sh", "-ec", "gcc -c *.c; " + archive + keys + " libpart.a *.o");
          return at + "/libpart.a";
        }
        case "shared" -> {
          output(at, "sh", "-ec", "gcc -shared -fPIC *.c -o libloaded.so");
          return "-L%s -lloaded -Wl,-rpath,%s".formatted(at, at);
        }
        case "classes", "jar", "chained" -> {
          if (folder.equals("classes") && mode.usesMaven()) {
            return "";
          }
          List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", at + ".out"));
          files(at, ".*\\.java").forEach(source -> javac.add(source.toString()));
          tool("javac", javac.toArray(String[]::new));
          if (folder.equals("classes")) {
            return at + ".out";
          }
          tool("jar", "cf", at + ".jar", "-C", at + ".out", ".");
          if (folder.equals("jar")) {
            return at + ".jar";
          }
          Path front = root.resolve("front.jar");
          if (!Files.exists(front)) {
            put(root.resolve("manifest"), "Class-Path: chained.jar\n");
            tool("jar", "cfm", front.toString(), root + "/manifest");
          }
          return front.toString();
        }
        default -> {
          return "";
        }
      }
    }

    void writePoms() throws IOException {
      String dependency =
          "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>"
              + "<scope>test</scope></dependency>";
      if (mode == Mode.JUNIT) {
        writePom(
            ".",
            "<dependencies>"
                + dependency.formatted("io.github.dgrun", "dgrun-junit", version)
                + dependency.formatted("org.junit.jupiter", "junit-jupiter", "5.14.5")
                + "</dependencies>");
        put(
            root.resolve("src/test/java/SuiteTest.java"),
            """
            class SuiteTest {
              @org.junit.jupiter.api.TestFactory
              Object suite() { return io.github.dgrun.junit.Dgrun.tests("%s"); }
            }
            """
                .formatted(suite));
      } else if (mode == Mode.REACTOR) {
        String members = "<module>first</module><module>second</module>";
        String needs = "";
        if (Files.exists(root.resolve("library"))) {
          writePom("library", "");
          members += "<module>library</module>";
          needs = dependency.formatted("example.sabotage", "library", "1");
        }
        writePom(".", "<packaging>pom</packaging><modules>" + members + "</modules>");
        for (String module : modules) {
          writePom(module, "<dependencies>" + needs + "</dependencies>");
        }
      } else {
        writePom(".", "");
      }
    }

    void writePom(String module, String body) throws IOException {
      put(
          root.resolve(module).resolve("pom.xml"),
          Files.readString(HOME.resolve("pom.template"))
              .replace("%NAME%", module.equals(".") ? "root" : module)
              .replace("%VERSION%", version)
              .replace("%BODY%", body));
    }

    /** Runs the suite as a user would. Earlier reports stay, so that stale ones can be seen. */
    Seen check(Map<String, String> given) throws Exception {
      Path log = root.resolve("invocation-" + ++invocations + ".log");
      List<String> command =
          new ArrayList<>(mode.usesMaven() ? List.of("mvn", "-B") : List.of(DGRUN, "check", "-v"));
      given.forEach(
          (key, value) ->
              command.add(
                  (mode.usesMaven() ? "-Ddgrun." + key : "--" + key.replace("Flags", "-flags"))
                      + "="
                      + value));
      String reports = "--outdir=target/dgrun-reports";
      int exit =
          switch (mode) {
            case PLAIN -> start(log, command, reports + " --plain");
            case DEFAULT -> start(log, command, reports);
            case INCREMENTAL -> start(log, command, reports + " --incremental");
            case SHARDS -> {
              start(log, command, "--shard=1/2 --outdir=parts/1");
              start(log, command, "--shard=2/2 --outdir=parts/2");
              yield start(log, List.of(DGRUN), "merge " + reports + " parts");
            }
            case JUNIT -> start(log, command, "test");
            case VERIFY -> start(log, command, "verify");
            case BY_NAME -> start(log, command, "test-compile dgrun:check");
            case REACTOR -> start(log, command, "--fail-at-end " + reactorGoal);
          };
      Seen seen = new Seen(exit, new HashSet<>(), new HashSet<>(), new ArrayList<>(), log);
      for (Path report : reports("results\\.jsonl|TEST-.*\\.xml|.*\\.sum")) {
        read(report, seen);
      }
      return seen;
    }

    List<Path> reports(String name) throws IOException {
      return files(root, ".*/target/(dgrun|surefire)-reports/(junit-[^/]*/)?(" + name + ")");
    }

    void read(Path report, Seen seen) throws IOException {
      String text = Files.readString(report);
      String name = report.getFileName().toString();
      boolean green;
      if (name.endsWith(".sum")) {
        green = has(text, "(?m)^PASS: ") && !has(text, "(?m)^(FAIL|XPASS|UNRESOLVED|ERROR): ");
      } else if (name.endsWith(".xml")) {
        green = !has(text, "<(failure|error)[ >/]");
      } else {
        green = has(text, "\"exitCode\":0");
      }
      if (green) {
        seen.greenReports().add(root.relativize(report));
      }
      // Through the bridge, the verdicts that count are JUnit's.
      if (mode == Mode.JUNIT && name.equals("TEST-SuiteTest.xml")) {
        for (Matcher test = JUNIT_CASE.matcher(text); test.find(); ) {
          String child = String.valueOf(test.group(2));
          if (!child.equals("skipped")) {
            (child.matches("failure|error") ? seen.red() : seen.green()).add(test.group(1));
          }
        }
      } else if (mode != Mode.JUNIT && name.endsWith(".jsonl")) {
        for (Matcher test = RESULT.matcher(text); test.find(); ) {
          if (test.group(3).equals("true")) {
            seen.red().add(test.group(1));
          } else if (test.group(2).matches("PASS|XFAIL")) {
            seen.green().add(test.group(1));
          }
        }
      }
    }

    /** How many tests of the last invocation have this in their line of results.jsonl. */
    long tests(String pattern) throws IOException {
      long count = 0;
      for (Path report : reports("results\\.jsonl")) {
        count +=
            Files.readAllLines(report).stream()
                .filter(line -> line.startsWith("{\"type\":\"test\"") && has(line, pattern))
                .count();
      }
      return count;
    }

    int start(Path log, List<String> command, String more) throws Exception {
      List<String> whole = Stream.concat(command.stream(), Stream.of(more.split(" "))).toList();
      ProcessBuilder builder =
          new ProcessBuilder(whole)
              .directory(root.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
      builder.environment().put("XDG_CACHE_HOME", root + "/cache");
      builder.environment().remove("GITHUB_ACTIONS");
      builder
          .environment()
          .merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC", (a, b) -> a + " " + b);
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(15, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        throw new NoProof("this did not end: " + String.join(" ", whole));
      }
      return process.exitValue();
    }
  }

  /** One project in one mode. It depends on nothing but the seed, its number and its size. */
  static class Round {
    final int number;
    final int size;
    final String version;
    final Random random;
    final Mode mode;
    final Flavour flavour;
    final List<Specimen> specimens = new ArrayList<>();
    final List<Victim> victims = new ArrayList<>();
    final List<Judged> runs = new ArrayList<>();
    final Map<String, Long> shortcuts = new TreeMap<>();
    String trouble = "";

    Round(long seed, int number, int size, String version) {
      this.number = number;
      this.size = size;
      this.version = version;
      random = new Random(new SplittableRandom(seed * 1_000_003 + number).nextLong());
      // Any 8 rounds from the start have every mode, and 32 have each mode with each flavour.
      int modes = Mode.values().length;
      mode = Mode.values()[number % modes];
      int turn = Math.floorMod(seed + number + number / modes, Flavour.values().length);
      flavour = Flavour.values()[turn];
    }

    Round play(Path folder, Path gccSuite) throws Exception {
      try {
        if (flavour == Flavour.LIBSTDCXX) {
          chooseReal(gccSuite);
        } else {
          chooseFrom(Specimen.catalogue(flavour == Flavour.JAVA ? "java.txt" : "cxx.txt"));
        }
        Project project = new Project(Files.createDirectories(folder), this, specimens);
        countShortcuts(project, control(project));
        upset(project);
        if (mode == Mode.INCREMENTAL) {
          // A test that failed under the broken set-up runs once more before it is reused.
          control(project);
          control(project);
          shortcut("reused", project.tests("\"reused\":true"), true);
          shortcut(
              "reused after linking and running",
              project.tests("^(?=.*\"reused\":true).*execution test"),
              specimens.stream().anyMatch(Specimen::runs));
        }
        breakTests(project);
      } catch (NoProof e) {
        trouble = e.getMessage();
      }
      return this;
    }

    void chooseFrom(List<Specimen> catalogue) {
      catalogue.removeIf(each -> each.tags().contains("gcc") && flavour != Flavour.GCC);
      List<Victim> deck = new ArrayList<>();
      catalogue.forEach(each -> each.labels().forEach(label -> deck.add(new Victim(each, label))));
      Collections.shuffle(deck, random);
      List<Specimen> sound = new ArrayList<>(List.of(catalogue.get(0)));
      for (int i = 0; i < size - 1; i++) {
        Victim card = deck.get(i % deck.size());
        victims.add(new Victim(adopt(card.specimen()), card.label()));
        if (i % 4 == 0 || card.specimen().tags().contains("crowd")) {
          sound.add(card.specimen());
        }
      }
      int parts = mode == Mode.SHARDS || mode == Mode.REACTOR ? 2 : 1;
      for (Specimen each : sound.stream().distinct().toList()) {
        for (int i = 0; i < (each.tags().contains("crowd") ? CROWD * parts : 1); i++) {
          adopt(each);
        }
      }
    }

    Specimen adopt(Specimen template) {
      Specimen specimen = template.instance(specimens.size(), random);
      specimens.add(specimen);
      return specimen;
    }

    void chooseReal(Path suite) throws IOException {
      List<String> names = new ArrayList<>(Files.readAllLines(HOME.resolve("libstdc++.txt")));
      names.removeIf(line -> line.startsWith("#"));
      Collections.shuffle(names, random);
      for (String name : names.subList(0, size + 2)) {
        Specimen specimen = Specimen.real(suite, name);
        specimens.add(specimen);
        // Every file can take a warning, so what is particular to this one gets most of the turns.
        List<String> labels = new ArrayList<>(specimen.labels());
        if (random.nextBoolean() && labels.size() > 2) {
          labels.removeIf(label -> label.startsWith("warning"));
        }
        if (victims.size() < size - 1) {
          victims.add(new Victim(specimen, labels.get(random.nextInt(labels.size()))));
        }
      }
    }

    Seen control(Project project) throws Exception {
      Seen seen = project.check(project.settings);
      expectGreen(seen, specimens, "the control run");
      if (seen.exit() != 0 || seen.greenReports().isEmpty()) {
        throw new NoProof("the control run gave exit " + seen.exit() + tail(seen.log()));
      }
      return seen;
    }

    static void expectGreen(Seen seen, List<Specimen> sound, String when) throws Exception {
      List<String> others =
          sound.stream().map(Specimen::test).filter(test -> !seen.green().contains(test)).toList();
      if (!others.isEmpty()) {
        throw new NoProof(
            "in %s, sound tests are not green: %s".formatted(when, others) + tail(seen.log()));
      }
    }

    void countShortcuts(Project project, Seen control) throws Exception {
      if (flavour == Flavour.GCC || flavour == Flavour.CLANG) {
        shortcut("precompiled", project.tests("prefix\\.h"), mode == Mode.DEFAULT);
      } else if (flavour == Flavour.JAVA && mode != Mode.PLAIN && !mode.usesMaven()) {
        long fresh =
            Files.readAllLines(control.log()).stream()
                .filter(line -> line.contains(": fresh JVM: "))
                .count();
        shortcut(
            "pooled",
            specimens.stream().filter(Specimen::runs).count() - fresh,
            mode == Mode.DEFAULT);
      }
    }

    void shortcut(String name, long tests, boolean required) throws NoProof {
      shortcuts.put(name, tests);
      if (required && tests == 0) {
        throw new NoProof("no test was " + name + ", so that shortcut is not put to the test");
      }
    }

    List<Upset> upsets(Project project) {
      Predicate<Specimen> all = specimen -> true;
      String absent = project.root + "/absent";
      List<Upset> upsets = new ArrayList<>();
      upsets.add(new Upset("set-up: malformed dgrun.toml", "suite/dgrun.toml", "[tests\n", all));
      if (flavour == Flavour.JAVA) {
        upsets.add(new Upset("set-up: bad javac flag", "javacFlags", "--no-such-flag", all));
        upsets.add(new Upset("set-up: bad JVM flag", "jvmFlags", "-Xno-such-flag", Specimen::runs));
        upsets.add(new Upset("set-up: missing jar", "classpath", absent + ".jar", all));
        upsets.add(new Upset("set-up: missing JDK", "jdk", absent, all));
      } else {
        upsets.add(new Upset("set-up: bad flag", "flags", "-fno-such-flag", all));
        upsets.add(new Upset("set-up: missing header", "flags", "-include " + absent + ".h", all));
        upsets.add(new Upset("set-up: missing library", "ldflags", "-lno_such", Specimen::runs));
        upsets.add(
            new Upset(
                "library: a new header shadows the library's",
                "include/type_traits",
                "#include_next <type_traits>\n#error changed\n",
                specimen -> specimen.source().contains("#include <type_traits>")));
      }
      upsets.removeIf(upset -> specimens.stream().noneMatch(upset.affects()));
      return upsets;
    }

    /** However many tests it affects, this is one run, and is caught only if none stays green. */
    void upset(Project project) throws Exception {
      List<Upset> upsets = upsets(project);
      Upset upset = upsets.get(random.nextInt(upsets.size()));
      Map<String, String> settings = new TreeMap<>(project.settings);
      List<Path> files = new ArrayList<>();
      if (upset.key().contains("/")) {
        project.modules.forEach(module -> files.add(project.place(module, upset.key())));
      } else {
        Project.add(settings, upset.key(), upset.value());
      }
      for (Path file : files) {
        put(file, upset.value());
      }
      Seen seen = project.check(settings);
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      String escape = seen.exit() == 0 ? "exit 0" : "";
      // In a reactor, one module may be refused while another runs.
      for (String module : project.modules) {
        List<Specimen> own =
            specimens.stream().filter(each -> project.moduleOf(each).equals(module)).toList();
        List<String> notRed =
            own.stream()
                .filter(upset.affects())
                .map(Specimen::test)
                .filter(test -> !seen.red().contains(test))
                .toList();
        List<Path> green =
            seen.greenReports().stream()
                .filter(report -> module.equals(".") || report.startsWith(module))
                .toList();
        boolean refused = own.stream().map(Specimen::test).noneMatch(seen.red()::contains);
        if (escape.isEmpty() && !notRed.isEmpty()) {
          if (!refused) {
            escape = "not red: " + notRed;
          } else if (!green.isEmpty()) {
            escape = "no test is red, and these reports are green: " + green;
          }
        }
      }
      runs.add(new Judged(upset.label(), "the whole run", escape));
    }

    void breakTests(Project project) throws Exception {
      // One changed library makes --incremental run everything, and would hide that it missed
      // another.
      Map<String, List<Victim>> waves = new TreeMap<>();
      for (Victim victim : victims) {
        String wave = mode == Mode.INCREMENTAL ? victim.input() : "";
        waves.computeIfAbsent(wave, key -> new ArrayList<>()).add(victim);
      }
      List<Specimen> sound = new ArrayList<>(specimens);
      for (List<Victim> wave : waves.values()) {
        Set<String> folders = new TreeSet<>();
        for (Victim victim : wave) {
          folders.addAll(project.write(victim.specimen(), victim.label()));
          sound.remove(victim.specimen());
        }
        for (String folder : folders) {
          project.build(folder);
        }
        Seen seen = project.check(project.settings);
        expectGreen(seen, sound, "the run with broken tests");
        for (Victim victim : wave) {
          String test = victim.specimen().test();
          String escape = seen.exit() == 0 ? "red, but exit 0" : "";
          if (!seen.red().contains(test)) {
            escape = seen.green().contains(test) ? "green" : "skipped or not reported";
          }
          runs.add(new Judged(victim.label(), test, escape));
        }
      }
    }

    String progress() {
      return trouble.lines().findFirst().orElse(tally(runs) + " caught");
    }

    String title() {
      return "round %d (%s, %s)".formatted(number, mode.title, flavour);
    }
  }

  public static void main(String[] args) throws Exception {
    Map<String, Integer> options = new HashMap<>(Map.of("--seed", 1, "--runs", 96, "--round", -1));
    for (int i = 0; i < args.length; i += 2) {
      if (!options.containsKey(args[i])
          || i + 1 == args.length
          || !args[i + 1].matches("\\d{1,9}")) {
        refuse("usage: run [--seed N] [--runs N] [--round N]");
      }
      options.put(args[i], Integer.valueOf(args[i + 1]));
    }
    int seed = options.get("--seed");
    int runs = options.get("--runs");
    int only = options.get("--round");
    int count = Math.max(Mode.values().length, (runs + RUNS_PER_ROUND - 1) / RUNS_PER_ROUND);
    if (runs < 2 * count) {
      refuse("--runs must be at least " + 2 * count + ": a set-up and a test for each mode");
    } else if (only >= count) {
      refuse("--round must be less than " + count);
    }
    String version = output(HOME, DGRUN, "--version").replaceAll("\u001b\\[[0-9;]*m|dgrun ", "");
    Path gccSuite = Path.of(output(HOME, HOME.resolve("../gcc-suite").toString()));
    Path scratch = Files.createTempDirectory("sabotage").toRealPath();

    List<Round> rounds = new ArrayList<>();
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<Future<Round>> started = new ArrayList<>();
      for (int number = 0; number < count; number++) {
        Round round = new Round(seed, number, (runs + number) / count, version);
        Path folder = scratch.resolve("round-" + number);
        if (only < 0 || only == number) {
          started.add(
              cores.submit(
                  () -> {
                    round.play(folder, gccSuite);
                    System.err.println(round.title() + ": " + round.progress());
                    if (only < 0) {
                      output(scratch, "rm", "-rf", folder.toString());
                    }
                    return round;
                  }));
        }
      }
      for (Future<Round> round : started) {
        rounds.add(round.get());
      }
    } finally {
      cores.shutdownNow();
    }
    if (only < 0) {
      Files.delete(scratch);
    } else {
      System.out.println("The project and its logs are in " + scratch.resolve("round-" + only));
    }
    System.exit(
        report(rounds, "it/sabotage/run --seed %d --runs %d --round ".formatted(seed, runs)));
  }

  /** Prints the table and the survivors, and returns the exit code. */
  static int report(List<Round> rounds, String again) {
    String row = "%-14s" + "%11s".repeat(KINDS.size() + 1) + "%n";
    System.out.printf(row, cells("caught/broken", kind -> kind, "all"));
    for (Mode mode : Mode.values()) {
      printRow(row, mode.title, rounds.stream().filter(round -> round.mode == mode).toList());
    }
    printRow(row, "all", rounds);

    Map<String, Long> shortcuts = new TreeMap<>();
    int runs = 0;
    int survivors = 0;
    int troubled = 0;
    for (Round round : rounds) {
      round.shortcuts.forEach((name, tests) -> shortcuts.merge(name, tests, Long::sum));
      runs += round.runs.size();
      for (Judged run : round.runs) {
        if (!run.escape().isEmpty()) {
          survivors++;
          System.out.printf(
              "%nSURVIVOR in %s: %s%n  %s: %s%n  again: %s%n",
              round.title(), run.label(), run.test(), run.escape(), again + round.number);
        }
      }
      if (!round.trouble.isEmpty()) {
        troubled++;
        System.out.printf(
            "%nNO PROOF in %s: %s%n  again: %s%n",
            round.title(), round.trouble, again + round.number);
      }
    }
    System.out.println("\nSound tests seen to take a shortcut: " + shortcuts);
    System.out.printf(
        "%d runs, %d survivors, %d rounds without proof%n", runs, survivors, troubled);
    return survivors > 0 ? 1 : troubled > 0 ? 2 : 0;
  }

  static void printRow(String format, String title, List<Round> rounds) {
    List<Judged> runs = rounds.stream().flatMap(round -> round.runs.stream()).toList();
    UnaryOperator<String> cell =
        kind -> tally(runs.stream().filter(run -> run.kind().equals(kind)).toList());
    System.out.printf(format, cells(title, cell, tally(runs)));
  }

  static Object[] cells(String first, UnaryOperator<String> ofKind, String last) {
    return Stream.of(Stream.of(first), KINDS.stream().map(ofKind), Stream.of(last))
        .flatMap(cells -> cells)
        .toArray();
  }

  static String tally(List<Judged> runs) {
    long caught = runs.stream().filter(run -> run.escape().isEmpty()).count();
    return runs.isEmpty() ? "-" : caught + "/" + runs.size();
  }

  static void refuse(String message) {
    System.err.println(message);
    System.exit(2);
  }

  static boolean has(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  static String tail(Path log) throws IOException {
    List<String> lines = Files.readAllLines(log);
    return lines.subList(Math.max(0, lines.size() - 30), lines.size()).stream()
        .map(line -> "\n  | " + line)
        .collect(joining());
  }

  static void put(Path file, String text) throws IOException {
    if (text.isBlank()) {
      Files.delete(file);
    } else {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }

  static List<Path> files(Path folder, String pattern) throws IOException {
    Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> matches.test(path.toString())).sorted().toList();
    }
  }

  static String output(Path folder, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String text = new String(process.getInputStream().readAllBytes()).strip();
    if (process.waitFor() != 0) {
      throw new NoProof("this failed: " + String.join(" ", command));
    }
    return text;
  }

  static void tool(String name, String... arguments) throws NoProof {
    if (ToolProvider.findFirst(name).orElseThrow().run(System.err, System.err, arguments) != 0) {
      throw new NoProof("this failed: " + name + " " + String.join(" ", arguments));
    }
  }
}
