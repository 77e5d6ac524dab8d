package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.ShellWords;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The drivers that dgrun stands in for, and which of them DejaGnu's arguments ask for. */
final class Drivers {
  /** What the conformance driver was once called. */
  static final String OLD_NAME = "normal.exp";

  private final Map<String, Driver> known = new LinkedHashMap<>();
  private final Map<String, List<String>> named = new TreeMap<>();
  private final List<String> ignored;

  Drivers(RuntestArguments arguments) {
    known.put(ConformanceDriver.NAME, new ConformanceDriver());
    ServiceLoader.load(Driver.class, Driver.class.getClassLoader())
        .forEach(driver -> known.put(driver.name(), driver));
    if (arguments.option("directory").isPresent()) {
      throw new CannotRunException(
          "runtest's --directory is not supported without a suite's own drivers");
    }
    ignored = ShellWords.split(arguments.option("ignore").orElse(""));
    arguments.drivers().forEach((path, patterns) -> named.put(nameOf(path), patterns));
    for (String name : named.keySet()) {
      if (!known.containsKey(name) && !ignored.contains(name)) {
        throw new CannotRunException(
            "the driver "
                + name
                + " is not supported; dgrun stands in for "
                + String.join(" and ", known.keySet()));
      }
    }
  }

  private static String nameOf(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return name.equals(OLD_NAME) ? ConformanceDriver.NAME : name;
  }

  List<Driver> all() {
    return List.copyOf(known.values());
  }

  boolean isNamed(String name) {
    return named.containsKey(name) && !ignored.contains(name);
  }

  /** With none named, DejaGnu runs them all. */
  boolean isWanted(String name) {
    return (named.isEmpty() || named.containsKey(name)) && !ignored.contains(name);
  }

  List<String> patterns(String name) {
    return named.getOrDefault(name, List.of());
  }

  /** The suite's further drivers that DejaGnu would run. */
  List<String> unsupported(Path suite, String tool) {
    return FileTree.matching(suite, List.of(tool + "*/**/*.exp")).entrySet().stream()
        .filter(file -> !known.containsKey(file.getValue().getFileName().toString()))
        .filter(file -> isWanted(file.getValue().getFileName().toString()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
