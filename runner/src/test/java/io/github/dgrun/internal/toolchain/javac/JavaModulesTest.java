package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.COMPILE;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.check;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Project;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaModulesTest {
  private static final String OWN = "// { dg-additional-sources module-info.java }";

  @TempDir Path folder;

  /** Compiles names and texts of sources against the modules that were made before. */
  private String library(String name, String... files) {
    Path classes = Disk.createFolder(folder.resolve("made").resolve(name));
    List<String> words =
        new ArrayList<>(List.of("-d", classes.toString(), "-p", classes.getParent().toString()));
    for (int i = 0; i < files.length; i += 2) {
      Path source = folder.resolve(name).resolve(files[i] + ".java");
      Disk.replace(source, files[i + 1]);
      words.add(source.toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, words.toArray(String[]::new))).isZero();
    return classes.toString();
  }

  @Test
  void testsSeeTheProjectAsAClientDoes() {
    String base =
        library(
            "base",
            "module-info",
            "module base { exports base; }",
            "Base",
            "package base; public class Base { public static int one() { return 1; } }");
    String lib =
        library(
            "lib",
            "module-info",
            "module lib { requires base; exports lib; }",
            "Api",
            "package lib; public class Api { public static int one() { return base.Base.one(); } }",
            "Secret",
            "package lib.inner; public class Secret {}");
    String plain = library("plain", "Plain", "package plain; public class Plain {}");
    String classPath = String.join(File.pathSeparator, plain, lib, base);
    Project project =
        new Project(folder)
            .add(
                "pass/Uses.java",
                main(
                    "assert lib.Api.one() == 1 && lib.Api.class.getModule().isNamed();"
                        + " assert !plain.Plain.class.getModule().isNamed();"))
            .add("pass/Links.java", "// { dg-do link }", "class Links extends lib.Api {}")
            .add(
                "pass/Hidden.java",
                COMPILE,
                "import lib.inner.Secret; // { dg-error \"not visible\" }")
            .add(
                "pass/own/module-info.java",
                "module client { requires lib; requires io.github.dgrun.testlib; }")
            .add(
                "pass/own/Runs.java",
                OWN,
                "package client;",
                main(
                    "io.github.dgrun.testlib.Verify.verify(lib.Api.one() == 1);"
                        + " assert Main.class.getModule().getName().equals(\"client\");"))
            .add(
                "pass/own/Unrequired.java",
                OWN,
                COMPILE,
                "package client;",
                "import base.Base; // { dg-error \"does not read it\" }",
                "import plain.Plain; // { dg-error \"not visible|does not exist\" }")
            .add("pass/alone/module-info.java", "module alone {}")
            .add("pass/alone/Alone.java", OWN, "package alone;", main(""))
            .add("fail/broken/module-info.java", "module { requires }")
            .add("fail/broken/Any.java", OWN, COMPILE, "package any; class Any {}");

    check(project, 7, "--classpath", classPath, "--module-path");

    project.check("--classpath", classPath, "pass/Hidden.java", "pass/own/Unrequired.java");
    assertThat(with("FAIL", project)).containsExactly("pass/Hidden");
    assertThat(with("PASS", project)).containsExactly("pass/own/Unrequired");
    assertThat(project.check("--classpath", plain, "--module-path", "pass/Uses.java").console())
        .contains("no entry of their class path has a module-info.class");
  }
}
