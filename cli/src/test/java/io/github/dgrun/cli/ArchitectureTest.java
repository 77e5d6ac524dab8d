package io.github.dgrun.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the shape that docs/architecture.md describes, over the main code of every module. */
class ArchitectureTest {
  private static final String ROOT = "io.github.dgrun.internal.";
  private static final String EXEC = "org.apache.commons.exec.";
  private static final String PLEXUS_CLI = "org.codehaus.plexus.util.cli.Command";
  private static final List<String> MODULES = List.of("runner", "abi", "performance", "cli");

  /** A package may use only those before it. The last two are modules of their own. */
  private static final List<String> ORDER =
      List.of(
          "support",
          "tcl",
          "model",
          "config",
          "action",
          "target",
          "toolchain",
          "engine",
          "format.directives",
          "format.tcl",
          "report",
          "goal",
          "abi",
          "performance");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importPaths(
              MODULES.stream().map(module -> Path.of("..", module, "target/classes")).toList());

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> ROOT + name + "..").toArray(String[]::new);
  }

  /** The outermost classes that make such an access, less those that run in a test's own JVM. */
  private static List<String> accessing(Predicate<JavaAccess<?>> kind) {
    return MAIN.stream()
        .filter(type -> type.getAccessesFromSelf().stream().anyMatch(kind))
        .map(
            type ->
                type.getName()
                    .replaceFirst("\\$.*", "")
                    .replace(ROOT, "")
                    .replace("io.github.dgrun.", ""))
        .filter(name -> !name.contains(".guest."))
        .distinct()
        .toList();
  }

  private static boolean is(JavaAccess<?> access, Class<?> owner, String members) {
    return access.getTargetOwner().isEquivalentTo(owner) && access.getName().matches(members);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    assertThat(MAIN.that(resideInAPackage(ROOT + ".")).stream().map(JavaClass::getPackageName))
        .allMatch(
            name ->
                ORDER.stream().anyMatch(part -> (name + ".").startsWith(ROOT + part + "."))
                    || name.equals(ROOT + "format"));
    for (int place = 0; place + 1 < ORDER.size(); place++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(place, place + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(place + 1, ORDER.size())))
          .check(MAIN);
    }
  }

  @Test
  void theirPartsFormNoCycle() {
    slices().matching(ROOT + "(*).(*)..").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void threeFilesAtMostReadTheEnvironment() {
    assertThat(
            accessing(
                access ->
                    is(access, System.class, "getenv")
                        || is(access, ProcessBuilder.class, "environment")))
        .hasSizeBetween(1, 3)
        .allMatch(name -> name.equals("config.Environment") || name.startsWith("support.process."));
  }

  @Test
  void onlyReportsAndFrontEndsPrint() {
    assertThat(
            accessing(
                access ->
                    is(access, System.class, "out|err")
                        || access.getName().equals("printStackTrace")))
        .containsExactly("cli.Terminal");
    assertThat(accessing(access -> is(access, Screen.class, "info|warning|error|bare|status")))
        .isNotEmpty()
        .allMatch(name -> name.matches("(report|cli)\\..*|.*Report"));
  }

  @Test
  void onlyTheProcessPackageTouchesProcesses() {
    assertThat(
            accessing(
                access ->
                    is(access, ProcessBuilder.class, ".*")
                        || is(access, Process.class, ".*")
                        || access.getTargetOwner().getName().startsWith(EXEC)))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("support.process."));
  }

  @Test
  void commonsExecStartsEveryProcess() {
    assertThat(
            methodsAccessing(
                access ->
                    is(access, ProcessBuilder.class, "start|startPipeline")
                        || is(access, Runtime.class, "exec")
                        || access.getTargetOwner().getName().startsWith(PLEXUS_CLI)))
        .containsExactly("StartBarrier.start");
    assertThat(
            methodsAccessing(
                access -> access.getTarget().getFullName().contains("StartBarrier.start(")))
        .containsExactly("ChildProcess.launch");
    // So launch is reached only from DefaultExecutor.execute.
    JavaClass child = MAIN.get(ROOT + "support.process.ChildProcess");
    assertThat(child.isAssignableTo(EXEC + "DefaultExecutor")).isTrue();
    assertThat(child.getAccessesToSelf()).noneMatch(access -> access.getName().equals("launch"));
  }

  private static List<String> methodsAccessing(Predicate<JavaAccess<?>> kind) {
    return MAIN.stream()
        .flatMap(type -> type.getAccessesFromSelf().stream())
        .filter(kind)
        .map(access -> access.getOriginOwner().getSimpleName() + "." + access.getOrigin().getName())
        .toList();
  }

  @Test
  void theModelAndParsingAndJudgingDoNoInputOrOutput() {
    assertThat(
            accessing(
                access ->
                    access
                        .getTargetOwner()
                        .getName()
                        .matches(
                            "java\\.io\\.File.*|java\\.nio\\.file\\.Files|.*\\.(Disk|Processes)")))
        .isNotEmpty()
        .noneMatch(
            name ->
                name.matches(
                    "(model|tcl\\.syntax|tcl\\.regex|format\\.directives\\.(scan|judge))\\..*"));
  }

  /** The exceptions serve strace, which only Linux has, or run in a test's JVM. */
  @Test
  void onePackageAsksWhichSystemThisIs() {
    Pattern asks = Pattern.compile("\"(os\\.name|/proc)|etPosixFile");
    assertThat(
            MODULES.stream()
                .map(module -> Path.of("..", module, "src/main/java"))
                .flatMap(root -> FileTree.matching(root, List.of("**")).entrySet().stream())
                .filter(file -> asks.matcher(Text.read(file.getValue())).find())
                .map(file -> file.getKey()))
        .anyMatch(name -> name.contains("/support/platform/"))
        .allMatch(
            name ->
                name.matches(
                    ".*/(support/platform/.*|action/.*|BuildActions.*|guest/.*|UsageAgent.*)"));
  }

  @Test
  void noCodeOfTheRunnerNamesTheSuiteOfAProfile() {
    assertThat(FileTree.matching(Path.of("../runner/src/main/java"), List.of("**")).values())
        .isNotEmpty()
        .noneMatch(file -> Text.read(file).contains("libstdc++"));
  }
}
