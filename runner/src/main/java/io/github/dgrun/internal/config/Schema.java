package io.github.dgrun.internal.config;

import static io.github.dgrun.internal.config.Setting.Kind.CLASS_PATH;
import static io.github.dgrun.internal.config.Setting.Kind.LIST;
import static io.github.dgrun.internal.config.Setting.Kind.WORDS;
import static io.github.dgrun.internal.config.Setting.Trait.COMMAS;
import static io.github.dgrun.internal.config.Setting.Trait.LAST_WINS;
import static io.github.dgrun.internal.config.Setting.Trait.NOT_AGAIN;
import static io.github.dgrun.internal.config.Setting.Trait.REPEATABLE;
import static io.github.dgrun.internal.config.Setting.Trait.REQUIRED;

import java.nio.file.Path;

/** Every setting of the runner's goals, group by group. Other modules declare theirs alike. */
public final class Schema {
  /** Where a suite is. */
  public static final SettingGroup SUITE = new SettingGroup();

  public static final Setting<Path> SRCDIR =
      SUITE.path(
          "srcdir",
          "--srcdir DIR",
          "The suite. Default: src/test/dg; on the command line, the current folder if that is missing.");
  public static final Setting<String> TOOL =
      SUITE.text(
          "tool",
          "--tool PROFILE",
          "The built-in profile. Default: the one that dgrun.toml extends, else dgrun.");

  /** Where reports go. */
  public static final SettingGroup OUTPUT = new SettingGroup();

  public static final Setting<Path> OUTDIR =
      OUTPUT.path(
          "outdir",
          "--outdir DIR",
          "Where reports go. Default: target/dgrun-reports, or dgrun-reports with no pom.xml.",
          LAST_WINS);

  /** How much the console shows. */
  public static final SettingGroup CONSOLE = new SettingGroup();

  public static final Setting<Integer> VERBOSE =
      CONSOLE.level(
          "verbose",
          "-v --verbose",
          "Level 1 shows every result, probe and finding; 2, every command too.");

  /** The tests that are named. */
  public static final SettingGroup NAMES = new SettingGroup();

  public static final Setting<String> PATTERNS =
      NAMES.text(
          "test",
          "PATTERN",
          "A file, a folder or a glob, relative to the suite.",
          REPEATABLE,
          NOT_AGAIN);

  /** Which of those are built, and how many at once. */
  public static final SettingGroup SELECTION = new SettingGroup();

  public static final Setting<Path> FILES =
      SELECTION.path("files", "--files LIST", "Take the tests that this file lists.", NOT_AGAIN);
  public static final Setting<String> INCLUDES =
      SELECTION.text(LIST, "includes", "--include GLOB", "Take only tests that match.", NOT_AGAIN);
  public static final Setting<String> EXCLUDES =
      SELECTION.text(LIST, "excludes", "--exclude GLOB", "Leave out tests that match.", NOT_AGAIN);
  public static final Setting<Integer> JOBS =
      SELECTION.number(
          "jobs",
          "-j --jobs N",
          1,
          "How many tests at once. Default: one for each core.",
          LAST_WINS);

  /** Compilers and their options. */
  public static final SettingGroup TOOLS = new SettingGroup();

  public static final Setting<String> CXX =
      TOOLS.text("cxx", "--cxx CMD", "The C++ compiler. Default: g++, c++ or clang++.");
  public static final Setting<String> CC =
      TOOLS.text("cc", "--cc CMD", "The C compiler. Default: the C++ compiler's sibling.");
  public static final Setting<String> FLAGS =
      TOOLS.text(WORDS, "flags", "--flags FLAGS", "Flags for every C and C++ build.");
  public static final Setting<String> LDFLAGS =
      TOOLS.text(WORDS, "ldflags", "--ldflags FLAGS", "Flags for every link.");
  public static final Setting<String> LINKER =
      TOOLS.text("linker", "--linker NAME", "Link with mold, lld or gold.");
  public static final Setting<Path> JDK =
      TOOLS.path(
          "jdk",
          "--jdk DIR",
          "The JDK for Java tests. Default: Maven's toolchain, or the one that runs dgrun.");
  public static final Setting<String> CLASSPATH =
      TOOLS.text(
          CLASS_PATH,
          "classpath",
          "--classpath CP",
          "The libraries and processors that Java tests have, after a Maven project's own.");
  public static final Setting<String> PROCESSOR_PATH =
      TOOLS.text(
          CLASS_PATH,
          "processorPath",
          "--processor-path CP",
          "Annotation processors and javac plugins that tests do not see.");
  public static final Setting<String> JAVAC_FLAGS =
      TOOLS.text(WORDS, "javacFlags", "--javac-flags FLAGS", "Flags for every javac.");
  public static final Setting<String> JVM_FLAGS =
      TOOLS.text(WORDS, "jvmFlags", "--jvm-flags FLAGS", "Flags for every test's JVM.");

  /** What only {@code check} and {@code check-compile} take. */
  public static final SettingGroup CHECK = new SettingGroup();

