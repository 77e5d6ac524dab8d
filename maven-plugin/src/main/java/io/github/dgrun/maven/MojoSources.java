package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.performance.PerformanceCheck;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Writes one flat mojo for each goal, with a parameter for each of its settings. Each hands its
 * values to {@code MavenGoal}. The build runs this file from source, so it uses nothing else of
 * this module.
 */
public final class MojoSources {
  /**
   * How Maven is to see a goal.
   *
   * @param constant the goal in Java
   */
  record Mojo(Goal goal, String constant, LifecyclePhase phase, ResolutionScope dependencies) {}

  /**
   * A parameter.
   *
   * @param key its value's name for {@code MavenGoal}
   * @param attributes those of its annotation
   */
  private record Field(String key, String name, String type, String attributes, String help) {}

  private static final List<Mojo> MOJOS =
      List.of(
          mojo(Goals.CHECK, LifecyclePhase.VERIFY, ResolutionScope.TEST),
          mojo(Goals.CHECK_COMPILE, LifecyclePhase.VERIFY, ResolutionScope.TEST),
          mojo(Goals.REPRO, LifecyclePhase.NONE, ResolutionScope.TEST),
          mojo(Goals.REDUCE, LifecyclePhase.NONE, ResolutionScope.TEST),
          mojo(Goals.COMPARE, LifecyclePhase.VERIFY, ResolutionScope.NONE),
          mojo(Goals.LINT, LifecyclePhase.PROCESS_TEST_SOURCES, ResolutionScope.NONE),
          mojo(Goals.MERGE, LifecyclePhase.NONE, ResolutionScope.NONE),
          mojo(Goals.TESTSUITE_FILES, LifecyclePhase.GENERATE_TEST_RESOURCES, ResolutionScope.NONE),
          new Mojo(
              AbiGoal.GOAL,
              AbiGoal.class.getName() + ".GOAL",
              LifecyclePhase.VERIFY,
              ResolutionScope.COMPILE),
          new Mojo(
              PerformanceCheck.GOAL,
              PerformanceCheck.class.getName() + ".GOAL",
              LifecyclePhase.NONE,
              ResolutionScope.TEST));

  /** The parameters that every goal has, and that mean nothing outside Maven. */
  private static final List<Field> COMMON =
      List.of(
          onOff("skip", "dgrun.skip", "Skip the goal."),
          onOff("skipTests", "skipTests", "Skip the goal, as Surefire's is."),
          onOff(
              "skipAllTests",
              "maven.test.skip",
              "Skip the goal, as the compiling of unit tests is."),
          onOff(
              "testFailureIgnore",
              "maven.test.failure.ignore",
              "Report failures without failing the build. A run that could not be made still fails it."));

  /**
   * Parameters that go with a setting, for what a property cannot hold or what only Maven has. No
   * agent is to slow what is measured, so {@code argLine} goes with one that only checks take.
   */
  private static final Map<Setting<?>, List<Field>> COMPANIONS =
      Map.of(
          Schema.JDK,
          List.of(
              table(
                  "jdkToolchain",
                  "Choose the JDK for Java tests from toolchains.xml, by version or vendor.")),
          Schema.JAVAC_FLAGS,
          List.of(
              new Field(
                  "useCompilerArgs",
                  "useCompilerArgs",
                  "boolean",
                  "property = \"dgrun.useCompilerArgs\", defaultValue = \"true\"",
                  "Compile Java tests with the compiler plugin's compilerArgs.")),
          Schema.JVM_FLAGS,
          List.of(
              table("systemPropertyVariables", "System properties for every Java test."),
              new Field(
                  "useSurefireConfiguration",
                  "useSurefireConfiguration",
                  "boolean",
                  "property = \"dgrun.useSurefireConfiguration\", defaultValue = \"true\"",
                  "Give tests the JDK, flags, properties, variables and class path of Surefire's.")),
          Schema.ENV,
          List.of(
              table("environmentVariables", "Environment variables for every test."),
              new Field(
                  "argLine",
                  "argLine",
                  "String",
                  "property = \"argLine\"",
                  "Flags for every test's JVM, read as Surefire reads them.")),
          Schema.PERMUTE,
          List.of(
              new Field(
                  "permutations",
                  "permutations",
                  "List<String>",
                  "",
                  "Further flags to permute with, a permutation for each entry.")));

  private static final Map<Setting<?>, String> DEFAULTS =
      Map.of(
          Schema.RUNTEST_FLAGS,
          "${RUNTESTFLAGS}",
          AbiSettings.BASELINE,
          "src/test/abi/baseline.txt");

  private MojoSources() {}

  /** Writes the sources below the folder that the argument names. */
  public static void main(String[] arguments) throws IOException {
    for (Mojo mojo : MOJOS) {
      Path file = Path.of(arguments[0], "io/github/dgrun/maven", className(mojo.goal()) + ".java");
      // A file that is left alone is not compiled again.
      if (!Files.exists(file) || !Files.readString(file).equals(source(mojo))) {
        Disk.replace(file, source(mojo));
      }
    }
  }

