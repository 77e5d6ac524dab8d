package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.discovery.Suite;
import io.github.dgrun.internal.discovery.TestSource;
import io.github.dgrun.internal.model.Stage;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.plan.Directives;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.plan.directive.DirectiveScanner;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.testing.ProjectTest;
import io.github.dgrun.internal.toolchain.Shortcuts;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class StageInputsTest extends ProjectTest {
  StageInputsTest() {
    super("gcc", "ar", "ldd");
  }

  @Test
  void eachStageDeclaresWhatItReads() {
    String libraries =
        """
        echo 'int one(void), two(void);' >parts.h
        echo 'int one(void) { return 0; }' >one.c; gcc -c one.c; ar rcs libone.a one.o
        echo 'int two(void) { return 0; }' >two.c; gcc -shared -fPIC two.c -o libtwo.so
        """;
    assertThat(Processes.run(Command.of("sh", "-ec", libraries).in(folder)).clean()).isTrue();
    Path header = folder.resolve("parts.h");
    Path archive = folder.resolve("libone.a");
    Path shared = folder.resolve("libtwo.so");
    project.add(
        "a.c",
        "// { dg-options {%s %s} }".formatted(archive, shared),
        "#include \"" + header + "\"",
        "int main(void) { return one() + two(); }");
    Profile profile = new SuiteSettings(project.suite, project.output, null).loadProfile();
    TestFile test = Suite.scan(project.suite, profile.layout(), project.output).tests().get(0);
    ToolSettings tools = ToolSettings.of(new Settings(folder, Object::toString));
    ToolchainContext context =
        new ToolchainContext(
            profile,
            project.suite,
            Variation.local(),
            Disk.createFolder(folder.resolve("scratch")),
            new Shortcuts(false, true),
            Cache.open("", project.output),
            event -> {});

    try (TestBed bed = new TestBed(context, tools)) {
      String source = TestSource.read(test);
      Directives directives =
          DirectiveScanner.scan(source, test.language().syntax(), Strictness.STRICT);
      Plan plan = bed.planning(Planner.Depth.AS_WRITTEN).plans(test, source, directives).get(0);
      Stages stages = bed.executor(KeptFolders.NONE).start((TestPlan) plan);
      stages.build();

      assertThat(files(stages, Stage.COMPILE)).contains(header).doesNotContain(archive, shared);
      assertThat(files(stages, Stage.LINK)).contains(archive).doesNotContain(header);
      assertThat(files(stages, Stage.RUN)).contains(shared).doesNotContain(header, archive);
    }
  }

  private static List<Path> files(Stages stages, Stage stage) {
    Inputs inputs = stages.inputs(stage).orElseThrow();
    return Lists.concat(inputs.own(), inputs.shared());
  }
}
