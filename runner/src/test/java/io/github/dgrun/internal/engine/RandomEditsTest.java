package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes random edits to a project, and after each one holds an incremental run against a plain one.
 * The variables DGRUN_EDITS and DGRUN_SEED choose how many, and which.
 */
class RandomEditsTest {
  /** Each edit is a script, which leaves the tests green for V=0 and turns some red for V=1. */
  private static final List<String> EDITS =
      """
      echo "enum { SOURCE = $V }; // $N" >suite/own.h
      printf '%s\\n' '// { dg-additional-sources part.c }' 'int shared(void), archived(void), part(void);' "int main(void) { return shared() + archived() + part() + $V + 0 * $N; }" >suite/library.c
      echo "int part(void) { return $V; } int unused$N;" >suite/part.c
      echo "int helper(void) { return $V; } // $N" >suite/util/helper.c
      echo "enum { VALUE = $V }; // $N" >include/late/value.h
      rm -f include/early/value.h; [ $V = 0 ] || echo 'enum { VALUE = 1 };' >include/early/value.h
      rm -f include/late/maybe.h; [ $V = 0 ] || touch include/late/maybe.h
      ln -sf v$V.h include/late/linked.h
      ln -sf ../late/gone$V.h include/early/far.h
      echo "enum { FAR = $V };" >../far.h
      cp $MADE/$V.$N.so lib/late/libshared.so
      rm -f lib/early/libshared.so; [ $V = 0 ] || cp $MADE/1.0.so lib/early/libshared.so
      ln -sf $MADE/$V.$N.a lib/late/libarchived.a
      rm -f lib/early/libarchived.a; [ $V = 0 ] || cp $MADE/1.0.a lib/early/libarchived.a
      rm -f lib/late/libarchived.so; [ $V = 0 ] || cp $MADE/archived.so lib/late/libarchived.so
      echo "-DFLAG=$V -O$N" >flags
      [ $N = 0 ] && W=-g || W=-Wall; [ $V = 0 ] || W="$W -funsigned-char -fshort-enums"; echo "$W" >more-flags
      [ $V = 0 ] && W=-Wl,-O$N || W=-Wl,--wrap=shared; echo "$W" >link-flags
      [ $N = 0 ] && W=-s || W=; [ $V = 0 ] || W=-pthread; echo "$W" >more-link-flags
      echo "tests.environment = { WANTED = '$V', OTHER = '$N' }" >suite/dgrun.toml
      echo "$V $N" >suite/data/input.txt
      rm -f suite/data/extra.txt; [ $V = 0 ] || touch suite/data/extra.txt
      [ $V = 0 ] && chmod -x suite/data/tool || chmod +x suite/data/tool
      """
          .lines()
          .toList();

  private static final String LIBRARIES =
      """
      for V in 0 1; do for N in 0 1 2; do
        echo "int other$N; int shared(void) { return $V; }" | gcc -xc -shared -fPIC - -o $V.$N.so
        echo "int more$N; int archived(void) { return $V; }" | gcc -xc -c - -o one.o
        ar rcs $V.$N.a one.o
      done; done
      echo "int archived(void) { return 1; }" | gcc -xc -shared -fPIC - -o archived.so
      """;

  private static final String PROJECT =
      """
      mkdir -p .git suite/util suite/data include/early include/late lib/early lib/late
      touch suite/data/tool
      for I in 0 1; do echo "enum { LINKED = $I };" >include/late/v$I.h; done
      echo '#error' >include/late/gone1.h
      touch include/late/far.h
      cat >suite/headers.c <<E
      #include <assert.h>
      #include <value.h>
      #include <linked.h>
      #include <far.h>
      #include "own.h"
      #if __has_include(<maybe.h>) || defined _REENTRANT
      #error
      #endif
      int helper(void);
      enum small { ONE };
      int main(void) { assert(sizeof(enum small) > 1); return VALUE + LINKED + SOURCE + FLAG + helper(); }
      E
      cat >suite/reads.c <<E
      // { dg-output "^0" }
      #include <stdio.h>
      #include <unistd.h>
      int main(void) {
        putchar(getc(fopen("input.txt", "r")));
        return !access("extra.txt", F_OK) || !access("tool", X_OK);
      }
      E
      cat >suite/place.c <<E
      // { dg-do compile }
      _Static_assert(sizeof __FILE__ < $LONG, "the path is long");
      E
      cat >suite/folder.c <<E
      char *getcwd(char *, unsigned long), *getenv(const char *), *strstr(const char *, const char *);
      int main(void) { char name[4096]; return strstr(getcwd(name, sizeof name), "/red/") || *getenv("WANTED") != '0'; }
      E
      cat >suite/climbs.c <<E
      // { dg-do compile }
      #include "../../far.h"
      _Static_assert(!FAR, "far");
      E
      """;

  @TempDir Path folder;
  private Path checkout;
  private int moves;
  private final Random random =
      new Random(Long.parseLong(Environment.find("DGRUN_SEED").orElse("1")));
  private final List<String> story = new ArrayList<>();