  private static Mojo mojo(Goal goal, LifecyclePhase phase, ResolutionScope dependencies) {
    String constant = goal.name().toUpperCase(Locale.ROOT).replace('-', '_');
    return new Mojo(goal, Goals.class.getName() + "." + constant, phase, dependencies);
  }

  static String source(Mojo mojo) {
    List<Field> fields = new ArrayList<>(COMMON);
    Set<Setting<?>> settings = new LinkedHashSet<>(mojo.goal().settings());
    settings.add(Schema.OUTDIR);
    for (Setting<?> setting : settings) {
      if (!setting.is(Setting.Trait.NOT_IN_MAVEN)) {
        fields.add(field(setting));
        fields.addAll(COMPANIONS.getOrDefault(setting, List.of()));
      }
    }
    StringBuilder declarations = new StringBuilder();
    StringBuilder values = new StringBuilder();
    for (Field field : fields) {
      declarations.append(
          "\n  /** %s */\n  @Parameter(%s)\n  %s %s;\n"
              .formatted(
                  field.help().replace("*/", "*&#47;"),
                  field.attributes(),
                  field.type(),
                  field.name()));
      values.append("    values.put(\"%s\", %s);\n".formatted(field.key(), field.name()));
    }
    // The other modules of a parallel build would disturb what is measured.
    boolean threadSafe = !mojo.goal().equals(PerformanceCheck.GOAL);
    return """
      package io.github.dgrun.maven;

      import java.io.File;
      import java.util.*;
      import javax.inject.Inject;
      import org.apache.maven.plugin.*;
      import org.apache.maven.plugins.annotations.*;

      /** %s */
      @org.apache.maven.plugins.annotations.Mojo(name = "%s", defaultPhase = LifecyclePhase.%s,
          requiresDependencyResolution = ResolutionScope.%s, requiresProject = false, threadSafe = %s)
      public final class %s extends AbstractMojo {
        @Parameter(defaultValue = "${session}", readonly = true, required = true)
        org.apache.maven.execution.MavenSession session;
        @Parameter(defaultValue = "${project}", readonly = true, required = true)
        org.apache.maven.project.MavenProject project;
        @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
        MojoExecution execution;
        @Inject org.apache.maven.lifecycle.LifecycleExecutor lifecycle;
        @Inject org.apache.maven.project.ProjectBuilder projects;
        @Inject org.apache.maven.toolchain.ToolchainManager toolchains;
        @Inject org.eclipse.aether.RepositorySystem repositories;
      %s
        @Override
        public void execute() throws MojoExecutionException, MojoFailureException {
          Map<String, Object> values = new HashMap<>();
      %s
          MavenBuild build =
              new MavenBuild(session, project, execution, lifecycle, projects, toolchains, repositories);
          new MavenGoal(%s, build, new MojoValues(values), getLog()).execute();
        }
      }
      """
        .formatted(
            mojo.goal().description(),
            mojo.goal().name(),
            mojo.phase().name(),
            mojo.dependencies().name(),
            threadSafe,
            className(mojo.goal()),
            declarations,
            values,
            mojo.constant());
  }

  private static Field field(Setting<?> setting) {
    String name = Text.camelCase(setting.name().replace('_', '-'));
    StringJoiner attributes =
        new StringJoiner(", ").add("property = \"" + setting.property() + "\"");
    if (!name.equals(setting.name())) {
      attributes.add("alias = \"" + setting.name() + "\"");
    }
    if (DEFAULTS.containsKey(setting)) {
      attributes.add("defaultValue = \"" + DEFAULTS.get(setting) + "\"");
    } else if (setting.is(Setting.Trait.ON_BY_DEFAULT)) {
      attributes.add("defaultValue = \"true\"");
    } else if (setting.is(Setting.Trait.REQUIRED) && !setting.equals(AbiSettings.LIBRARY)) {
      attributes.add("required = true");
    }
    String type =
        switch (setting.kind()) {
          case SWITCH -> "boolean";
          case LEVEL, NUMBER -> "Integer";
          case DECIMAL -> "Double";
          case PATH -> "File";
          case LIST -> "List<String>";
          case TEXT, WORDS, CLASS_PATH -> "String";
        };
    String commas = setting.equals(Schema.PATTERNS) ? " Commas part several." : "";
    return new Field(setting.name(), name, type, attributes.toString(), setting.help() + commas);
  }

  private static Field onOff(String name, String property, String help) {
    return new Field(name, name, "boolean", "property = \"" + property + "\"", help);
  }

  private static Field table(String name, String help) {
    return new Field(name, name, "Map<String, String>", "", help);
  }

  private static String className(Goal goal) {
    return Text.camelCase("-" + goal.name()) + "Mojo";
  }
}
