package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Makes random edits to a project, and holds an incremental run against a plain one. Most kinds of
 * edit have a test of their own, so that one comparison checks a dozen and none hides another. The
 * variables DGRUN_EDITS and DGRUN_SEED choose how many edits, and which.
 */
class RandomEditsTest extends ToySuite {
  /** Its script leaves its test green for V=0 and turns it red for V=1. N changes no verdict. */
  private record Edit(String name, String action, String options, String source, String script) {
    static List<Edit> all(String table) {
      return Stream.of(table.split("\n\n"))
          .map(entry -> entry.lines().toList())
          .map(
              lines -> {
                String[] head = (lines.get(0) + " ").split(" ", 3);
                return new Edit(
                    head[0],
                    head[1],
                    head[2].strip(),
                    lines.get(1).replace(" // ", "\n"),
                    lines.get(2));
              })
          .toList();
    }
  }

  /** An @ stands for the checkout, and each of these reaches only its own test. */
  private static final String OWN =
      """
      source compile
      int unused;
      sed -i '/^int.*EDITED/d' $T/source.c; echo "int a[1 - 2 * $V], b$N; /* EDITED */" >>$T/source.c

      header run
      #include <assert.h> // #include "own.h" // int main(void) { assert(!OWN); }
      echo "enum { OWN = $V }; // $N" >$T/own.h

      shadowed compile
      #include <value.h> // _Static_assert(!VALUE, "");
      echo "enum { VALUE }; // $N" >late/value.h; rm -f early/value.h; [ $V = 0 ] || echo 'enum { VALUE = 1 };' >early/value.h

      asked compile
      #if __has_include(<sub/maybe.h>) // #error // #endif
      rm -rf late/sub; [ $N = 0 ] || mkdir late/sub; [ $V = 0 ] || { mkdir -p late/sub; touch late/sub/maybe.h; }

      linked compile -isystem @/system
      #include <linked.h> // _Static_assert(!LINKED, "");
      echo "enum { LINKED = $V };" >system/v$V.h; ln -sf v$V.h system/linked.h

      refused compile
      #include <refused.h> // int a[1 - 2 * REFUSED]; /* { dg-error "negative" } */
      echo "enum { REFUSED = 1 - $V }; // $N" >late/refused.h

      binary run
      __asm__(".data; blob: .incbin \\"@/blob\\"; .text"); extern char blob; int main(void) { return blob - '0'; }
      printf $V$N >blob

      shared run -lshared
      int part(void); int main(void) { return part(); }
      cp $MADE/$V.$N.so late/libshared.so

      loaded run -L@/late -lloaded -Wl,-rpath,@/first
      int part(void); int main(void) { return part(); }
      cp $MADE/0.0.so late/libloaded.so; rm -f first/libloaded.so; [ $V$N = 00 ] || cp $MADE/$V.$N.so first/libloaded.so

      archive run -larchived
      int part(void); int main(void) { return part(); }
      ln -sf $MADE/0.$N.a late/libarchived.a; rm -f early/libarchived.a; [ $V = 0 ] || cp $MADE/1.0.a early/libarchived.a

      plugin run
      #include <dlfcn.h> // int main(void) { return ((int (*)(void)) dlsym(dlopen("@/plugin.so", RTLD_NOW), "part"))(); }
      cp $MADE/$V.$N.so plugin.so

      fixture run
      #include <stdio.h> // int main(void) { return getc(fopen(__FILE__ ".txt", "r")) != '0'; }
      echo $V $N >$T/fixture.c.txt

      mode run
      #include <unistd.h> // int main(void) { return chdir("@") || !access("mode", X_OK); }
      touch mode; chmod $((6 + V))$((2 * N))0 mode

      folder run
      #include <glob.h> // int main(void) { glob_t all; return !glob("@/cases/*.bad", 0, 0, &all); }
      rm -rf cases; mkdir cases; touch cases/$N.good; [ $V = 0 ] || touch cases/$N.bad

      tool run
      #include <stdlib.h> // int main(void) { return system("PATH=@/bin1:@/bin2 tool") != 0; }
      rm -f bin?/tool; printf '#!/bin/sh\\n:' >bin2/tool; printf "#!/bin/sh\\nexit $V" >bin$((1 + N % 2))/tool; chmod +x bin?/tool

      assembler assemble -B@/tools/
      int unused;
      rm -f tools/as; [ $V$N = 00 ] || { printf "#!/bin/sh\\n[ $V = 0 ] && exec as \\"\\$@\\"; echo broken; exit 1" >tools/as; chmod +x tools/as; }

      precompiled compile
      #include <big.h> // _Static_assert(!BIG, "");
      echo "enum { BIG };" >late/big.h; rm -f early/big.h.gch; [ $V = 0 ] || cp $MADE/big.gch early/big.h.gch
      """;

