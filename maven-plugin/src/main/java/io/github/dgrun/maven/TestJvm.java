package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.shared.utils.cli.CommandLineException;
import org.apache.maven.shared.utils.cli.CommandLineUtils;

/** What a test's JVM is given: what Surefire's is, with this plugin's own parameters on top. */
record TestJvm(MavenBuild build, MojoValues values, Surefire surefire) {
  /** A property that a plugin such as JaCoCo's sets after the pom was read. */
  private static final Pattern LATE_PROPERTY = Pattern.compile("[@$]\\{([^}]+)\\}");

  private static final Pattern FORK_NUMBER =
      Pattern.compile("\\$\\{surefire\\.(fork|thread)Number\\}");

  TestJvm(MavenBuild build, MojoValues values) {
    this(build, values, Surefire.of(build, values));
  }

  List<String> flags() {
    return Lists.concat(
        values.has("argLine")
            ? argLine().stream().map(TestJvm::addingToCoverage).toList()
            : List.of(),
        assignments(properties()).stream().map(property -> "-D" + property).toList());
  }

  /** Each as {@code NAME=VALUE}. */
  List<String> variables() {
    Map<String, String> all = new LinkedHashMap<>();
    if (values.has("environmentVariables")) {
      surefire.excludedVariables().forEach(name -> all.put(name, Command.UNSET));
      all.putAll(surefire.settings().table("environmentVariables"));
      all.putAll(values.table("environmentVariables"));
    }
    return assignments(all);
  }

  private static List<String> assignments(Map<String, String> table) {
    return table.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + inFirstFork(entry.getValue()))
        .toList();
  }

  private static String inFirstFork(String text) {
    return FORK_NUMBER.matcher(text).replaceAll("1");
  }

  private Map<String, String> properties() {
    Map<String, String> all = new TreeMap<>(surefire.properties());
    Map<String, String> own = values.table("systemPropertyVariables");
    all.putAll(own);
    Properties given = build.session().getUserProperties();
    for (String name : given.stringPropertyNames()) {
      // dgrun's own choose tests and reports, and a result that is kept must not depend on them.
      if (own.containsKey(name)
          || (surefire.passesUserProperties() && !name.startsWith("dgrun."))) {
        all.put(name, given.getProperty(name));
      }
    }
    all.put("basedir", own.getOrDefault("basedir", build.base().toAbsolutePath().toString()));
    all.put(
        "localRepository",
        own.getOrDefault("localRepository", build.session().getLocalRepository().getBasedir()));
    return all;
  }

  /** This plugin's own, or else the property's and Surefire's. */
  private List<String> argLine() {
    String own = filled(String.join(" ", values.texts("argLine")));
    if (!"${argLine}".equals(build.execution().getConfiguration().getChild("argLine").getValue())) {
      return words(own);
    }
    Optional<String> inherited = surefire.settings().text("argLine").map(this::filled);
    String line = inherited.map(text -> text.contains(own) ? text : own + " " + text).orElse(own);
    // A unit test can do without assert, but for many of these tests it is the only check.
    return words(line).stream().filter(word -> !word.matches("-da|-disableassertions")).toList();
  }

  private String filled(String argLine) {
    String once =
        LATE_PROPERTY
            .matcher(inFirstFork(argLine))
            .replaceAll(reference -> Matcher.quoteReplacement(property(reference.group(1))));
    // The property argLine may itself say @{argLine}, for the builds that have no JaCoCo.
    return LATE_PROPERTY.matcher(inFirstFork(once)).replaceAll("").replaceAll("\\s", " ").strip();
  }

  private static List<String> words(String argLine) {
    try {
      return List.of(CommandLineUtils.translateCommandline(argLine));
    } catch (CommandLineException e) {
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