  private void shell(String script, Path where, int value) {
    String variables =
        "V=%s N=%s MADE=%s LONG=%s\n"
            .formatted(value, random.nextInt(3), folder, folder.toString().length() + 60);
    Finished process = Processes.run(Command.of("sh", "-ec", variables + script).in(where));
    assertThat(process.clean()).as(script + process.text()).isTrue();
    story.add(variables.substring(0, "V=0 N=0 ".length()) + script);
  }

  /** Moves or copies the checkout, to a place that some tests can tell and dislike if it is red. */
  private void move(boolean red) {
    int kind = red ? random.nextInt(3) : -1;
    Path parent = folder.resolve("at" + ++moves);
    Path next = parent.resolve(kind == 0 ? "red" : kind == 1 ? "long".repeat(15) : "project");
    String how = random.nextBoolean() ? "mv" : "cp -a";
    shell(
        "mkdir %s; %s %s %s; echo 'enum { FAR = %s };' >%s/far.h"
            .formatted(parent, how, checkout, next, kind == 2 ? 1 : 0, parent),
        folder,
        0);
    checkout = next;
  }

  private Project.Run check(String output, String shortcut) {
    UnaryOperator<String> words = name -> Text.read(checkout.resolve(name)).strip() + " ";
    String flags =
        words.apply("flags") + words.apply("more-flags") + "-I@/include/early -I@/include/late";
    String links =
        words.apply("link-flags")
            + words.apply("more-link-flags")
            + "-L@/lib/early -L@/lib/late -Wl,-rpath,@/lib/early:@/lib/late -Wl,--as-needed -lshared -larchived";
    return Launcher.ENGINE.dgrun(
        Stream.of(
                "check",
                "--srcdir=@/suite",
                "--outdir=@/" + output,
                "--cache-dir=@/" + output + "/cache",
                "--flags=" + flags,
                "--ldflags=" + links,
                shortcut)
            .map(word -> word.replace("@", checkout.toString()))
            .toArray(String[]::new));
  }

  private List<String> results(String output) {
    return Project.results(Text.read(checkout.resolve(output).resolve("dgrun.sum")));
  }

  /** Runs both ways, and gives what the incremental run said. */
  private String agree(boolean green) {
    Project.Run incremental = check("kept", "--why");
    Project.Run plain = check("plain", "--plain");
    String evidence =
        String.join("\n", story.subList(Math.max(0, story.size() - 6), story.size()))
            + "\n"
            + incremental.console();
    assertThat(plain.exitCode()).as(evidence + plain.console()).isEqualTo(green ? 0 : 1);
    assertThat(results("kept")).as(evidence).isEqualTo(results("plain"));
    assertThat(incremental.exitCode()).as(evidence).isEqualTo(plain.exitCode());
    return incremental.console();
  }

  private void start() {
    Project.needs("gcc", "ar", "ldd");
    checkout = Disk.createFolder(folder.resolve("at0/project"));
    shell(LIBRARIES, folder, 0);
    shell(PROJECT + String.join("\n", EDITS), checkout, 0);
  }

  @Test
  void anIncrementalRunAgreesWithAPlainOne() {
    start();
    agree(true);
    int edits = Integer.parseInt(Environment.find("DGRUN_EDITS").orElse("6"));
    int reusing = 0;
    Optional<Integer> broken = Optional.empty();
    for (int i = 0; i < edits; i++) {
      // Only what passed is kept, so a break is mended before the next. Some picks are moves.
      int pick = broken.orElseGet(() -> random.nextInt(EDITS.size() + 4));
      boolean breaks = broken.isEmpty() && random.nextInt(3) > 0;
      if (pick < EDITS.size()) {
        shell(EDITS.get(pick), checkout, breaks ? 1 : 0);
      } else {
        move(breaks);
      }
      broken = Optional.of(pick).filter(any -> breaks);
      String console = agree(!breaks);
      reusing += console.contains("(reused: ") || !console.contains("Reused 0 ") ? 1 : 0;
    }
    assertThat(reusing).as("runs that reused something").isGreaterThan(edits / 2);
  }

  @Test
  void eachStageIsReusedOnItsOwn() {
    start();
    shell("echo -g >more-flags; cp $MADE/0.0.so lib/late/libshared.so", checkout, 0);
    check("kept", "--why");
    shell("cp $MADE/0.1.so lib/late/libshared.so", checkout, 0);
    assertThat(check("kept", "--why").console())
        .containsPattern("library.c: \\S+/libshared.so changed \\(reused: compile\\)");
    shell("echo '// more' >>suite/own.h", checkout, 0);
    assertThat(check("kept", "--why").console())
        .containsPattern("headers.c: \\S+/own.h changed \\(reused: link, run\\)")
        .contains("1 to run");
    shell("echo 0 more >suite/data/input.txt", checkout, 0);
    assertThat(check("kept", "--why").console())
        .contains("reads.c: the data file input.txt changed (reused: compile, link)");
    move(false);
    assertThat(check("kept", "--why").console())
        .as("only those that can tell where they are")
        .contains("place.c: ", "folder.c: ", "climbs.c: ", "3 to run");
    shell("cp $MADE/0.2.so lib/late/libshared.so", checkout, 0);
    assertThat(agree(true))
        .containsPattern("library.c: .*reused: compile\\)")
        .containsPattern("headers.c: .*reused: compile");
  }
}