  /** These reach many tests. */
  private static final String COMMON =
      """
      flags compile
      _Static_assert(!FLAG, "");
      echo "-DFLAG=$V -DOTHER=$N" >flags

      support run
      int helper(void); int main(void) { return helper(); }
      echo "int helper(void) { return $V; } int more$N;" >suite/util/helper.c

      place compile
      _Static_assert(sizeof __FILE__ < LONG, "");
      :

      variable run
      #include <stdlib.h> // int main(void) { return getenv("WANTED") && *getenv("WANTED") != '0'; }
      :
      """;

  private static final String OF_DIRECTIVES =
      """
      data run
      #include <stdio.h> // int main(void) { return getc(fopen("input.txt", "r")) != '0'; }
      echo $V $N >suite/data/input.txt

      profile run
      #include <stdlib.h> // int main(void) { return *getenv("SET") != '0'; }
      echo "tests.environment = { SET = '$V', OTHER = '$N' }" >suite/dgrun.toml
      """;

  private static final String OF_TCL =
      """
      library compile
      /* { dg-final { judged_by_library } } */
      [ $V = 0 ] && R=pass || R=fail; echo "proc judged_by_library {} { $R {library.c: $N} }" >suite/lib/more.exp

      probe compile
      /* { dg-final { needs_feature } } */
      [ $V = 0 ] && echo "int n$N;" >late/feature.h || echo '#error' >late/feature.h

      probed compile
      /* { dg-final { needs_feature } } */
      :

      table compile
      /* { dg-final { if {[exec cat @/table] ne 0} { fail table.c: } } } */
      echo $V >table
      """;

  private static final String TCL =
      """
      load_lib more.exp
      rename toy_target_compile plain_compile
      proc toy_target_compile {source output type options} {
          plain_compile [expr {$type eq "executable" ? "$source helper.o" : $source}] $output $type $options
      }
      proc toy_init {args} { target_compile $::srcdir/util/helper.c helper.o object {} }
      proc needs_feature {} {
          if {![info exists ::lacks]} {
              set out [open f[pid].c w]; puts $out "#include <feature.h>"; close $out
              set ::lacks [target_compile f[pid].c f[pid].o object {}]
              file delete f[pid].c f[pid].o
          }
          upvar 2 name name
          [expr {$::lacks eq "" ? "pass" : "fail"}] "$name feature"
      }
      """;

  private static final String LIBRARIES =
      """
      for V in 0 1; do for N in 0 1 2; do
        echo "int other$N; int part(void) { return $V; }" | gcc -xc -fPIC -c - -o one.o
        gcc -shared one.o -o $V.$N.so; ar rcs $V.$N.a one.o
      done; done
      echo 'enum { BIG = 1 };' >big.h; gcc -O2 -g big.h -o big.gch
      """;

  private final Random random =
      new Random(Long.parseLong(Environment.find("DGRUN_SEED").orElse("1")));
  private final Set<String> red = new TreeSet<>();
  private final List<String> story = new ArrayList<>();
  private boolean hosted;
  private List<Edit> edits = List.of();
  private Path checkout;
  private Map<String, String> variables = Map.of();

  private void shell(String script, Path where) {
    Finished process =
        Processes.run(
            Command.of("sh", "-ec", "T=suite/toy.dg MADE=" + folder + "\n" + script).in(where));
    assertThat(process.clean()).as(script + process.text()).isTrue();
  }

  private void make(List<Edit> chosen, boolean mayBreak) {
    StringBuilder script = new StringBuilder();
    for (Edit edit : chosen) {
      // Only what passed is kept, so what is broken is mended first.
      boolean breaks =
          !red.remove(edit.name)
              && mayBreak
              && !edit.name.equals("probed")
              && random.nextInt(3) > 0;
      String values = "V=%s N=%s".formatted(breaks ? 1 : 0, random.nextInt(3));
      script.append(values).append('\n').append(edit.script).append('\n');
      story.add(edit.name + " " + values);
      if (breaks) {
        red.add(edit.name);
      }
      if (edit.name.equals("place") && mayBreak) {
        move(breaks);
      } else if (edit.name.equals("variable") && mayBreak) {
        variables = Map.of("WANTED", "0");
        check("--why");
        variables = breaks ? Map.of("WANTED", "1") : Map.of();
      }
    }
    shell(script.toString(), checkout);
  }

  private void move(boolean far) {
    Path next = folder.resolve("at" + story.size() + (far ? "long".repeat(15) : ""));
    shell(
        "%s %s %s; sed -i 's,%2$s/,%3$s/,g; s,%2$s\",%3$s\",g' %3$s/$T/*.c"
            .formatted(random.nextBoolean() ? "mv" : "cp -a", checkout, next),
        folder);
    checkout = next;
  }

