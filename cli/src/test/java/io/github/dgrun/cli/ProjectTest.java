package io.github.dgrun.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that each get an empty project, and are skipped where one of their programs is missing. */
abstract class ProjectTest {
  @TempDir Path folder;
  Project project;
  private final String[] programs;

  ProjectTest(String... programs) {
    this.programs = programs;
  }

  @BeforeEach
  void createProject() {
    Project.needs(programs);
    project = new Project(folder);
  }
}
