package io.github.dgrun.cli;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small DejaGnu suite for the tool "twin", made from a seed. */
final class GeneratedSuite {
  private static final List<String> VERDICTS =
      List.of(
          "pass",
          "pass",
          "pass",
          "fail",
          "xfail",
          "xpass",
          "untested",
          "unsupported",
          "unresolved");
  private static final List<String> TARGETS =
      List.of("*-*-*", "none-*-*", "*-*-linux* 12", "bug/7 *-*-*", "none-*-* 9");
  private static final List<String> TEXTS =
      List.of(
          "plain", "two  blanks", "\\[x\\] \\$y", "caf\\u00e9", "a\\tb", "first\\nsecond", "-dash");

  private final Random random;
  private final Path suite;

  /** Whether its drivers may run at once, and so leave nothing for each other. */
  private final boolean independent;

  private String own = "";
  private int count;

  GeneratedSuite(long seed, Path suite) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.suite = suite;
    independent = random.nextInt(4) == 0;
  }

  /** Writes it, and gives the text of its {@code site.exp}. */
  String write() {
    // Each worker calls twin_exit, so there its result must not be named after the last driver.
    String forget =
        independent ? "unset -nocomplain ::pf_prefix; lassign {0 0} ::prms_id ::bug_id; " : "";
    String library =
        """
        set total 0
        proc judge {name good} { if {$good} { pass $name } else { fail $name } }
        proc twin-dg-test {file action flags} { list [exec sed -n s/^says.//p $file] "" }
        """
            + (independent ? "if {[info exists GDB_PARALLEL]} {}\n" : "")
            + maybe("proc twin_init {file} { set ::pf_prefix [file tail $file]: }")
            + maybe("proc twin_finish {} { pass \"finished $::subdir\" }")
            + maybe(
                "proc twin_exit {} { " + forget + pick(List.of("pass", "fail")) + " \"the end\" }")
            + maybe("proc twin_version {} { clone_output \"twin version 1\" }");
    boolean hasLibrary = random.nextBoolean();
    if (hasLibrary) {
      Disk.replace(suite.resolve("lib/twin.exp"), library);
    }
    Disk.replace(
        suite.resolve("config/" + pick(List.of("default", "unix")) + ".exp"),
        "load_lib dg.exp\n" + (hasLibrary ? "" : library));
    Disk.replace(suite.resolve("config/base-config.exp"), "set base " + random.nextInt(9) + "\n");
    for (int driver = 0, drivers = 1 + random.nextInt(4); driver < drivers; driver++) {
      own = "d" + driver;
      Path folder = suite.resolve(pick(List.of("twin.a", "twin.b", "twin.a/deep", "twin-c")));
      Disk.replace(folder.resolve(own + "a.t"), "{ dg-error one }\nsays t:1: one\n");
      Disk.replace(
          folder.resolve(own + "b.t"), pick(List.of("", "says stray\n", "{ dg-warning w }\n")));
      Disk.replace(folder.resolve(own + ".exp"), statements(2 + random.nextInt(7)) + ending());
    }
    return "set mode none\n"
        + (!independent && random.nextInt(8) == 0
            ? "set MULTIPASS {{one mode=1} {two mode=2}}\n"
            : "");
  }

  private String statements(int number) {
    return Stream.generate(this::statement)
        .limit(number)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private String statement() {
    String name = own + "." + count++;
    return switch (random.nextInt(9)) {
      case 0, 1 -> pick(VERDICTS) + " \"" + name + " " + pick(TEXTS) + " $base $mode\"";
      case 2 ->
          expectation()
              + (independent || random.nextBoolean() ? "; " + pick(VERDICTS) + " " + name : "");
      case 3 -> independent ? "pass \"%s in $subdir\"".formatted(name) : state(name);
      case 4 -> loop(name);
      case 5 -> dialogue(name);
      case 6 -> program(name);
      case 7 -> "dg-runtest [lsort [glob $srcdir/$subdir/%s?.t]] -O%s {}".formatted(own, count);
      default -> path(name);
    };
  }

  private String expectation() {
    return pick(
        List.of(
            "setup_xfail " + pick(TARGETS),
            "setup_kfail report/1 " + pick(List.of("*-*-*", "none-*-*")),
            "setup_xfail *-*-*; clear_xfail " + pick(TARGETS),
            "set prms_id 5",
            "set bug_id 6",
            "warning odd" + pick(List.of("", " 0", " 3")),
            "perror broken" + pick(List.of("", " 0")),
            "note remark"));
  }

  private String state(String name) {
    return pick(
        List.of(
            "pass \"%s total [incr total]\"".formatted(name),
            "proc shared {} { return %s }".formatted(name),
            "judge {%s has it} [llength [info procs shared]]".formatted(name),
            "exec touch left",
            "judge {%s finds it} [file exists left]".formatted(name),
            "setenv TWIN " + name,
            "pass \"%s sees [exec sh -c {echo $TWIN}]\"".formatted(name)));
  }

  private String loop(String name) {
    return """
        set seen 0
        foreach file [lsort [glob $srcdir/$subdir/%s?.t]] {
          if {![runtest_file_p $runtests $file]} continue
          incr seen
          %s "%s [file tail $file]"
        }
        judge {%3$s counts} [expr {$seen == 2}]"""
        .formatted(own, pick(VERDICTS), name);
  }

  private String dialogue(String name) {
    String pattern =
        pick(List.of("-re {=(\\d+)\\.}", "-ex =8.", "=*.", "-nocase {=[0-9].}", "-re absent"));
    String cases =
        "{\n %s { pass {%s heard} }\n eof { fail {%2$s gone} }\n}".formatted(pattern, name);
    int number = random.nextInt(6);
    return random.nextBoolean()
        ? "spawn ../doubler; expect {? }; send %s\\n; expect %s; pass \"%s status [lindex [wait] 3]\""
            .formatted(number, cases, name)
        : "remote_spawn host ../doubler; remote_send host %s\\n; remote_expect host 30 %s; remote_close host"
            .formatted(number, cases);
  }

  private String program(String name) {
    String script = pick(List.of("echo out", "echo err >&2", "echo out; exit 3", "kill -9 \\$\\$"));
    String files = pick(List.of("", "/dev/null", "/dev/null " + name + ".out"));
    return "pass \"%s [string map {\\r R \\n N} [remote_exec host sh {-c \"%s\"} %s]]\""
        .formatted(
            name,
            files.isEmpty()
                ? script
                : script.replace(">&2", "").replace("\\$\\$", "nothing 2>/dev/null"),
            files);
  }

  private String path(String name) {
    return pick(
        List.of(
            "judge {%s built} [file exists ../doubler]".formatted(name),
            "pass \"%s [findfile ../doubler] [findfile ../absent]\"".formatted(name),
            "pass \"%s $srcdir $subdir [file tail [pwd]] [file tail $objdir]\"".formatted(name),
            "pass \"%s [lindex [remote_load target ../doubler {} /dev/null] 0]\"".formatted(name)));
  }

  private String ending() {
    return random.nextInt(4) > 0
        ? ""
        : pick(
                List.of(
                    "return", "continue", "error mistake", "no_such_command", "set unset_variable"))
            + "\nfail unreachable\n";
  }

  private String maybe(String line) {
    return random.nextBoolean() ? line + "\n" : "";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