  public static final Setting<Boolean> INTERACTIVE =
      CHECK.onOff(
          "interactive",
          "--interactive",
          "Run the interactive tests, each with its .in file as input.");
  public static final Setting<Boolean> PLAIN =
      CHECK.onOff(
          "plain",
          "--plain",
          "Take no shortcuts: plain commands, fresh processes, no kept builds.");
  public static final Setting<Boolean> INCREMENTAL =
      CHECK.onOff(
          "incremental", "--incremental", "Reuse passing results whose inputs have not changed.");
  public static final Setting<Path> KNOWN_FAILURES =
      CHECK.path(
          "knownFailures",
          "--known-failures FILE",
          "A manifest of failures that do not fail the run.");
  public static final Setting<Boolean> UPDATE_KNOWN_FAILURES =
      CHECK.onOff(
          "updateKnownFailures",
          "--update-known-failures",
          "Add new failures to the manifest, and drop those that now pass.",
          NOT_AGAIN);
  public static final Setting<Boolean> RERUN_FAILED =
      CHECK.onOff(
          "rerunFailed",
          "--rerun-failed",
          "Take only the tests that failed in the last run.",
          NOT_AGAIN);
  public static final Setting<Integer> MAX_FAILURES =
      CHECK.number("maxFailures", "--max-failures N", 1, "Stop after N failed tests.", LAST_WINS);
  public static final Setting<Integer> RETRIES =
      CHECK.number(
          "retries",
          "--retries N",
          0,
          "Try a failed test up to N more times; one that then passes is flaky.",
          LAST_WINS);
  public static final Setting<Integer> REPEAT =
      CHECK.number("repeat", "--repeat N", 1, "Run each test N times, or until it fails.");
  public static final Setting<Boolean> LIST_ONLY =
      CHECK.onOff("list", "--list", "Show what would run, and why each other file would not.");
  public static final Setting<Keep> KEEP_WORK =
      CHECK.choice(
          "keepWork",
          "--keep-work failed|all",
          Keep.class,
          "Keep these tests' working folders, in the output folder.",
          LAST_WINS);
  public static final Setting<Boolean> BLESS =
      CHECK.onOff(
          "bless",
          "--bless",
          "Rewrite dg-error, dg-warning and dg-output from what happens.",
          NOT_AGAIN);
  public static final Setting<String> SHARD =
      CHECK.text("shard", "--shard I/N", "Run only part I of N; merge joins the parts.", NOT_AGAIN);
  public static final Setting<Path> TIMINGS =
      CHECK.path(
          "timings",
          "--timings FILE",
          "Balance the shards by the times in this earlier results.jsonl.",
          NOT_AGAIN,
          LAST_WINS);
  public static final Setting<Integer> SLURM =
      CHECK.number(
          "slurm",
          "--slurm N",
          1,
          "Run N shards as a Slurm job array, and merge them.",
          NOT_AGAIN,
          LAST_WINS);
  public static final Setting<String> SLURM_OPTIONS =
      CHECK.text(
          WORDS,
          "slurmOptions",
          "--slurm-options OPTIONS",
          "More arguments for sbatch.",
          NOT_AGAIN);
  public static final Setting<String> BOARDS =
      CHECK.text(
          "target_board",
          "--target_board SPEC",
          "Boards and variations: unix{-m32,-m64}, qemu-aarch64, ssh-HOST.",
          REPEATABLE);
  public static final Setting<String> PERMUTE =
      CHECK.text(
          "permute",
          "--permute FLAGS",
          "Run again with these flags, and fail on each result that differs.",
          REPEATABLE);
  public static final Setting<Path> OBJDIR =
      CHECK.path(
          "objdir", "--objdir DIR", "Test the uninstalled library in this GCC build folder.");
  public static final Setting<String> RUNTEST_FLAGS =
      CHECK.text("runtestflags", "", "Arguments of DejaGnu's runtest. Default: RUNTESTFLAGS.");

  /** What {@code lint} takes. */
  public static final SettingGroup LINT = new SettingGroup();

  public static final Setting<String> ALLOW =
      LINT.text(LIST, "allow", "--allow RULE", "Turn a rule off.", COMMAS);

  /** What {@code merge} takes. */
  public static final SettingGroup MERGE = new SettingGroup();

  public static final Setting<String> SHARDS =
      MERGE.text(
          LIST, "shards", "SHARD_DIR", "A shard's output folder, or a folder that holds several.");

  /** What {@code compare} takes. */
  public static final SettingGroup COMPARE = new SettingGroup();

  public static final Setting<Path> OLD_SUM =
      COMPARE.path("oldSum", "OLD", "The earlier run's .sum file.", REQUIRED);
  public static final Setting<Path> NEW_SUM =
      COMPARE.path("newSum", "NEW", "The later run's .sum file.", REQUIRED);

  /**
   * No user's setting: the property {@code dgrunSlurmTask}, which tells the command that a Slurm
   * job repeats which part it is. Ordinary flags would not do, as a pom's configuration overrides
   * them.
   */
  public static final Setting<String> SLURM_TASK =
      new SettingGroup().text("dgrunSlurmTask", "", "SHARD.TRY");

  /** Whose working folders outlive the run. */
  public enum Keep {
    NONE,
    FAILED,
    ALL
  }

  private Schema() {}
}
