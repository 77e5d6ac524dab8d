package io.github.dgrun.internal.config;

import static io.github.dgrun.internal.config.Setting.Trait.COMMAS;
import static io.github.dgrun.internal.config.Setting.Trait.LAST_WINS;
import static io.github.dgrun.internal.config.Setting.Trait.NOT_AGAIN;
import static io.github.dgrun.internal.config.Setting.Trait.REPEATABLE;
import static io.github.dgrun.internal.config.Setting.Trait.REQUIRED;

import java.nio.file.Path;
import java.util.List;

/** Every setting of the runner's goals, group by group. Other modules declare theirs alike. */
public final class Schema {
  /** Where a suite is. */
  public static final SettingGroup SUITE = new SettingGroup();

  public static final Setting<Path> SRCDIR =
      SUITE.path(
          "--srcdir DIR",
          "The suite. Default: src/test/dg; on the command line, the current folder if that is missing.");
  public static final Setting<String> TOOL =
      SUITE.text(
          "--tool PROFILE",
          "The built-in profile. Default: the one that dgrun.toml extends, else dgrun.");

  /** Where reports go. */
  public static final SettingGroup OUTPUT = new SettingGroup();

  public static final Setting<Path> OUTDIR =
      OUTPUT.path(
          "--outdir DIR",
          "Where reports go. Default: target/dgrun-reports, or dgrun-reports with no pom.xml.",
          LAST_WINS);

  /** How much the console shows. */
  public static final SettingGroup CONSOLE = new SettingGroup();

  public static final Setting<Integer> VERBOSE =
      CONSOLE.level(
          "-v --verbose", "Level 1 shows every result, probe and finding; 2, every command too.");

  /** The tests that are named. */
  public static final SettingGroup NAMES = new SettingGroup();

  public static final Setting<String> PATTERNS =
      NAMES.text(
          "test: PATTERN",
          "A file, a folder or a glob, relative to the suite.",
          REPEATABLE,
          NOT_AGAIN);

  /** Which of those are built, and how many at once. */
  public static final SettingGroup SELECTION = new SettingGroup();

  public static final Setting<Path> FILES =
      SELECTION.path("--files LIST", "Take the tests that this file lists.", NOT_AGAIN);
  public static final Setting<String> INCLUDES =
      SELECTION.list("includes: --include GLOB", "Take only tests that match.", NOT_AGAIN);
  public static final Setting<String> EXCLUDES =
      SELECTION.list("excludes: --exclude GLOB", "Leave out tests that match.", NOT_AGAIN);
  public static final Setting<Integer> JOBS =
      SELECTION.number(
          "-j --jobs N", 1, "How many tests at once. Default: one for each core.", LAST_WINS);

  /** Compilers and their options. */
  public static final SettingGroup TOOLS = new SettingGroup();

  public static final Setting<String> CXX =
      TOOLS.text(
          "--cxx CMD",
          "The C++ compiler; check takes several. Default: g++, c++ or clang++.",
          REPEATABLE);
  public static final Setting<String> CC =
      TOOLS.text("--cc CMD", "The C compiler. Default: the C++ compiler's sibling.", REPEATABLE);
  public static final Setting<String> FLAGS =
      TOOLS.words("--flags FLAGS", "Flags for every C and C++ build.");
  public static final Setting<String> LDFLAGS =
      TOOLS.words("--ldflags FLAGS", "Flags for every link.");
  public static final Setting<String> LINKER =
      TOOLS.text("--linker NAME", "Link with mold, lld or gold.");
  public static final Setting<String> SANITIZE =
      TOOLS.list(
          "--sanitize LIST",
          "Build C and C++ with sanitizers: address,undefined or thread.",
          COMMAS);
  public static final Setting<Path> CMAKE =
      TOOLS.path(
          "--cmake DIR",
          "Take the compilers and flags that dgrun_discover_tests recorded here.",
          Setting.Trait.NOT_IN_MAVEN);
  public static final Setting<Path> JDK =
      TOOLS.path(
          "--jdk DIR",
          "The JDK for Java tests. Default: Maven's toolchain, or the one that runs dgrun.");
  public static final Setting<String> CLASSPATH =
      TOOLS.classPath(
          "--classpath CP",
          "The libraries and processors that Java tests have, after a Maven project's own.");
  public static final Setting<String> PROCESSOR_PATH =
      TOOLS.classPath(
          "--processor-path CP", "Annotation processors and javac plugins that tests do not see.");
  public static final Setting<String> JAVAC_FLAGS =
      TOOLS.words("--javac-flags FLAGS", "Flags for every javac.");
  public static final Setting<String> JVM_FLAGS =
      TOOLS.words("--jvm-flags FLAGS", "Flags for every test's JVM.");
  public static final Setting<Boolean> USE_MODULE_PATH =
      TOOLS.onOff(
          "useModulePath: --module-path",
          "Java tests see the project, or the class path's first module, as a client module does.");

