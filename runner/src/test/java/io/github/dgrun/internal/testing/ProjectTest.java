package io.github.dgrun.internal.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that each get an empty project, and are skipped where one of their programs is missing. */
public abstract class ProjectTest {
  @TempDir protected Path folder;
  protected Project project;
  private final Launcher launcher;
  private final String[] programs;

  protected ProjectTest(String... programs) {
    this(Launcher.ENGINE, programs);
  }

  protected ProjectTest(Launcher launcher, String... programs) {
    this.launcher = launcher;
    this.programs = programs;
  }

  @BeforeEach
  void createProject() {
    Project.needs(programs);
    project = new Project(folder, launcher);
  }
}
