package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/** What {@code TEST.ROOT} and the {@code TEST.properties} below it say. */
final class SuiteProperties {

  private static final String OF_FOLDER = "TEST.properties";

  /** A value, and the folder of the file that gives it. */
  private record Given(Path folder, String value) {}

  final Path top;
  private final Map<Path, Properties> files = new ConcurrentHashMap<>();

  SuiteProperties(Path top) {
    this.top = top;
  }

  /** A file of properties; none if it is absent. */
  static Properties load(Path file) {
    Properties properties = new Properties();
    try {
      if (Files.isRegularFile(file)) {
        properties.load(new StringReader(Text.readInput(file)));
      }
      return properties;
    } catch (IOException | IllegalArgumentException e) {
      throw new CannotRunException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  static List<String> words(String value) {
    return value.isBlank() ? List.of() : List.of(value.strip().split("\\s+"));
  }

  /** The nearest comes first. */
  private List<Given> given(Path start, String key) {
    List<Given> all = new ArrayList<>();
    for (Path folder = start;
        folder != null && folder.startsWith(top);
        folder = folder.getParent()) {
      Path file = folder.resolve(folder.equals(top) ? ForeignSuite.JTREG_ROOT : OF_FOLDER);
      String value = files.computeIfAbsent(file, SuiteProperties::load).getProperty(key);
      if (value != null) {
        all.add(new Given(folder, value.strip()));
      }
    }
    return all;
  }

  Optional<String> nearest(Path folder, String key) {
    return given(folder, key).stream().findFirst().map(Given::value);
  }

  /** The words of all the files from the folder up. */
  List<String> words(Path folder, String key) {
    return given(folder, key).stream().flatMap(one -> words(one.value).stream()).toList();
  }

  /**
   * A path starts from its file's folder, but after a slash, or if only that leads anywhere, from
   * the top.
   */
  private Path place(String word, Path folder) {
    return word.startsWith("/") || !Files.exists(folder.resolve(word))
        ? top.resolve("./" + word)
        : folder.resolve(word);
  }

  /** The same words as paths. */
  List<Path> paths(Path folder, String key) {
    return given(folder, key).stream()
        .flatMap(
            one ->
                words(one.value).stream()
                    .map(word -> word.replaceFirst("^\\[(.*)]$", "$1"))
                    .map(word -> place(word, one.folder)))
        .map(Path::normalize)
        .toList();
  }

  /** Of the folders that a key lists, the one that this folder is in. */
  Optional<Path> enclosing(Path folder, String key) {
    return paths(folder, key).stream().filter(folder::startsWith).findFirst();
  }

  /** The framework whose tests all the Java files of a folder are, and their source root. */
  Optional<Map.Entry<JavaWork.Kit, Path>> framework(Path folder) {
    return enclosing(folder, "TestNG.dirs")
        .map(root -> Map.entry(JavaWork.Kit.TESTNG, root))
        .or(() -> enclosing(folder, "JUnit.dirs").map(root -> Map.entry(JavaWork.Kit.JUNIT, root)));
  }
}