  /** The groups of every goal that builds tests. */
  public static final List<SettingGroup> BUILDING =
      List.of(SUITE, OUTPUT, NAMES, SELECTION, CONSOLE, TOOLS);

  /** What only {@code check} and {@code check-compile} take. */
  public static final SettingGroup CHECK = new SettingGroup();

  public static final Setting<Boolean> INTERACTIVE =
      CHECK.onOff("--interactive", "Run the interactive tests, each with its .in file as input.");
  public static final Setting<String> KEYWORDS =
      CHECK.text(
          "--keywords EXPRESSION",
          "Run only the jtreg tests whose keys meet it, as in '!headful'.");
  public static final Setting<Path> PROBLEM_LISTS =
      CHECK.path(
          "problemLists: --problem-list FILE",
          "Skip the jtreg tests that it lists. Default: the suite's ProblemList.txt.",
          REPEATABLE);
  public static final Setting<Boolean> PLAIN =
      CHECK.onOff("--plain", "Take no shortcuts: plain commands, fresh processes, no kept builds.");
  public static final Setting<String> ENV =
      CHECK.list("--env NAME=VALUE", "Set a variable for every test.");
  public static final Setting<Boolean> DEBUG =
      CHECK.onOff("--debug", "Have one Java test wait for a debugger, with no time limit.");
  public static final Setting<Integer> DEBUG_PORT =
      CHECK.number("--debug-port PORT", 1, "Where it waits, on localhost. Default: 5005.");
  public static final Setting<Boolean> HOSTED =
      CHECK.onOff(
          "--hosted",
          "Have the suite's own Tcl judge every test, even where the profile agrees with it.");
  public static final Setting<Boolean> INCREMENTAL =
      CHECK.onOff("--incremental", "Reuse passing results whose inputs have not changed.");
  public static final Setting<Boolean> WHY =
      CHECK.onOff(
          "--why", "Run incrementally, and say of each test that runs which input changed.");
  public static final Setting<Path> CACHE_DIR =
      CHECK.path(
          "--cache-dir DIR",
          "Where builds and results are kept. Default: in XDG_CACHE_HOME, else in the output folder.",
          LAST_WINS);
  public static final Setting<Integer> CACHE_SIZE =
      CHECK.number(
          "--cache-size MIB", 1, "How large the cache may grow. Default: 2048.", LAST_WINS);
  public static final Setting<Path> KNOWN_FAILURES =
      CHECK.path("--known-failures FILE", "A manifest of failures that do not fail the run.");
  public static final Setting<Boolean> UPDATE_KNOWN_FAILURES =
      CHECK.onOff(
          "--update-known-failures",
          "Add new failures to the manifest, and drop those that now pass.",
          NOT_AGAIN);
  public static final Setting<Boolean> RERUN_FAILED =
      CHECK.onOff("--rerun-failed", "Take only the tests that failed in the last run.", NOT_AGAIN);
  public static final Setting<Integer> MAX_FAILURES =
      CHECK.number("--max-failures N", 1, "Stop after N failed tests.", LAST_WINS);
  public static final Setting<Integer> RETRIES =
      CHECK.number(
          "--retries N",
          0,
          "Try a failed test up to N more times; one that then passes is flaky.",
          LAST_WINS);
  public static final Setting<Boolean> FAIL_ON_FLAKY =
      CHECK.onOff("--fail-on-flaky", "Fail a test that passed only on a retry.");
  public static final Setting<Boolean> BISECT =
      CHECK.onOff(
          "--bisect",
          "For git bisect run: exit with 125 where this revision cannot say.",
          NOT_AGAIN);
  public static final Setting<Integer> REPEAT =
      CHECK.number("--repeat N", 1, "Run each test N times, or until it fails.");
  public static final Setting<Boolean> LIST_ONLY =
      CHECK.onOff("--list", "Show what would run, and why each other file would not.");
  public static final Setting<Path> CTEST_LIST =
      CHECK.path(
          "--ctest-list FILE",
          "Write the names of the tests for dgrun_discover_tests.",
          NOT_AGAIN,
          Setting.Trait.NOT_IN_MAVEN);
  public static final Setting<Path> COMPILE_COMMANDS =
      CHECK.path(
          "--compile-commands FILE",
          "Write a compile_commands.json for the tests, for clangd.",
          NOT_AGAIN);
  public static final Setting<Boolean> COVERAGE =
      CHECK.onOff(
          "--coverage", "Count the lines that C and C++ tests run, for gcovr or llvm-cov gcov.");
  public static final Setting<Keep> KEEP_WORK =
      CHECK.choice(
          "--keep-work failed|all",
          Keep.values(),
          "Keep these tests' working folders, in the output folder.",
          LAST_WINS);
  public static final Setting<Boolean> BLESS =
      CHECK.onOff(
          "--bless", "Rewrite dg-error, dg-warning and dg-output from what happens.", NOT_AGAIN);
  public static final Setting<String> SHARD =
      CHECK.text("--shard I/N", "Run only part I of N; merge joins the parts.", NOT_AGAIN);
  public static final Setting<Path> TIMINGS =
      CHECK.path(
          "--timings FILE",
          "Balance the shards by the times in this earlier results.jsonl.",
          NOT_AGAIN,
          LAST_WINS);
  public static final Setting<Integer> SLURM =
      CHECK.number(
          "--slurm N",
          1,
          "Run N shards as a Slurm job array, and merge them.",
          NOT_AGAIN,
          LAST_WINS);
  public static final Setting<String> SLURM_OPTIONS =
      CHECK.words("--slurm-options OPTIONS", "More arguments for sbatch.", NOT_AGAIN);
  public static final Setting<String> BOARDS =
      CHECK.text(
          "--target_board SPEC",
          "Boards and variations: unix{-m32,-m64}, qemu-aarch64, ssh-HOST.",
          REPEATABLE);
  public static final Setting<String> PERMUTE =
      CHECK.text(
          "--permute FLAGS",
          "Run again with these flags, and fail on each result that differs.",
          REPEATABLE);
  public static final Setting<Path> OBJDIR =
      CHECK.path("--objdir DIR", "Test the uninstalled library in this GCC build folder.");
  public static final Setting<String> RUNTEST_FLAGS =
      CHECK.text("runtestflags:", "Arguments of DejaGnu's runtest. Default: RUNTESTFLAGS.");

