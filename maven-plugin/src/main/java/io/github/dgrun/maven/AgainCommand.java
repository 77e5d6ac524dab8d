package io.github.dgrun.maven;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Commands that repeat this execution. */
record AgainCommand(MavenSession session, MavenProject project, MojoExecution execution) {
  /** They say where Maven keeps its files and how it reports, or would hide the failure. */
  private static final Pattern OF_MAVEN_ITSELF =
      Pattern.compile(
          "maven\\.(repo\\.local|(user|installation|project)\\..*|test\\.failure\\.ignore)"
              + "|session\\.(top|root)Directory|style\\.color");

  /** The command that builds what one test needs, and runs that test again. */
  String of(String test, Goal goal) {
    return of(test, goal, execution.getGoal());
  }

  /** The same, but that it makes a folder of the test's failure. */
  String repro(String test) {
    return of(test, Goals.REPRO, Goals.REPRO.name());
  }

  private String of(String test, Goal goal, String called) {
    List<String> choosing =
        goal.settings().stream()
            .filter(
                setting ->
                    setting.is(Setting.Trait.NOT_AGAIN)
                        || (goal.equals(Goals.REPRO) && setting.equals(Schema.OUTDIR)))
            .map(Setting::property)
            .toList();
    List<String> words = new ArrayList<>(List.of("mvn"));
    File pom = session.getRequest().getPom();
    if (project.getFile() != null
        && pom != null
        && !pom.equals(new File("pom.xml").getAbsoluteFile())) {
      words.addAll(List.of("-f", Disk.shortPath(pom.toPath())));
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
    words.add(goal(called));
    Properties given = session.getUserProperties();
    // Any property may reach a test, or shape what is built for it.
    List<String> names =
        given.stringPropertyNames().stream()
            .filter(name -> !choosing.contains(name) && !OF_MAVEN_ITSELF.matcher(name).matches())
            .sorted()
            .toList();
    return Stream.of(
            Stream.of(CommandLines.typed(words)),
            names.stream().filter(name -> name.startsWith("dgrun.")).map(this::definition),
            Stream.of(CommandLines.typed("-Ddgrun.test=" + test)),
            names.stream().filter(name -> !name.startsWith("dgrun.")).map(this::definition),
            ownFiles().stream().map(CommandLines::typed))
        .flatMap(part -> part)
        .collect(Collectors.joining(" "));
  }

  /** A secret is left to a variable, without which the shell refuses the command. */
  private String definition(String name) {
    String definition = name + "=" + session.getUserProperties().getProperty(name);
    return !name.startsWith("dgrun.") && JvmFlags.isSecret(definition)
        ? "%s\"${%s:?}\""
            .formatted(CommandLines.typed("-D" + name + "="), JvmFlags.variableFor(name))
        : CommandLines.typed("-D" + definition);
  }

  /** The options for files that choose a JDK or set properties, unless they are the usual ones. */
  private List<String> ownFiles() {
    MavenExecutionRequest request = session.getRequest();
    File usual = new File(System.getProperty("user.home"), ".m2");
    List<String> words = new ArrayList<>();
    if (!new File(usual, "toolchains.xml").equals(request.getUserToolchainsFile())) {
      addFile(words, "-t", request.getUserToolchainsFile());
    }
    if (!new File(usual, "settings.xml").equals(request.getUserSettingsFile())
        && session.getSettings().getProfiles().stream()
            .anyMatch(profile -> !profile.getProperties().isEmpty())) {
      addFile(words, "-s", request.getUserSettingsFile());
    }
    return words;
  }

  /** The arguments that turn profiles on and off. */
  private List<String> profiles() {
    return Stream.concat(
            session.getRequest().getActiveProfiles().stream(),
            session.getRequest().getInactiveProfiles().stream().map(profile -> "!" + profile))
        .map(profile -> "-P" + profile)
        .toList();
  }

  /** A goal of this execution as a command line names it. */
  private String goal(String name) {
    // An execution's own configuration applies only when it is named.
    boolean configured = !Set.of("default", "default-cli").contains(execution.getExecutionId());
    // Maven looks the prefix up in the first module of the build, which may be any of them.
    String plugin =
        session.getAllProjects().stream()
                .allMatch(module -> module.getPlugin(execution.getPlugin().getKey()) != null)
            ? "dgrun"
            : execution.getPlugin().getId();
    return plugin + ":" + name + (configured ? "@" + execution.getExecutionId() : "");
  }

  /** A command that runs this goal alone, on this module, as it is configured now. */
  List<String> forSlurm(List<String> patterns) {
    Map<Object, Object> given = new TreeMap<>(session.getUserProperties());
    // The other patterns are for other modules.
    given.computeIfPresent("dgrun.test", (name, all) -> String.join(",", patterns));
    return Lists.concat(maven(project.getFile(), given), List.of("-N", goal(execution.getGoal())));
  }

  /** This whole build with one more property, after its classes are compiled. */
  List<String> afterCompiling(String property) {
    MavenExecutionRequest request = session.getRequest();
    return Lists.concat(
        maven(request.getPom(), session.getUserProperties()),
        request.getSelectedProjects().isEmpty()
            ? List.of()
            : List.of("-pl", String.join(",", request.getSelectedProjects()), "-am"),
        List.of("-D" + property, "test-compile"),
        request.getGoals());
  }

  private List<String> maven(@Nullable File pom, Map<Object, Object> given) {
    MavenExecutionRequest request = session.getRequest();
    String home = System.getProperty("maven.home");
    List<String> words = new ArrayList<>();
    words.add(home == null ? "mvn" : Path.of(home, "bin", "mvn").toString());
    words.add("-B");
    if (request.isOffline()) {
      words.add("-o");
    }
    addFile(words, "-f", pom);
    addFile(words, "-s", request.getUserSettingsFile());
    addFile(words, "-t", request.getUserToolchainsFile());
    addFile(words, "-gs", request.getGlobalSettingsFile());
    words.addAll(profiles());
    given.forEach((name, value) -> words.add("-D" + name + "=" + value));
    words.add("-Dmaven.repo.local=" + session.getLocalRepository().getBasedir());
    return words;
  }

  private static void addFile(List<String> words, String flag, @Nullable File file) {
    if (file != null && file.isFile()) {
      words.addAll(List.of(flag, file.getAbsolutePath()));
    }
  }
}
