package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The JDK under test, and how its JVMs are shielded from the user's locale and variables.
 *
 * @param environment what its JVMs have on top of dgrun's own variables
 */
record Jdk(Path home, Map<String, String> environment) {
  /** Windows and macOS take these from the user's account and not from variables. */
  static final List<String> FIXED_LOCALE =
      List.of("-Duser.language=en", "-Duser.country=US", "-Dfile.encoding=UTF-8");

  /** Under plain C, a JVM could neither open a file with an accent in its name nor print one. */
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "LC_ALL", "C.UTF-8",
          "CLASSPATH", Command.UNSET,
          "JAVA_TOOL_OPTIONS", Command.UNSET,
          "JDK_JAVA_OPTIONS", Command.UNSET,
          "JDK_JAVAC_OPTIONS", Command.UNSET,
          "_JAVA_OPTIONS", Command.UNSET);

  /** Whether one of these variables can give a JVM options or code. */
  static boolean isSteeredBy(Map<String, String> variables) {
    return variables.keySet().stream()
        .anyMatch(name -> name.matches("CLASSPATH|.*JAVA.*|JDK_.*|(DY)?LD_.*"));
  }

  static Jdk at(@Nullable Path home) {
    Path place = home == null ? Path.of(System.getProperty("java.home")) : home;
    Map<String, String> environment = new TreeMap<>(ENVIRONMENT);
    // What a test starts from JAVA_HOME must run on the JDK that is being tested.
    if (home != null
        || Environment.find("JAVA_HOME")
            .filter(named -> !Disk.isSameFile(Path.of(named), place))
            .isPresent()) {
      environment.put("JAVA_HOME", place.toString());
    }
    Jdk jdk = new Jdk(place, environment);
    if (Programs.find(jdk.tool("java")).isEmpty()) {
      throw new CannotRunException("there is no JDK at " + jdk.home + ": it has no bin/java");
    }
    return jdk;
  }

  /** Whether dgrun itself runs on it. */
  boolean isOurs() {
    return home.equals(Path.of(System.getProperty("java.home")));
  }

  String tool(String name) {
    return home.resolve("bin").resolve(name).toString();
  }

  /** A JVM that serves dgrun. */
  Command java(List<String> arguments, Path folder, Duration timeout) {
    return ToolchainContext.command(
            Lists.concat(List.of(tool("java")), FIXED_LOCALE, arguments), folder, timeout)
        .withEnvironment(environment);
  }

  static String join(List<Path> entries) {
    for (Path entry : entries) {
      if (entry.toString().contains(File.pathSeparator)) {
        throw new CannotRunException(
            "Java cannot load classes from %s: it has a %s in it"
                .formatted(entry, File.pathSeparator));
      }
    }
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
