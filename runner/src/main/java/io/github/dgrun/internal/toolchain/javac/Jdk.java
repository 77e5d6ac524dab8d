package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.UserFile;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The JDK under test, and how its JVMs are shielded from the user's locale and variables.
 *
 * @param isJava8 whether it lacks modules, files of arguments and {@code --release}
 * @param environment what its JVMs have on top of dgrun's own variables
 */
record Jdk(Path home, boolean isJava8, Map<String, String> environment) {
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

  /** Where Java 8 keeps javac. */
  private static final String TOOLS = "lib/tools.jar";

  /** Whether one of these variables can give a JVM options or code. */
  static boolean isSteeredBy(Map<String, String> variables) {
    return variables.keySet().stream()
        .anyMatch(name -> name.matches("CLASSPATH|.*JAVA.*|JDK_.*|(DY)?LD_.*"));
  }

  static Jdk at(@Nullable Path home) {
    Path given = home == null ? usual() : home;
    // Java 8 has its java command in a folder "jre" too.
    Path place =
        given.endsWith("jre") && Files.exists(given.resolveSibling(TOOLS))
            ? given.resolveSibling("")
            : given;
    Map<String, String> environment = new TreeMap<>(ENVIRONMENT);
    // What a test starts from JAVA_HOME must run on the JDK that is being tested.
    if (home != null
        || Environment.find("JAVA_HOME")
            .filter(named -> !Disk.isSameFile(Path.of(named), place))
            .isPresent()) {
      environment.put("JAVA_HOME", place.toString());
    }
    Jdk jdk = new Jdk(place, Files.exists(place.resolve(TOOLS)), environment);
    if (Programs.find(jdk.tool("java")).isEmpty()) {
      throw new CannotRunException("there is no JDK at " + jdk.home + ": it has no bin/java");
    }
    return jdk;
  }

  /** The one that runs dgrun, unless that is the bundle's runtime, which is for dgrun alone. */
  private static Path usual() {
    if (!Boolean.getBoolean("dgrun.bundled")) {
      return Path.of(System.getProperty("java.home"));
    }
    return Environment.find("JAVA_HOME")
        .map(named -> Path.of(named).toAbsolutePath())
        .or(() -> Programs.find("javac").map(javac -> UserFile.target(javac).resolveSibling("..")))
        .orElseThrow(
            () ->
                new CannotRunException(
                    "Java tests need a JDK: set JAVA_HOME, put javac on the PATH, or give --jdk"))
        .normalize();
  }

  /** What a JVM needs on its class path to run javac. */
  List<Path> compilerJars() {
    return isJava8 ? List.of(home.resolve(TOOLS)) : List.of();
  }

  /** On Java 8, {@code --release} becomes what Maven's compiler plugin gives in its place. */
  List<String> forJavac(List<String> options) {
    List<String> words = new ArrayList<>(options);
    for (int at; isJava8 && (at = words.indexOf("--release")) >= 0 && at + 1 < words.size(); ) {
      words.set(at, "-target");
      words.addAll(at, List.of("-source", words.get(at + 1)));
    }
    return words;
  }

  /** Whether it is a class or a source, but none of this JDK's, which a JVM loads only once. */
  boolean isOthersCode(String path) {
    return (path.endsWith(".class") || path.endsWith(".java")) && !Path.of(path).startsWith(home);
  }

  /** Whether dgrun itself runs on it. */
  boolean isOurs() {
    return home.equals(Path.of(System.getProperty("java.home")));
  }

  /** The launcher's option for an archive of javac's classes, which suits only its own JDK. */
  List<String> javacArchive() {
    String option = System.getProperty("dgrun.javac.sharing");
    return option != null && isOurs() ? List.of(option, "-Xlog:cds*=off") : List.of();
  }

  String tool(String name) {
    return home.resolve("bin").resolve(name).toString();
  }

  /** A JVM that serves dgrun. */
  Command java(List<String> arguments, Path folder, Duration timeout) {
    return ToolchainContext.command(
            Lists.concat(
                List.of(tool("java")), CommandLines.javaOptions(), FIXED_LOCALE, arguments),
            folder,
            timeout)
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
