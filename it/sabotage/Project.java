package sabotage;

import static sabotage.Tools.DGRUN;
import static sabotage.Tools.HOME;
import static sabotage.Tools.files;
import static sabotage.Tools.has;
import static sabotage.Tools.output;
import static sabotage.Tools.put;
import static sabotage.Tools.tail;
import static sabotage.Tools.tool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A project on disk, and the way that one mode runs it. */
final class Project {
  static final Pattern RESULT =
      Pattern.compile(
          "(?m)^\\{\"type\":\"test\",\"name\":\"([^\"]+)\".*?\"verdict\":\"(\\w+)\",\"failed\":(\\w+)");
  static final Pattern JUNIT_CASE =
      Pattern.compile("<testcase name=\"(?:[^\"]* )?([^\" ]+)\"[^>]*>\\s*(?=<(\\w+)|)");

  /** What a user sees after one invocation. A test is in neither set if skipped or not reported. */
  record Seen(int exit, Set<String> green, Set<String> red, List<Path> greenReports, Path log) {}

  final Path root;
  final Mode mode;
  final Flavour flavour;
  final CMakeBuild cmake;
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
    cmake = round.cmake;
    modules = mode == Mode.REACTOR ? List.of("first", "second") : List.of(".");
    suite = flavour == Flavour.LIBSTDCXX ? "libstdc++-v3/testsuite" : "src/test/dg";
    reactorGoal = round.random.nextBoolean() ? "verify" : "test-compile dgrun:check";

    // With one job, a header is precompiled before the first test. Rounds fill the other cores.
    settings.put("jobs", "1");
    if (flavour != Flavour.JAVA && !mode.usesCMake()) {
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
      if (!use.isEmpty() && !mode.usesCMake()) {
        add(settings, flavour == Flavour.JAVA ? "classpath" : "ldflags", use);
      }
    }
    if (mode.usesMaven()) {
      new Poms(this, round.version).write();
    } else if (mode.usesCMake()) {
      cmake.write(root, suite, folders);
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
    Map<String, String> sound = specimen.files("");
    Map<String, String> texts = specimen.files(label);
    sound.keySet().forEach(path -> texts.putIfAbsent(path, ""));
    for (String path : texts.keySet()) {
      if (label.isEmpty() || !texts.get(path).equals(sound.get(path))) {
        put(place(module, path), texts.get(path));
        folders.add(path.split("/")[0]);
      }
    }
    return folders;
  }

  /** Builds the library in a folder, if it holds one, and returns what names it to dgrun. */
  String build(String folder) throws Exception {
    Path at = root.resolve(folder);
    if (mode.usesCMake() && CMakeBuild.LIBRARIES.containsKey(folder)) {
      return "";
    }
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

  /** Runs the suite as a user would. Earlier reports stay, so that stale ones can be seen. */
  Seen check(Map<String, String> given) throws Exception {
    Path log = root.resolve("invocation-" + ++invocations + ".log");
    List<String> options = new ArrayList<>();
    given.forEach(
        (key, value) ->
            options.add(
                (mode.usesMaven() ? "-Ddgrun." + key : "--" + key.replace("Flags", "-flags"))
                    + "="
                    + value));
    List<String> command =
        new ArrayList<>(
            mode.usesMaven() ? List.of("mvn", "-B", Poms.PROPERTY) : List.of(DGRUN, "check", "-v"));
    command.addAll(options);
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
          case CTEST -> throughCMake(log, options, CMakeBuild.CTEST);
          case CMAKE_TARGET -> throughCMake(log, options, CMakeBuild.TARGET);
        };
    Seen seen = new Seen(exit, new HashSet<>(), new HashSet<>(), new ArrayList<>(), log);
    for (Path report : reports("results\\.jsonl|TEST-[^/]*\\.xml|[^/]*\\.sum")) {
      read(report, seen);
    }
    return seen;
  }

  int throughCMake(Path log, List<String> options, String check) throws Exception {
    if (start(log, cmake.configure(options), "-B build") != 0
        || start(log, List.of("cmake"), "--build build") != 0) {
      throw new NoProof("CMake did not build the project" + tail(log));
    }
    return start(log, List.of(), check);
  }

  List<Path> reports(String name) throws IOException {
    String folders = "target/(dgrun|surefire)-reports(/junit-[^/]*)?|build(/dgrun/suite/reports)?";
    return files(root, ".*/(" + folders + ")/(" + name + ")");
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
    } else if (mode == Mode.CTEST) {
      for (Matcher test = CMakeBuild.CTEST_CASE.matcher(text); test.find(); ) {
        (test.group(2).equals("fail") ? seen.red() : seen.green()).add(test.group(1));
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
    builder.environment().keySet().removeAll(List.of("GITHUB_ACTIONS", "CFLAGS", "CXXFLAGS"));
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
