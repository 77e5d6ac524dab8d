import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The twin test of dgrun_discover_tests. The script it/twins/cmake has its usage. */
public final class CMakeTwin {
  static final Path FILES = Path.of(System.getProperty("twin.home"), "cmake-files");
  static final String DGRUN = System.getProperty("twin.dgrun");
  static final Map<String, List<String>> CHOICES = choices();

  /** The projects of a batch are subfolders of one build, and share its compiler and generator. */
  static final int BATCH_SIZE = 5;

  /** The list in docs/cmake.md: what a test's program has under dgrun, whatever CMake gives. */
  static final Map<String, String> DOCUMENTED =
      Map.of(
          "own asserts", "1 1",
          "folder", ".+",
          "variable (PWD|OLDPWD|SHLVL|_)", ".*",
          "variable DGRUN", "=1",
          "variable (LANG|LC_ALL)", "=C",
          "variable GCC_COLORS", "=",
          "variable GCC_URLS", "=no",
          "library .*/libm[.-][^/]*", "loaded");

  static final String PREDEFINED =
      "NDEBUG __cplusplus __STDC_VERSION__ __STRICT_ANSI__ __OPTIMIZE__ __OPTIMIZE_SIZE__"
          + " __NO_INLINE__ __PIC__ __PIE__ _REENTRANT __FAST_MATH__ __NO_MATH_ERRNO__ __SSP_ALL__"
          + " __SSP_STRONG__ __CHAR_UNSIGNED__ __EXCEPTIONS __GXX_RTTI __VERSION__ FROM_VARIABLE";

  public static void main(String[] arguments) throws Exception {
    Map<String, Integer> options = new HashMap<>(Map.of("--seed", 1, "--projects", 10, "--batch", -1));
    for (int i = 0; i < arguments.length; i += 2) {
      if (!options.containsKey(arguments[i])
          || i + 1 == arguments.length
          || !arguments[i + 1].matches("\\d{1,9}")) {
        System.err.println("usage: it/twins/cmake [--seed N] [--projects N] [--batch N]");
        System.exit(2);
      }
      options.put(arguments[i], Integer.valueOf(arguments[i + 1]));
    }
    int seed = options.get("--seed");
    int projects = options.get("--projects");
    int only = options.get("--batch");
    int total = only < 0 ? projects : BATCH_SIZE;
    int passed =
        IntStream.range(0, (total + BATCH_SIZE - 1) / BATCH_SIZE)
            .parallel()
            .map(
                index ->
                    only < 0
                        ? tryBatch(seed, index, Math.min(BATCH_SIZE, total - index * BATCH_SIZE), false)
                        : tryBatch(seed, only, BATCH_SIZE, true))
            .sum();
    int failed = total - passed;
    System.out.printf("%d passed, %d failed%n", passed, failed);
    System.exit(failed == 0 && passed > 0 ? 0 : 1);
  }

  /** Returns how many of its projects agree. */
  static int tryBatch(int seed, int index, int size, boolean keep) {
    try {
      Batch batch = new Batch(seed, index, size);
      int agreeing = batch.run();
      System.out.printf(
          "batch %d (%s, %s, %s): %d of %d agree%n",
          index, batch.environment.get("CC"), batch.generator, batch.type, agreeing, size);
      if (agreeing < size || keep) {
        System.out.printf(
            "kept %s; again: it/twins/cmake --seed %d --batch %d%n", batch.top, seed, index);
      } else {
        new ProcessBuilder("rm", "-rf", batch.top.toString()).start().waitFor();
      }
      return agreeing;
    } catch (Exception e) {
      throw new IllegalStateException("batch " + index + " of seed " + seed, e);
    }
  }

  /** One configuring, build and run of CTest. */
  static final class Batch {
    final Path top = Files.createTempDirectory("cmake-twin-").toRealPath();
    final Map<String, String> environment = new TreeMap<>();
    final List<Project> projects = new ArrayList<>();
    final Path source;
    final String generator;
    final String type;

