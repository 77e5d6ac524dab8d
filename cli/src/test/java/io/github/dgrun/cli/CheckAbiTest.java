package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** {@code check-abi} from the flags to the reports. The runner's tests have the rules. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs a toolchain that makes ELF files")
class CheckAbiTest extends ProjectTest {
  CheckAbiTest() {
    super(Cli.LAUNCHER, "g++", "readelf", "c++filt", "git", "abidiff");
  }

  private String library(String name, String source) {
    project.add("t.cc", source).add("t.map", "V1 { *; };");
    Finished build =
        Processes.run(
            Command.of(
                    "g++",
                    "-shared",
                    "-fPIC",
                    "-nostdlib",
                    "-Wl,--version-script=t.map",
                    "t.cc",
                    "-o",
                    name)
                .in(project.suite));
    assertThat(build.succeeded()).as(build.text()).isTrue();
    return project.suite.resolve(name).toString();
  }

  private Project.Run checkAbi(String library, String... more) {
    List<String> files =
        List.of("--library", library, "--baseline", folder.resolve("baseline.txt").toString());
    return project.goal("check-abi", Lists.concat(files, List.of(more)).toArray(String[]::new));
  }

  @Test
  void updateBreakAndAccept() {
    String older = library("old.so", "void area(int) {} void name() {}");
    String newer = library("new.so", "void name() {}");
    assertThat(checkAbi(older, "--update").exitCode()).isZero();
    assertThat(checkAbi(older).exitCode()).isZero();
    assertThat(project.results()).containsExactly("PASS: dgrun-abi/abi_check");

    Project.Run broken = checkAbi(newer);
    assertThat(broken.exitCode()).isEqualTo(1);
    assertThat(broken.console())
        .contains(
            "FAIL  area(int) is missing",
            "hurts:   programs linked to it",
            "accept:  symbol-missing _Z4areai@V1  # your reason",
            "# of missing symbols:\t\t 1",
            "a major step",
            "run again with --update");
    assertThat(project.results())
        .containsExactly("FAIL: dgrun-abi/abi_check", "FAIL: dgrun-abi/symbol-missing _Z4areai@V1");
    assertThat(project.report("dgrun.log")).contains("# of incompatible symbols:\t 1");

    project.add("accepted.txt", "symbol-missing _Z4areai@V1  # never in a header");
    String accepted = "--accepted=" + project.suite.resolve("accepted.txt");
    assertThat(checkAbi(newer, accepted).exitCode()).isZero();
    assertThat(project.results())
        .containsExactly(
            "PASS: dgrun-abi/abi_check", "XFAIL: dgrun-abi/symbol-missing _Z4areai@V1");
    assertThat(checkAbi(older, accepted).exitCode()).isEqualTo(1);
    assertThat(project.results()).contains("XPASS: dgrun-abi/symbol-missing _Z4areai@V1");
  }

  @Test
  void theProfileOpensAVersion() {
    checkAbi(library("old.so", "void name() {}"), "--update");
    String newer = library("new.so", "void area(int) {} void name() {}");
    assertThat(checkAbi(newer).exitCode()).isEqualTo(1);
    project.add("dgrun.toml", "[abi]", "open-versions = ['V*']");
    Project.Run run = checkAbi(newer);
    assertThat(run.exitCode()).isZero();
    assertThat(run.console()).contains("new  area(int) was added", "a minor step");
  }

  @Test
  void theSuitesOwnCheckerNamesTheKnownAndTheOpenVersions() {
    checkAbi(library("old.so", "void name() {}"), "--update");
    String newer = library("new.so", "void area(int) {} void name() {}");
    String known = "known_versions.push_back(\"%s\");";
    String open =
        "bool latestp = (version == \"V3\" // || version == \"V1\"\n || version == \"%s\");";
    String checker = "util/testsuite_abi.cc";

    project.add(checker, known.formatted("V1"), open.formatted("V1"));
    assertThat(checkAbi(newer, "--tool=libstdc++").exitCode()).isZero();
    project.add(checker, known.formatted("V1"), open.formatted("V2"));
    assertThat(checkAbi(newer, "--tool=libstdc++").console())
        .contains("area(int) was added to the closed version V1");
    project.add(checker, known.formatted("V2"), open.formatted("V1"));
    assertThat(checkAbi(newer, "--tool=libstdc++").console())
        .contains("area(int) needs the version V1");
    project.add(checker, known.formatted("V1"));
    Project.Run unread = checkAbi(newer, "--tool=libstdc++");
    assertThat(unread.exitCode()).isEqualTo(2);
    assertThat(unread.console()).contains("cannot find the open symbol versions");
  }

  @Test
  void aRevisionIsBuiltAndItsLayoutsCompared() {
    String build = "g++ -g -shared -fPIC -nostdlib pen.cc -o libpen.so";
    String source = "struct pen { int ink; }; int ink(pen *p) { return p->ink; }";
    project.add("pen.cc", source).add("dgrun.toml", "[revision]", "build = '" + build + "'");
    shell("git init -q && git add . && git -c user.name=t -c user.email=t@t commit -qm one");
    String[] flags = {"--library=" + project.suite.resolve("libpen.so"), "--against-ref=HEAD"};
    shell(build);
    assertThat(project.goal("check-abi", flags).exitCode()).isZero();

    project.add("pen.cc", source.replace("{ int", "{ long cap; int"));
    shell(build);
    assertThat(project.goal("check-abi", flags).console())
        .contains("1 incompatible change since HEAD");
    assertThat(project.results()).contains("FAIL: dgrun-abi/layout-changed function int ink(pen*)");
  }

  @Test
  void aRevisionIsReadWithItsOwnClassPath() {
    String build =
        "mkdir -p lib && javac -J-XX:TieredStopAtLevel=1 -d lib *.java && jar cf a.jar -C lib A.class";
    project
        .add("A.java", "public class A extends D {}")
        .add("D.java", "public class D { public void m() {} }")
        .add("dgrun.toml", "[revision]", "build = '" + build + "'");
    shell("git init -q && git add . && git -c user.name=t -c user.email=t@t commit -qm one");
    project.add("D.java", "public class D {}");
    shell(build);
    project.goal(
        "check-abi",
        "--library=" + project.suite.resolve("a.jar"),
        "--classpath=" + project.suite.resolve("lib"),
        "--against-ref=HEAD");
    assertThat(project.results()).contains("FAIL: dgrun-abi/method-removed A#m()");
  }

  private void shell(String script) {
    Finished finished = Processes.run(Command.of("sh", "-c", script).in(project.suite));
    assertThat(finished.succeeded()).as(finished.text()).isTrue();
  }

  @Test
  void aMissingBaselineIsExitCodeTwoAndLeavesNoEarlierPass() throws IOException {
    String library = library("old.so", "void name() {}");
    checkAbi(library, "--update");
    assertThat(checkAbi(library).exitCode()).isZero();
    Files.delete(folder.resolve("baseline.txt"));
    Project.Run run = checkAbi(library);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains("baseline.txt: no such file");
    assertThat(project.results()).isEmpty();
  }
}
