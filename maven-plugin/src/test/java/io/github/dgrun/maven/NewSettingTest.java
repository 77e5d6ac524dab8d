package io.github.dgrun.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.SettingGroup;
import io.github.dgrun.internal.goal.Goal;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.junit.jupiter.api.Test;

/** One declaration gives a setting its parameter, with no line in the plugin. */
class NewSettingTest {
  @Test
  void itBecomesAParameterWhoseValueReachesTheGoal() {
    SettingGroup group = new SettingGroup();
    group.number("--max-depth N", 1, "How deep to dig, as in */*.");
    Goal goal = new Goal("dig-deep", "Digs.", List.of(group), (settings, frontend) -> null);
    assertThat(
            MojoSources.source(
                new MojoSources.Mojo(goal, "GOAL", LifecyclePhase.VERIFY, ResolutionScope.NONE)))
        .contains(
            "class DigDeepMojo extends AbstractMojo",
            "/** How deep to dig, as in *&#47;*. */\n  @Parameter(property = \"dgrun.maxDepth\")\n  Integer maxDepth;",
            "values.put(\"maxDepth\", maxDepth);");
  }

  @Test
  void theMojosAreFlat() throws ClassNotFoundException {
    for (String goal : List.of("Check", "CheckCompile", "CheckAbi", "CheckPerformance", "Lint")) {
      assertThat(Class.forName("io.github.dgrun.maven." + goal + "Mojo").getSuperclass())
          .isEqualTo(AbstractMojo.class);
    }
  }
}
