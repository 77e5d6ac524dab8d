package sabotage;

import static sabotage.Tools.HOME;
import static sabotage.Tools.files;
import static sabotage.Tools.has;
import static sabotage.Tools.put;
import static sabotage.Tools.tail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import sabotage.Project.Seen;

/** One project in one mode. It depends on nothing but the seed, its number and its size. */
final class Round {
  static final int CROWD = 5;
  static final String BLESSED = "set-up: blessed while a header is missing";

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

  final int number;
  final int size;
  final String version;
  final Random random;
  final Mode mode;
  final Flavour flavour;
  final CMakeBuild cmake;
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
    // Each lap has every mode, and four laps have each mode with each of its flavours.
    int place = number % Mode.values().length;
    int lap = number / Mode.values().length;
    mode = Mode.values()[place];
    flavour = mode.flavours().get(Math.floorMod(seed + place + lap, mode.flavours().size()));
    cmake = CMakeBuild.of(flavour, lap);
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
    Map<String, Boolean> has =
        Map.of(
            "gcc",
            flavour == Flavour.GCC,
            "plugin",
            mode.usesPlugin(),
            "release",
            mode.usesCMake() && cmake.hasNdebug());
    catalogue.removeIf(each -> !each.tags().stream().allMatch(tag -> has.getOrDefault(tag, true)));
    List<Victim> deck = new ArrayList<>();
    catalogue.forEach(each -> each.labels().forEach(label -> deck.add(new Victim(each, label))));
    Collections.shuffle(deck, random);
    // Few rounds can draw these, so each of them does.
    deck.sort(
        Comparator.comparing(
            card -> Collections.disjoint(card.specimen().tags(), Set.of("plugin", "release"))));
    List<Specimen> sound = new ArrayList<>(List.of(catalogue.get(0)));
    for (int i = 0; i < size - 1; i++) {
      Victim card = deck.get(i % deck.size());
      victims.add(new Victim(adopt(card.specimen()), card.label()));
      if (i % 4 == 0 || card.specimen().tags().contains("crowd")) {
        sound.add(card.specimen());
      }
    }
    // CTest gives each test a process, which shares no header.
    int crowd =
        mode == Mode.CTEST ? 1 : mode == Mode.SHARDS || mode == Mode.REACTOR ? 2 * CROWD : CROWD;
    for (Specimen each : sound.stream().distinct().toList()) {
      for (int i = 0; i < (each.tags().contains("crowd") ? crowd : 1); i++) {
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
      if (mode == Mode.PLAIN || mode == Mode.DEFAULT) {
        upsets.add(new Upset(BLESSED, "flags", "-include " + absent + ".h", all));
      }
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
    if (upset.label().equals(BLESSED)) {
      settings.put("bless", "true");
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
        String test = victim.specimen().test(victim.label());
        String escape = seen.exit() == 0 ? "red, but exit 0" : "";
        if (!seen.red().contains(test)) {
          escape = seen.green().contains(test) ? "green" : "skipped or not reported";
        }
        runs.add(new Judged(victim.label(), test, escape));
      }
    }
  }

  String progress() {
    return trouble.lines().findFirst().orElse(Sabotage.tally(runs) + " caught");
  }

  String title() {
    String build = mode.usesCMake() ? ", " + cmake.title() : "";
    return "round %d (%s, %s%s)".formatted(number, mode.title, flavour, build);
  }
}
