package io.github.dgrun.maven;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.report.Wording;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** The command that builds what one test needs, and runs that test again. */
record AgainCommand(MavenSession session, MavenProject project, MojoExecution execution) {
  /**
   * Properties that choose among tests or rewrite files, which a command that names one test must
   * not repeat.
   */
  private static final Set<String> CHOOSING =
      Set.of(
          "dgrun.test",
          "dgrun.files",
          "dgrun.includes",
          "dgrun.excludes",
          "dgrun.shard",
          "dgrun.timings",
          "dgrun.slurm",
          "dgrun.slurmOptions",
          "dgrun.rerunFailed",
          "dgrun.updateKnownFailures",
          "dgrun.bless");

  String of(String test) {
    List<String> words = new ArrayList<>(List.of("mvn"));
    File pom = session.getRequest().getPom();
    if (project.getFile() != null
        && pom != null
        && !pom.equals(new File("pom.xml").getAbsoluteFile())) {
      words.addAll(List.of("-f", Wording.path(pom.toPath())));
    }
    // The settings turn their own profiles on again.
    profiles().stream()
        .filter(word -> !session.getSettings().getProfilesAsMap().containsKey(word.substring(2)))
        .forEach(words::add);
    if (session.getAllProjects().size() > 1) {
      words.addAll(List.of("-pl", ":" + project.getArtifactId(), "-am"));
    }
    if (project.getFile() != null) {
      words.add("test-compile");
    }
    words.add(goal());
    Properties given = session.getUserProperties();
    given.stringPropertyNames().stream()
        .filter(name -> name.startsWith("dgrun.") && !CHOOSING.contains(name))
        .sorted()
        .forEach(name -> words.add("-D" + name + "=" + given.getProperty(name)));
    return ShellWords.join(Lists.concat(words, List.of("-Ddgrun.test=" + test)));
  }

  /** The arguments that turn profiles on and off. */
  List<String> profiles() {
    return Stream.concat(
            session.getRequest().getActiveProfiles().stream(),
            session.getRequest().getInactiveProfiles().stream().map(profile -> "!" + profile))
        .map(profile -> "-P" + profile)
        .toList();
  }

  /** This goal as a command line names it. */
  String goal() {
    // An execution's own configuration applies only when it is named.
    boolean configured = !Set.of("default", "default-cli").contains(execution.getExecutionId());
    // Maven looks the prefix up in the first module of the build, which may be any of them.
    String plugin =
        session.getAllProjects().stream()
                .allMatch(module -> module.getPlugin(execution.getPlugin().getKey()) != null)
            ? "dgrun"
            : execution.getPlugin().getId();
    return plugin
        + ":"
        + execution.getGoal()
        + (configured ? "@" + execution.getExecutionId() : "");
  }
}