    Batch(int seed, int index, int size) throws IOException {
      // Random's first numbers hardly differ between neighbouring seeds.
      Dice dice = new Dice(new Random(new SplittableRandom(((long) seed << 32) + index).nextLong()));
      source = top.resolve(dice.pick("plain", "two words", "café"));
      generator = dice.pick("Ninja", "Unix Makefiles", "Ninja Multi-Config");
      type =
          generator.endsWith("Config")
              ? dice.pick("Debug", "Release", "RelWithDebInfo")
              : dice.pick("", "Debug", "Release", "RelWithDebInfo", "MinSizeRel");
      boolean clang = index % 2 == 1;
      environment.putAll(
          Map.of(
              "CC", clang ? "clang" : "gcc",
              "CXX", clang ? "clang++" : "g++",
              "PATH", System.getenv("PATH"),
              "HOME", top.toString(),
              "LANG", "C.UTF-8",
              "TWIN_INHERITED", "a b"));
      Stream.of("JAVA_HOME", "DGRUN_SHARE")
          .filter(name -> System.getenv(name) != null)
          .forEach(name -> environment.put(name, System.getenv(name)));
      if (dice.oneIn(3)) {
        environment.put("CXXFLAGS", dice.pick("-O1 -std=c++11", "-DFROM_VARIABLE=1 -O2"));
      }
      List<String> lines = new ArrayList<>();
      lines.add("cmake_minimum_required(VERSION " + dice.pick("3.10", "3.16", "3.21", "3.25") + ")");
      lines.add("project(twin C CXX)\nenable_testing()\nfind_package(dgrun REQUIRED)");
      // Clang's needs a linker plugin and an archiver that may not be installed.
      lines.add("set(twin_has_lto " + (clang ? "OFF" : "ON") + ")");
      lines.add("add_compile_definitions(_GNU_SOURCE)");
      dice.some(CHOICES.get("top"), 2).forEach(line -> lines.add(dice.resolve(line)));
      for (int i = 0; i < size; i++) {
        projects.add(new Project(source.resolve("p" + i), dice));
        lines.add("add_subdirectory(p" + i + ")");
      }
      write(source.resolve("CMakeLists.txt"), String.join("\n", lines) + "\n");
    }

    /** Returns how many projects agree. */
    int run() throws Exception {
      String build = source + " build";
      String dgrunRoot = "-DCMAKE_PREFIX_PATH=" + Path.of(DGRUN).getParent().getParent();
      String configuration = type.isEmpty() ? "None" : type;
      boolean green =
          run("cmake", "-S", source.toString(), "-B", build, "-G", generator, dgrunRoot, "-DCMAKE_BUILD_TYPE=" + type)
              && run("cmake", "--build", build, "--config", configuration, "-j2")
              && run("ctest", "--test-dir", build, "-C", configuration, "-j2", "--output-on-failure");
      int agreeing = (int) projects.stream().filter(Project::agrees).count();
      return green ? agreeing : Math.min(agreeing, projects.size() - 1);
    }