  private Project.Run check(String shortcut) {
    String flags =
        Text.read(checkout.resolve("flags")).strip()
            + " -O2 -g -I@/early -I@/late -DLONG="
            + (folder.toString().length() + 60);
    String[] words =
        Stream.of(
                "check",
                shortcut,
                hosted ? "--tool=toy" : "--cc=gcc",
                "--srcdir=@/suite",
                "--outdir=@/out" + shortcut,
                "--cache-dir=@/cache" + shortcut,
                "--flags=" + flags,
                "--ldflags=-L@/early -L@/late -Wl,-rpath,@/late")
            .map(word -> word.replace("@", checkout.toString()))
            .toArray(String[]::new);
    return variables.isEmpty()
        ? Cli.LAUNCHER.dgrun(words)
        : Cli.LAUNCHER.dgrun(folder, variables, words);
  }

  private List<String> lines(String shortcut) {
    return Project.results(
        Text.read(checkout.resolve("out" + shortcut).resolve(hosted ? "toy.sum" : "dgrun.sum")));
  }

  /** Runs both ways, and gives what the incremental run said. */
  private String agree() {
    Project.Run incremental = check("--why");
    Project.Run plain = check("--plain");
    String evidence =
        story.subList(Math.max(0, story.size() - 40), story.size()) + "\n" + incremental.console();
    assertThat(edits.stream().map(Edit::name))
        .filteredOn(
            name ->
                lines("--plain").stream()
                    .anyMatch(line -> line.matches("FAIL: (toy.dg/)?" + name + "\\.c.*")))
        .as(evidence + plain.console())
        .containsExactlyInAnyOrderElementsOf(
            Lists.concat(red, red.contains("probe") ? List.of("probed") : List.<String>of()));
    assertThat(lines("--why")).as(evidence).isEqualTo(lines("--plain"));
    assertThat(incremental.exitCode()).as(evidence).isEqualTo(plain.exitCode());
    return incremental.console();
  }

  private void start(String format) {
    Project.needs("strace", "ar");
    hosted = format.equals("tcl");
    edits = Edit.all(String.join("\n", OWN, COMMON, hosted ? OF_TCL : OF_DIRECTIVES));
    checkout = Disk.createFolder(folder.resolve("first"));
    shell(LIBRARIES, folder);
    shell(
        "mkdir -p .git $T suite/util suite/data early late system first bin1 bin2 tools", checkout);
    if (hosted) {
      project.add("lib/toy.exp", Text.read(project.suite.resolve("lib/toy.exp")), TCL);
      shell("cp -r " + project.suite + " .", checkout);
    }
    for (Edit edit : edits) {
      String options = edit.options.isEmpty() ? "" : "/* { dg-options {" + edit.options + "} } */";
      String text = "/* { dg-do %s } */\n%s\n%s\n".formatted(edit.action, options, edit.source);
      Disk.replace(
          checkout.resolve("suite/toy.dg/" + edit.name + ".c"),
          text.replace("@", checkout.toString()));
    }
    make(edits, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"directives", "tcl"})
  void anIncrementalRunAgreesWithAPlainOne(String format) {
    start(format);
    List<Edit> own = Edit.all(OWN);
    List<Edit> common =
        edits.subList(own.size(), edits.size()).stream()
            .filter(edit -> !edit.name.equals("probed"))
            .toList();
    check("--why");
    story.clear();
    int count = Integer.parseInt(Environment.find("DGRUN_EDITS").orElse("20"));
    for (int round = 1; story.size() < count; round++) {
      if (round % 3 == 0) {
        // Each is mended at once, since it may need a JVM of its own or keep tests from being
        // reused.
        List<Edit> one = List.of(common.get(random.nextInt(common.size())));
        make(one, true);
        agree();
        if (red.contains(one.get(0).name)) {
          make(one, true);
        }
        check("--why");
      } else {
        List<Edit> chosen =
            own.stream().filter(edit -> red.contains(edit.name) || random.nextInt(4) > 0).toList();
        make(chosen, true);
        String said = agree();
        assertThat(said).as("what no edit reaches is reused").doesNotContain("flags.c: ");
      }
    }
  }

  @Test
  void eachStageIsReusedOnItsOwn() {
    start("directives");
    shell("cp $MADE/0.0.so late/libshared.so", checkout);
    check("--why");
    shell(
        "cp $MADE/0.1.so late/libshared.so; echo '// more' >>$T/own.h; echo 0 more >$T/fixture.c.txt",
        checkout);
    assertThat(check("--why").console())
        .containsPattern("shared.c: \\S+/libshared.so changed \\(reused: compile\\)")
        .containsPattern("header.c: \\S+/own.h changed \\(reused: link, run\\)")
        .containsPattern("fixture.c: \\S+/fixture.c.txt changed \\(reused: compile, link\\)")
        .contains("; 3 to run");
    move(false);
    assertThat(check("--why").console())
        .containsPattern("header.c: .*reused: compile")
        .doesNotContainPattern("(place|fixture).c: .*reused: compile");
  }
}
