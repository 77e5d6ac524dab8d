package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.toolchain.ArgumentFileSyntax;
import io.github.dgrun.internal.toolchain.PathBases;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes the paths in flags absolute, because compilers run in each test's own folder. A path that
 * leads nowhere stays as it is: it may name a file of the test's, or one on a search path.
 */
public record FlagPaths(PathBases bases) {
  private static final int MAX_NESTING = 32;

  private static final Pattern JOINED =
      Pattern.compile(
          "(?s)(-[DUl]|"
              + String.join(
                  "|", Option.SEARCH.regex, Option.RUN_PATH.regex, Option.READ.regex, "-[\\w+-]+=")
              + "|)(.*)");

  /** The two ways to hand words to the linker, the assembler or the preprocessor. */
  private static final Map<String, String> PASSERS =
      Map.of("-Wl", "-Xlinker", "-Wa", "-Xassembler", "-Wp", "-Xpreprocessor");

  /** A compiler's command, in which a launcher may come before the compiler. */
  List<String> inCommand(List<String> words) {
    List<String> programs = words.stream().takeWhile(word -> !word.matches("[-@].*")).toList();
    return Lists.concat(
        programs.stream()
            .map(word -> !word.contains("/") && Programs.find(word).isPresent() ? word : file(word))
            .toList(),
        inFlags(words.subList(programs.size(), words.size())));
  }

  /** Response files are replaced by their words, which may hold paths too. */
  public List<String> inFlags(List<String> flags) {
    List<String> words = expanded(flags, 0);
    List<String> result = new ArrayList<>();
    // An option and its value may come in separate flags, as in "-Wl,-L -Wl,lib".
    Map<String, String> waiting = new HashMap<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      List<String> parts = List.of(word.split(",", -1));
      String passer = PASSERS.get(parts.get(0));
      if (passer != null && parts.size() > 1) {
        List<String> passed = forTool(passer, parts.subList(1, parts.size()), waiting);
        result.addAll(
            passed.stream().anyMatch(part -> part.contains(","))
                ? eachAfter(passer, passed)
                : List.of(parts.get(0) + "," + String.join(",", passed)));
      } else if ((PASSERS.containsValue(word) || word.equals("-Xclang")) && i + 1 < words.size()) {
        i++;
        result.addAll(eachAfter(word, forTool(word, List.of(words.get(i)), waiting)));
      } else {
        result.addAll(forTool("", List.of(word), waiting));
      }
    }
    return List.copyOf(result);
  }

  /** Those of these variables that list a relative folder, with their new values. */
  Map<String, String> inVariables(List<String> names) {
    Map<String, String> changed = new HashMap<>();
    for (String name : names) {
      String value = Environment.all().getOrDefault(name, "");
      if (!folderList(value).equals(value)) {
        changed.put(name, folderList(value));
      }
    }
    return changed;
  }

  private static List<String> eachAfter(String flag, List<String> words) {
    return words.stream().flatMap(word -> Stream.of(flag, word)).toList();
  }

  /** The map holds, for each tool, the option whose value comes next. */
  private List<String> forTool(String tool, List<String> words, Map<String, String> waiting) {
    List<String> result = new ArrayList<>();
    for (String word : expanded(words, 0)) {
      String option = waiting.remove(tool);
      Matcher joined = JOINED.matcher(word);
      if (option != null) {
        List<String> repeated = eachAfter(option, values(option, word));
        result.addAll(repeated.subList(1, repeated.size()));
      } else if (Option.TAKES_NEXT.matches(word) && !word.endsWith("=")) {
        waiting.put(tool, word);
        result.add(word);
      } else if (joined.matches()) {
        values(joined.group(1), joined.group(2))
            .forEach(value -> result.add(joined.group(1) + value));
      }
    }
    return result;
  }

  private List<String> values(String option, String value) {
    if (Option.RUN_PATH.matches(option)) {
      return List.of(folderList(value));
    } else if (Option.NO_PATH.matches(option) || value.isEmpty() || new File(value).isAbsolute()) {
      return List.of(value);
    } else if (Option.MADE.matches(option)) {
      return List.of(bases.meanings(value).get(0));
    } else if (option.equals("-B") && value.contains("/")) {
      // It may end in the first part of the tools' names.
      return folders(value, file -> file.exists() || new File(file.getParent()).exists());
    } else if (Option.SEARCH.matches(option)) {
      return folders(value, File::exists);
    } else if (option.isEmpty() || option.matches("--?(include|imacros)=?")) {
      return List.of(file(value));
    }
    // The value of an unknown option is a path if it looks like one and leads somewhere.
    boolean path = Option.READ.matches(option) || value.contains("/") || value.contains(".");
    return List.of(path ? found(value, File::exists).findFirst().orElse(value) : value);
  }

  private String folderList(String list) {
    return PathBases.editList(list, folder -> folders(folder, File::exists).stream());
  }

  /** A dot also goes on meaning the test's own folder, where its data files are. */
  private List<String> folders(String name, Predicate<File> fits) {
    List<String> found = found(name, fits).toList();
    return found.isEmpty() || name.matches("\\./?") ? Lists.concat(List.of(name), found) : found;
  }

  private String file(String name) {
    return found(name, File::isFile).findFirst().orElse(name);
  }

  private Stream<String> found(String name, Predicate<File> fits) {
    return name.isEmpty() || new File(name).isAbsolute()
        ? Stream.empty()
        : bases.meanings(name).stream().filter(path -> fits.test(new File(path)));
  }

  /** Each response file is replaced by its words. */
  List<String> expanded(List<String> words, int depth) {
    List<String> result = new ArrayList<>();
    for (String word : words) {
      File file = new File(word.startsWith("@") ? file(word.substring(1)) : "");
      if (!file.isAbsolute() || !file.isFile()) {
        result.add(word);
      } else if (depth == MAX_NESTING) {
        throw new CannotRunException("the response file " + file + " includes itself");
      } else {
        result.addAll(expanded(ArgumentFileSyntax.GCC.words(Text.read(file.toPath())), depth + 1));
      }
    }
    return result;
  }
}
