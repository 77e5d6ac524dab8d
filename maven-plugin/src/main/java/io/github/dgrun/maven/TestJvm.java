package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Surefire's parameters for a test's JVM, read as it reads them. */
record TestJvm(MavenBuild build) {
  /** A property that a plugin such as JaCoCo's sets after the pom was read. */
  private static final Pattern LATE_PROPERTY = Pattern.compile("[@$]\\{([^}]+)\\}");

  /** A property of the command line wins over the pom's of the same name. */
  List<String> flags(String argLine, Map<String, String> properties) {
    List<String> flags = new ArrayList<>();
    words(argLine).forEach(word -> flags.add(addingToCoverage(word)));
    properties.forEach(
        (name, value) ->
            flags.add(
                "-D" + name + "=" + build.session().getUserProperties().getProperty(name, value)));
    return flags;
  }

  private List<String> words(String argLine) {
    String filled =
        LATE_PROPERTY
            .matcher(argLine)
            .replaceAll(reference -> Matcher.quoteReplacement(property(reference.group(1))));
    try {
      // The property argLine may itself say @{argLine}, for the builds that have no JaCoCo.
      return ShellWords.split(LATE_PROPERTY.matcher(filled).replaceAll(""));
    } catch (CannotRunException e) {
      throw new CannotRunException("argLine: " + e.getMessage(), e);
    }
  }

  private String property(String name) {
    return Objects.requireNonNullElse(
        build.project().getProperties().getProperty(name),
        build.session().getUserProperties().getProperty(name, ""));
  }

  /** Surefire has one JVM. Of dgrun's many, each would wipe out what the others had counted. */
  private static String addingToCoverage(String flag) {
    return flag.matches("-javaagent:[^=]*jacoco[^=]*=.*")
        ? flag.replaceFirst("(?<=[=,])append=false", "append=true")
        : flag;
  }
}
