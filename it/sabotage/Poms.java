package sabotage;

import static sabotage.Tools.HOME;
import static sabotage.Tools.put;

import java.io.IOException;
import java.nio.file.Files;

/** The Maven build of a project. */
record Poms(Project project, String version) {
  /** Specimens look for it, and for the empty values of pom.template. */
  static final String PROPERTY = "-Dshop.mode=strict";

  void write() throws IOException {
    String dependency =
        "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>"
            + "<scope>test</scope></dependency>";
    if (project.mode == Mode.JUNIT) {
      writePom(
          ".",
          "<dependencies>"
              + dependency.formatted("io.github.dgrun", "dgrun-junit", version)
              + dependency.formatted("org.junit.jupiter", "junit-jupiter", "5.14.5")
              + "</dependencies>");
      put(
          project.root.resolve("src/test/java/SuiteTest.java"),
          """
          class SuiteTest {
            @org.junit.jupiter.api.TestFactory
            Object suite() { return io.github.dgrun.junit.Dgrun.tests("%s"); }
          }
          """
              .formatted(project.suite));
    } else if (project.mode == Mode.REACTOR) {
      String members = "<module>first</module><module>second</module>";
      String needs = "";
      if (Files.exists(project.root.resolve("library"))) {
        writePom("library", "");
        members += "<module>library</module>";
        needs = dependency.formatted("example.sabotage", "library", "1");
      }
      writePom(".", "<packaging>pom</packaging><modules>" + members + "</modules>");
      for (String module : project.modules) {
        writePom(module, "<dependencies>" + needs + "</dependencies>");
      }
    } else {
      writePom(".", "");
    }
  }

  void writePom(String module, String body) throws IOException {
    put(
        project.root.resolve(module).resolve("pom.xml"),
        Files.readString(HOME.resolve("pom.template"))
            .replace("%NAME%", module.equals(".") ? "root" : module)
            .replace("%VERSION%", version)
            .replace("%BODY%", body));
  }
}
