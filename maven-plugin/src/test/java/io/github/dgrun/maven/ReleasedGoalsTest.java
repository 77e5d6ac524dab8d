package io.github.dgrun.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.junit.jupiter.api.Test;

/** Holds the descriptor that Maven reads to that of the release. It may say more, but no less. */
class ReleasedGoalsTest {
  @Test
  void everyGoalAndParameterIsStillThere() throws IOException, XmlPullParserException {
    List<List<String>> built = describe(Path.of("target/classes/META-INF/maven/plugin.xml"));
    assertThat(Files.readAllLines(Path.of("src/test/resources/released-goals.txt")))
        .filteredOn(line -> !line.startsWith("#"))
        .isNotEmpty()
        .allMatch(line -> built.stream().anyMatch(now -> covers(now, List.of(line.split(" ")))));
  }

  /** The first two words say what a line is about. */
  private static boolean covers(List<String> now, List<String> released) {
    return now.subList(0, 2).equals(released.subList(0, 2)) && now.containsAll(released);
  }

  private static List<List<String>> describe(Path file) throws IOException, XmlPullParserException {
    Xpp3Dom plugin;
    try (Reader reader = Files.newBufferedReader(file)) {
      plugin = Xpp3DomBuilder.build(reader);
    }
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("prefix", text(plugin, "goalPrefix")));
    for (Xpp3Dom mojo : plugin.getChild("mojos").getChildren()) {
      String goal = text(mojo, "goal");
      lines.add(List.of(goal, "phase=" + text(mojo, "phase")));
      for (Xpp3Dom parameter : mojo.getChild("parameters").getChildren()) {
        if (text(parameter, "editable").equals("true")) {
          String name = text(parameter, "name");
          Xpp3Dom value = mojo.getChild("configuration").getChild(name);
          lines.add(
              List.of(
                  goal,
                  name,
                  "type=" + text(parameter, "type"),
                  // A pom that gave an int can give an Integer.
                  "type=" + text(parameter, "type").replace("java.lang.Integer", "int"),
                  "alias=" + text(parameter, "alias"),
                  "required=" + text(parameter, "required"),
                  "property=" + (value == null ? "" : value.getValue()),
                  "default=" + (value == null ? "" : value.getAttribute("default-value"))));
        }
      }
    }
    return lines;
  }

  private static String text(Xpp3Dom parent, String name) {
    Xpp3Dom child = parent.getChild(name);
    return child == null ? "" : child.getValue();
  }
}