  /** What only {@code reduce} takes. */
  public static final SettingGroup REDUCE = new SettingGroup();

  public static final Setting<Integer> TIME_LIMIT =
      REDUCE.number(
          "--time-limit SECONDS", 1, "Stop with the best result so far. Default: 600.", LAST_WINS);
  public static final Setting<String> REFERENCE_COMPILER =
      REDUCE.text(
          "--reference-compiler CMD",
          "A second compiler, under which the test must go on passing.");
  public static final Setting<String> REFERENCE_FLAGS =
      REDUCE.text(
          "--reference-flags FLAGS", "Further flags, with which the test must go on passing.");

  /** What {@code lint} takes. */
  public static final SettingGroup LINT = new SettingGroup();

  public static final Setting<String> ALLOW = LINT.list("--allow RULE", "Turn a rule off.", COMMAS);

  /** What {@code merge} takes. */
  public static final SettingGroup MERGE = new SettingGroup();

  public static final Setting<String> SHARDS =
      MERGE.list("shards: SHARD_DIR", "A shard's output folder, or a folder that holds several.");

  /** What {@code compare} takes. */
  public static final SettingGroup COMPARE = new SettingGroup();

  public static final Setting<Path> OLD_SUM =
      COMPARE.path("oldSum: OLD", "The earlier run's .sum file.", REQUIRED);
  public static final Setting<Path> NEW_SUM =
      COMPARE.path("newSum: NEW", "The later run's .sum file.", REQUIRED);

  /**
   * No user's setting: the property {@code dgrunSlurmTask}, which tells the command that a Slurm
   * job repeats which part it is. Ordinary flags would not do, as a pom's configuration overrides
   * them.
   */
  public static final Setting<String> SLURM_TASK =
      new SettingGroup().text("dgrunSlurmTask:", "SHARD.TRY");

  /** Whose working folders outlive the run. */
  public enum Keep {
    NONE,
    FAILED,
    ALL
  }

  private Schema() {}
}
