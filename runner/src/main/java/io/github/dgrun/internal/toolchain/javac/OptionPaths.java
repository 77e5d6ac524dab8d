package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.platform.Slashes;
import io.github.dgrun.internal.toolchain.ArgumentFileSyntax;
import io.github.dgrun.internal.toolchain.PathBases;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes options of javac and of the JVM mean the same in any folder: argument files are read,
 * wildcards expanded and paths made absolute. An input that is not there is refused, since Java
 * would go on without it and a test would then fail for that reason.
 */
final class OptionPaths {
  static final Set<String> CLASS_PATH = Set.of("-cp", "-classpath", "--class-path");
  static final Set<String> PROCESSOR_PATH = Set.of("-processorpath", "--processor-path");

  /** Their value is a list of inputs. */
  private static final Pattern SEARCH_PATH =
      Pattern.compile(
          "-(p|sourcepath|bootclasspath|extdirs|endorseddirs|-system|-patch-module"
              + "|-(source|boot-class|(upgrade-|processor-)?module|module-source)-path)");

  // In each of these, the first group is the part that names files.
  private static final Pattern JOINED_INPUTS =
      Pattern.compile(
          "(?:-J)?-(?:javaagent:|agentpath:|Xbootclasspath(?:/[ap])?:"
              + "|XX:(?:Flags|VMOptionsFile|CompileCommandFile)="
              + "|-(?:module-path=|patch-module=[^=]+=))([^=]+).*");
  private static final Pattern JOINED_PLACES =
      Pattern.compile(
          "(?:-J)?-(?:XX:\\w+(?:File|Path|AtExit|Cache)=|Xloggc:"
              + "|Djava\\.(?:library\\.path|io\\.tmpdir|util\\.logging\\.config\\.file)=)(.+)");
  private static final Pattern LOG_FILE =
      Pattern.compile(
          "(?:-J)?-Xlog:[^:]*:(?!std(?:out|err))(?:file=)?+(" + Slashes.ROOT + "?[^:\"]+).*");
  private static final Pattern PROPERTY = Pattern.compile("(?:-J)?-[DA][^=]+==?(.+)");

  private final PathBases bases;

  private OptionPaths(List<Path> bases) {
    this.bases = new PathBases(bases);
  }

  /** Flags for all tests, as the tool would take them if it were started in this folder. */
  static List<String> ofRun(List<String> flags, Path base) {
    OptionPaths paths = new OptionPaths(List.of(base.toAbsolutePath()));
    try {
      return paths.withPlaces(paths.withInputs(flags));
    } catch (BadTestException e) {
      throw new CannotRunException(e.problem(), e);
    }
  }

  /** A test's options. An input is beside the test, or else in its working folder. */
  static List<String> ofTest(List<String> options, Path test, Path workingFolder) {
    return new OptionPaths(List.of(test.resolveSibling(""), workingFolder)).withInputs(options);
  }

  private List<String> withInputs(List<String> options) {
    List<String> result = new ArrayList<>();
    Iterator<String> words = options.stream().flatMap(this::spelledOut).iterator();
    while (words.hasNext()) {
      String word = words.next();
      String[] parts = word.replaceFirst("^-Djava\\.class\\.path=", "--class-path=").split("=", 2);
      if (!takesInputs(parts[0])) {
        result.add(edited(word, JOINED_INPUTS, list -> inputs(word, list)));
      } else if (parts.length == 2 || words.hasNext()) {
        result.add(parts[0]);
        result.add(value(parts[0], parts.length == 2 ? parts[1] : words.next()));
      } else {
        throw new BadTestException(word + " needs a value");
      }
    }
    return List.copyOf(result);
  }

  private Stream<String> spelledOut(String word) {
    if (!word.startsWith("@") || word.startsWith("@@")) {
      return Stream.of(word);
    }
    Path file = input(word, word.substring(1));
    try {
      List<String> words = ArgumentFileSyntax.JAVA.words(Text.normalize(Files.readAllBytes(file)));
      if (words.stream().anyMatch(inner -> inner.startsWith("@"))) {
        throw new BadTestException("@" + file + " names another argument file, which Java refuses");
      }
      return words.stream();
    } catch (IOException e) {
      throw new BadTestException("cannot read @" + file + ": " + CannotRunException.describe(e));
    }
  }

  private static boolean takesInputs(String option) {
    return takesWildcards(option) || SEARCH_PATH.matcher(option).matches();
  }

  private static boolean takesWildcards(String option) {
    return CLASS_PATH.contains(option) || PROCESSOR_PATH.contains(option);
  }

  private String value(String option, String value) {
    if (option.equals("--system") && value.equals("none")) {
      return value;
    }
    boolean patterns = option.equals("--module-source-path");
    int module = patterns || option.equals("--patch-module") ? value.indexOf('=') + 1 : 0;
    String list = value.substring(module);
    return value.substring(0, module)
        + (patterns && list.matches(".*[*{].*") ? places(list) : inputs(option, list));
  }

  private String inputs(String option, String list) {
    return PathBases.editList(
        list,
        entry ->
            takesWildcards(option) && isWildcard(entry)
                ? jars(option, entry)
                : Stream.of(input(option, entry)));
  }

  private Stream<Path> jars(String option, String wildcard) {
    try {
      Path folder = input(option, wildcard.substring(0, wildcard.length() - 1));
      List<Path> jars = jarsIn(folder);
      if (jars.isEmpty()) {
        throw new BadTestException(option + " names the jars in " + folder + ", which has none");
      }
      return jars.stream();
    } catch (IOException e) {
      throw new BadTestException(
          "cannot read " + wildcard + " of " + option + ": " + CannotRunException.describe(e));
    }
  }

  private Path input(String option, String name) {
    return bases.meanings(name).stream()
        .map(File::new)
        .filter(File::exists)
        .findFirst()
        .map(File::toPath)
        .orElseThrow(
            () -> new BadTestException(option + " names " + place(name) + ", which is not there"));
  }

  /** Anchors the paths that need not exist, such as those of logs. */
  private List<String> withPlaces(List<String> options) {
    List<String> result = new ArrayList<>();
    String previous = "";
    for (String word : options) {
      String placed = edited(edited(word, JOINED_PLACES, this::places), LOG_FILE, this::places);
      result.add(previous.equals("-h") ? places(word) : edited(placed, PROPERTY, this::ifPath));
      previous = word;
    }
    return List.copyOf(result);
  }

  /** A property's value is a path only if it both looks like one and leads somewhere. */
  private String ifPath(String value) {
    File file = place(value);
    boolean isPath =
        Slashes.forward(value).contains("/") ? file.exists() : value.contains(".") && file.isFile();
    return isPath && !new File(value).isAbsolute() ? file.toString() : value;
  }

  private String places(String list) {
    return PathBases.editList(list, entry -> Stream.of(place(entry)));
  }

  private File place(String name) {
    return new File(bases.meanings(name).get(0));
  }

  private static String edited(String word, Pattern form, UnaryOperator<String> edit) {
    Matcher match = form.matcher(word);
    return match.matches()
        ? word.substring(0, match.start(1))
            + edit.apply(match.group(1))
            + word.substring(match.end(1))
        : word;
  }

  /** Whether an entry of a class path stands for a folder's jars. */
  static boolean isWildcard(String entry) {
    return entry.equals("*") || entry.endsWith("/*") || entry.endsWith("\\*");
  }

  static List<Path> jarsIn(Path folder) throws IOException {
    return Disk.children(folder).stream()
        .filter(file -> file.toString().matches("(?s).*\\.(jar|JAR)"))
        .toList();
  }
}