    boolean run(String... command) throws Exception {
      Path log = top.resolve("log");
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      builder.environment().clear();
      builder.environment().putAll(environment);
      Process process = builder.start();
      if (!process.waitFor(15, TimeUnit.MINUTES) || process.exitValue() != 0) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        List<String> said = read(log).lines().toList();
        System.out.println("FAILED " + String.join(" ", command));
        said.subList(Math.max(0, said.size() - 40), said.size()).forEach(System.out::println);
        return false;
      }
      return true;
    }
  }

  /** Some libraries, and a probe that uses them. */
  static final class Project {
    static final Pattern PLACEHOLDER = Pattern.compile("@([MDHSVW])@");

    final Path folder;
    final Dice dice;
    final List<String> macros = new ArrayList<>(List.of(PREDEFINED.split(" ")));
    final List<String> libraries = new ArrayList<>();
    final List<String> lines = new ArrayList<>();
    int names;

    Project(Path folder, Dice dice) {
      this.folder = folder;
      this.dice = dice;
      dice.some(CHOICES.get("folder"), 7).forEach(line -> lines.add(fill(line)));
      lines.add("add_library(%s MODULE \"%s\")".formatted(target("plugin"), source("c")));
      lines.add(
          "set_target_properties(%s PROPERTIES OUTPUT_NAME plugin LIBRARY_OUTPUT_DIRECTORY $<1:plugins>)"
              .formatted(target("plugin")));
      IntStream.range(0, 1 + dice.random.nextInt(3)).forEach(i -> addLibrary());
      addProbe();
      write(folder.resolve("CMakeLists.txt"), String.join("\n", lines) + "\n");
    }

    String target(String name) {
      return folder.getFileName() + "_" + name;
    }

    void addLibrary() {
      String name = target("library" + libraries.size());
      String kind = dice.pick("STATIC", "SHARED", "INTERFACE", "OBJECT");
      String[] scopes =
          kind.equals("INTERFACE")
              ? new String[] {"INTERFACE"}
              : new String[] {"PUBLIC", "PUBLIC", "INTERFACE", "PRIVATE"};
      if (kind.equals("INTERFACE")) {
        lines.add("add_library(" + name + " INTERFACE)");
      } else {
        Path file = folder.resolve(name + dice.pick(".c", ".cc"));
        write(
            file,
            """
            #ifdef __cplusplus
            extern "C"
            #endif
            __attribute__((visibility("default"))) int %s(void) { return %d; }
            """
                .formatted(name, libraries.size()));
        lines.add("add_library(%s %s \"%s\")".formatted(name, kind, file));
        lines.add("set_property(TARGET " + name + " PROPERTY POSITION_INDEPENDENT_CODE ON)");
        // Only a direct user gets an object library's code.
        if (!kind.equals("OBJECT")) {
          lines.add("target_compile_definitions(%s INTERFACE HAS_%s)".formatted(name, name));
        }
      }
      for (String other : dice.some(libraries, 2)) {
        lines.add("target_link_libraries(%s %s %s)".formatted(name, dice.pick(scopes), other));
      }
      for (String line : dice.some(CHOICES.get("library"), 7)) {
        lines.add(fill(line.replace("@T@", name).replace("@P@", dice.pick(scopes))));
      }
      libraries.add(name);
    }

    void addProbe() {
      String probe = "tests/probe" + dice.pick(".c", ".cc");
      String peer = target("peer");
      String link =
          Stream.concat(
                  Stream.of(libraries.get(libraries.size() - 1)),
                  dice.some(libraries, 2).stream()
                      .map(name -> dice.pick(name, inDebugOnly(name))))
              .collect(Collectors.joining(" "));
      String properties = property("ENVIRONMENT", "environment") + property("ENVIRONMENT_MODIFICATION", "modification");
      // An argument, unlike a list's element, has no escape for a semicolon.
      List<String> variables =
          dice.some(CHOICES.get("environment"), 2).stream()
              .map(line -> " \"" + fill(line).replace("\\\\;", ";") + "\"")
              .toList();
      lines.add("add_executable(%s %s)".formatted(peer, probe));
      lines.add("target_link_libraries(%s PRIVATE %s)".formatted(peer, link));
      // The list in docs/cmake.md: a test has the build's run path beside that for installed programs.
      lines.add("set_property(TARGET %s APPEND PROPERTY BUILD_RPATH ${CMAKE_INSTALL_RPATH})".formatted(peer));
      lines.add("set_property(TARGET %s PROPERTY BUILD_WITH_INSTALL_RPATH OFF)".formatted(peer));
      lines.add(
          "add_test(NAME %s COMMAND env%s $<TARGET_FILE:%s>)"
              .formatted(peer, String.join("", variables), peer));
      lines.add("set_tests_properties(%s PROPERTIES TIMEOUT 600%s)".formatted(peer, properties));
      lines.add(
          "dgrun_discover_tests(SRCDIR tests LINK %s OPTIONS -j1%s PROPERTIES TIMEOUT 600%s)"
              .formatted(link, each(variables, " --env%s"), properties));
      write(folder.resolve("checked.h"), read(FILES.resolve("checked.h")));
      write(folder.resolve("tests/helper.h"), read(FILES.resolve("helper.h")));
      write(
          folder.resolve(probe),
          read(FILES.resolve("probe.in"))
              .replace("@FOLDER@", folder.toString())
              .replace("@MACROS@", each(macros, "  MACRO(%s)\n"))
              .replace("@DECLARATIONS@", each(libraries, "int %s(void);\n"))
              .replace("@CALLS@", each(libraries, "#ifdef HAS_%1$s\n  fprintf(out, \" %%d\", %1$s());\n#endif\n")));
    }

    /** Under Ninja Multi-Config, CMake 3.25 fails its own build if that is an object library. */
    String inDebugOnly(String library) {
      boolean objects = lines.stream().anyMatch(line -> line.contains(library + " OBJECT "));
      return objects ? library : "$<$<CONFIG:Debug>:" + library + ">";
    }

    String property(String name, String section) {
      List<String> values = dice.some(CHOICES.get(section), 3).stream().map(this::fill).toList();
      return " " + name + " \"" + String.join(";", values) + "\"";
    }

    String fill(String line) {
      return PLACEHOLDER
          .matcher(dice.resolve(line).replace(":plugin", ":" + target("plugin")))
          .replaceAll(found -> Matcher.quoteReplacement(create(found.group(1))));
    }

    String create(String kind) {
      String name = kind + names++;
      switch (kind) {
        case "M" -> macros.add(name);
        case "D" -> {
          Path include = folder.resolve(name + dice.pick("", " x"));
          write(
              include.resolve("which.h"),
              "FOLDER(\"%s\")\n#if __has_include_next(<which.h>)\n#include_next <which.h>\n#endif\n"
                  .formatted(name));
          return include.toString();
        }
        case "H" -> {
          write(folder.resolve(name + ".h"), "#define " + create("M") + " 6\n");
          return folder.resolve(name + ".h").toString();
        }
        case "S" -> {
          return source(dice.pick("c", "cc")).toString();
        }
        case "W" -> {
          return dice.pick(CHOICES.get("words").toArray(String[]::new));
        }
        default -> {}
      }
      return name;
    }

    /** A source that shows in the environment of a program that has it. */
    Path source(String ending) {
      String name = "linked" + names++;
      Path file = folder.resolve(name + "." + ending);
      write(
          file,
          """
          #include <stdlib.h>
          __attribute__((constructor)) static void %s(void) { setenv("%s", "", 1); }
          """
              .formatted(name, name));
      return file;
    }

    boolean agrees() {
      Map<String, String> cmake = facts("cmake.txt");
      Map<String, String> dgrun = facts("dgrun.txt");
      if (cmake.isEmpty() || dgrun.isEmpty()) {
        System.out.println(folder + ": the probe did not run under " + (cmake.isEmpty() ? "CMake" : "dgrun"));
        return false;
      }
      boolean agrees = true;
      TreeSet<String> all = new TreeSet<>(cmake.keySet());
      all.addAll(dgrun.keySet());
      for (String fact : all) {
        String found = dgrun.getOrDefault(fact, "absent");
        String expected =
            DOCUMENTED.entrySet().stream()
                .filter(entry -> fact.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Pattern.quote(cmake.getOrDefault(fact, "absent")));
        if (!found.matches(expected)) {
          System.out.printf("%s: %s: CMake %s, dgrun %s%n", folder, fact, cmake.getOrDefault(fact, "absent"), found);
          agrees = false;
        }
      }
      return agrees;
    }

    Map<String, String> facts(String name) {
      Path file = folder.resolve(name);
      return (Files.exists(file) ? read(file) : "")
          .lines()
          .map(line -> line.split("\t", 2))
          .collect(Collectors.toMap(fact -> fact[0], fact -> fact[1], (one, other) -> one + other));
    }
  }

  record Dice(Random random) {
    static final Pattern ALTERNATIVES = Pattern.compile("<\\[(.*?)]>");

    String pick(String... values) {
      return values[random.nextInt(values.length)];
    }

    boolean oneIn(int times) {
      return random.nextInt(times) == 0;
    }

    List<String> some(List<String> values, int most) {
      return values.isEmpty()
          ? List.of()
          : random.ints(random.nextInt(most + 1), 0, values.size()).distinct().mapToObj(values::get).toList();
    }

    String resolve(String line) {
      return ALTERNATIVES
          .matcher(line.replace(")\\n", ")\n"))
          .replaceAll(found -> Matcher.quoteReplacement(pick(found.group(1).split("\\|", -1))));
    }
  }

  static Map<String, List<String>> choices() {
    Map<String, List<String>> sections = new HashMap<>();
    List<String> section = null;
    for (String line : read(FILES.resolve("choices.txt")).lines().toList()) {
      if (line.matches("\\[[a-z]+]")) {
        section = sections.computeIfAbsent(line.replaceAll("\\W", ""), name -> new ArrayList<>());
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        Objects.requireNonNull(section).add(line);
      }
    }
    return sections;
  }

  static String each(List<String> values, String format) {
    return values.stream().map(format::formatted).collect(Collectors.joining());
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
