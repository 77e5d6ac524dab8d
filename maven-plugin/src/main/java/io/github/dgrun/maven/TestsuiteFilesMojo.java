package io.github.dgrun.maven;

import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.run.TestsuiteFiles;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Writes the three lists of tests and the two markers. Edit the first list to select tests. */
@Mojo(
    name = "testsuite-files",
    defaultPhase = LifecyclePhase.GENERATE_TEST_RESOURCES,
    requiresProject = false,
    threadSafe = true)
public final class TestsuiteFilesMojo extends ToolMojo {
  @Override
  Outcome run(SuiteSettings suite, List<String> patterns, Screen screen) {
    return TestsuiteFiles.run(suite, tools(), screen);
  }
}
