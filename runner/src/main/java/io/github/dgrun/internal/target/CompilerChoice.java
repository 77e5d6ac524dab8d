package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of a run's compilers, as the user typed it. An empty command means the usual one.
 *
 * @param label what reports call it; empty unless the run has several
 */
public record CompilerChoice(String label, String cxx, String cc) {
  /** Whatever the settings or the board name. */
  public static final CompilerChoice ONLY = new CompilerChoice("", "", "");

  /** Semicolons separate commands where a setting can be given only once, as in Maven. */
  private static final Pattern COMMAND =
      Pattern.compile("(?:[^;\"']++|\"[^\"]*+\"|'[^']*+'|[\"'])++");

  /** The compilers that the settings name, if they name more than one. */
  public static List<CompilerChoice> several(Settings settings) {
    List<String> cxx = commands(settings, Schema.CXX);
    List<String> cc = commands(settings, Schema.CC);
    if (Set.copyOf(cxx).size() < 2 && Set.copyOf(cc).size() < 2) {
      return List.of();
    } else if (!cxx.isEmpty() && !cc.isEmpty() && cxx.size() != cc.size()) {
      throw new CannotRunException(
          "give %s once for each %s, in the same order, or leave one of them out"
              .formatted(settings.spell(Schema.CC), settings.spell(Schema.CXX)));
    }
    List<CompilerChoice> all =
        IntStream.range(0, Math.max(cxx.size(), cc.size()))
            .mapToObj(
                i ->
                    cxx.isEmpty()
                        ? new CompilerChoice(cc.get(i), cxxBeside(cc.get(i)), cc.get(i))
                        : new CompilerChoice(cxx.get(i), cxx.get(i), cc.isEmpty() ? "" : cc.get(i)))
            .distinct()
            .toList();
    return Stream.<Function<CompilerChoice, String>>of(
            one -> withoutFolders(one.label),
            CompilerChoice::byVersion,
            CompilerChoice::label,
            one -> one.cxx + " " + one.cc)
        .map(label -> all.stream().map(one -> one.labelled(label.apply(one))).toList())
        .filter(list -> list.stream().map(CompilerChoice::label).distinct().count() == all.size())
        .findFirst()
        .orElseThrow(() -> new CannotRunException("two compilers would have the same name"));
  }

  private static String withoutFolders(String command) {
    return command.replaceAll("(?<!\\S)[^\\s-]\\S*/", "");
  }

  /** A compiler that is given by its path is called as it calls itself, such as clang-23. */
  private String byVersion() {
    List<String> words = ShellWords.split(label);
    int last = (int) words.stream().takeWhile(word -> !word.startsWith("-")).count() - 1;
    if (last < 0 || !words.get(last).contains("/")) {
      return withoutFolders(label);
    }
    List<String> brief = new ArrayList<>(words);
    brief.set(last, askName(words.get(last)));
    return withoutFolders(String.join(" ", brief));
  }

  private static String askName(String program) {
    String macros = Processes.run(Command.of(program, "-E", "-dM", "-x", "c", "-")).text();
    for (Map.Entry<String, String> family :
        List.of(Map.entry("clang", "__clang_major__"), Map.entry("gcc", "__GNUC__"))) {
      Matcher version = Pattern.compile("#define " + family.getValue() + " (\\d+)").matcher(macros);
      if (version.find()) {
        return family.getKey() + "-" + version.group(1);
      }
    }
    return program;
  }

  /** The commands that a setting names. */
  public static List<String> commands(Settings settings, Setting<String> setting) {
    return settings.all(setting).stream()
        .flatMap(text -> COMMAND.matcher(text).results())
        .map(found -> found.group().strip())
        .filter(command -> !command.isEmpty())
        .toList();
  }

  private static String cxxBeside(String cc) {
    String cxx =
        cc.replaceFirst("clang([^/\\s]*)(?!\\S)", "clang++$1")
            .replaceFirst("gcc([^/\\s]*)(?!\\S)", "g++$1")
            .replaceAll("\\s-std=\\S+", "");
    return cxx.contains("++") ? cxx : "";
  }

  private CompilerChoice labelled(String text) {
    return new CompilerChoice(text.replaceAll("[/(){}]", "_").replaceAll("\\s+", " "), cxx, cc);
  }

  /** The settings of a run that has this compiler alone. */
  public Settings narrow(Settings settings) {
    return label.isEmpty() ? settings : settings.with(Schema.CXX, cxx).with(Schema.CC, cc);
  }
}
