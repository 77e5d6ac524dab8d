package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Breaks each test through another kind of dependency on a class, after a green run. */
class IncrementalClassesTest extends ProjectTest {
  IncrementalClassesTest() {
    super("strace");
  }

  private String library(boolean broken) {
    int status = broken ? 1 : 0;
    Map<String, String> classes =
        new HashMap<>(
            Map.of(
                "Same", "class Same { public static int get() { return 0; } }",
                "Direct",
                    "class Direct { public static int get() { return %s; } }".formatted(status),
                "Front", "class Front { public static int get() { return Direct.get(); } }",
                "Constant", "class Constant { public static final int K = %s; }".formatted(status),
                "Base", "class Base { %s }".formatted(broken ? "" : "public void old() {}"),
                "Derived", "class Derived extends Base {}",
                "Maker",
                    "class Maker { public static java.util.List<Derived> all() { return null; } }",
                "Mark", "@interface Mark { %s }".formatted(broken ? "int value();" : ""),
                "Finder",
                    "class Finder { public static Object find(String n) throws Exception { return Class.forName(n).getMethod(\"get\").invoke(null); } }"));
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", folder.resolve("classes").toString()));
    classes.forEach(
        (name, text) -> {
          Disk.replace(folder.resolve(name + ".java"), "package lib; public " + text);
          arguments.add(folder.resolve(name + ".java").toString());
        });
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return "--classpath=" + folder.resolve("classes");
  }

  @Test
  void onlyTheTestsThatCanReachAChangedClassRunAgain() {
    Map.of(
            "Untouched", "io.github.dgrun.testlib.Verify.class.getName(); int value = Same.get();",
            "Loaded", "int value = Front.get();",
            "Inlined", "int value = Constant.K;",
            "Inherited", "Runnable never = () -> Maker.all().get(0).old(); int value = 0;",
            "Annotated", "@Mark int value = 0;",
            "Escaped", "int value = \\u0044irect.get();",
            "Computed", "int value = (int) Finder.find(\"lib.Dir\".concat(\"ect\"));")
        .forEach(
            (name, code) ->
                project.add(
                    name + ".java",
                    "import java.util.*; import lib.*;",
                    main(code + "if (value != 0) throw new Error();")));
    assertThat(project.check("--incremental", library(false)).exitCode()).isZero();
    assertThat(project.check("--why", library(true)).console())
        .contains("Reused 2 results of 1 test;")
        .containsPattern("Loaded.java: \\S*/lib/Direct.class changed\n");
    assertThat(JavaSuite.with("PASS", project)).containsExactly("Untouched");

    // A new class of a package may clash with any name that a test imports.
    Disk.replace(folder.resolve("classes/lib/List.class"), "");
    assertThat(
            project
                .check("--why", "--classpath=" + folder.resolve("classes"), "Untouched.java")
                .console())
        .containsPattern("Untouched.java: \\S*/classes/lib changed");
  }
}
