package io.github.dgrun.internal.goal.repro;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.SanitizerReports;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a smaller source must do, beside failing, for its failure to be the same. Each guard is a
 * line of shell that holds for the whole source. It has the candidate in {@code $file}, what the
 * script printed in {@code log}, and {@code again} to run that anew.
 */
final class Guards {
  private static final String TAG = "/* fails here */";

  /** These refuse most programs whose failure would prove nothing. */
  private static final String SOUND =
      "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all -Werror=uninitialized -Werror=return-type"
          + " -Werror=implicit-function-declaration -Werror=implicit-int";

  /** The sanitizers miss a variable that was never set. GCC 12 and Clang can fill it with junk. */
  private static final String JUNK = " -ftrivial-auto-var-init=pattern";

  private static final Pattern ERROR = Pattern.compile("[Ee]rror: (.*)");

  final List<String> lines = new ArrayList<>();

  /** A phrase for each. */
  final List<String> meanings = new ArrayList<>();

  private final ReproFolder folder;
  private final Failure failure;
  private final Path source;
  private final Settings settings;

  /** It may tag the failing line in the folder's source. */
  Guards(ReproFolder folder, Settings settings) {
    this.folder = folder;
    this.settings = settings;
    failure = folder.failure();
    source = folder.path().resolve(folder.source());
    Failure.Kind kind = failure.kind();
    if (kind == Failure.Kind.LOST_MESSAGE) {
      keepLine();
    } else {
      tagLine();
    }
    if (kind == Failure.Kind.BUILD_MESSAGE || kind == Failure.Kind.LOST_MESSAGE) {
      allowNoNewErrors();
    }
    boolean referred = addReference();
    if (kind == Failure.Kind.RUN_MESSAGE || kind == Failure.Kind.WRONG_RESULT) {
      referred |= addSanitizers();
    }
    if (!referred && (kind == Failure.Kind.WRONG_RESULT || kind == Failure.Kind.ACCEPTED)) {
      throw new CannotRunException(
          "almost any source would fail in this way (%s). Name a build under which the test passes, with %s or %s; for a crash, try %s"
              .formatted(
                  failure.title(),
                  settings.spell(Schema.REFERENCE_COMPILER),
                  settings.spell(Schema.REFERENCE_FLAGS),
                  settings.spell(Schema.SANITIZE)));
    }
  }

  private void add(String meaning, String line) {
    meanings.add(meaning);
    lines.add(line);
  }

  private boolean isLike(String endings) {
    return source.toString().matches(".*\\.(" + endings + ")");
  }

  private void tagLine() {
    byte[] before = Disk.head(source, Integer.MAX_VALUE);
    String[] text = new String(before, ISO_8859_1).split("\n", -1);
    if (failure.line() < 1 || failure.line() > text.length || !isLike("c|cc|cpp|cxx|C|java")) {
      return;
    }
    text[failure.line() - 1] = text[failure.line() - 1].replaceFirst("^[ \t]*", "$0" + TAG + " ");
    Disk.replace(source, String.join("\n", text).getBytes(ISO_8859_1));
    Finished tagged = folder.run(Map.of());
    if (tagged.exit().equals(new Exit.Status(1))
        && tagged.text().contains(source.getFileName() + ":" + failure.line())) {
      // While the program is built, a warning may name that line too.
      String reports =
          failure.kind() == Failure.Kind.BUILD_MESSAGE
              ? "cat log"
              : "grep -vE ': (warning|note): ' log";
      add(
          "it is at the same statement",
          findLine(TAG) + " && " + reports + " | grep -qwF -e \"$file:$line\"");
    } else {
      Disk.replace(source, before);
    }
  }

  private static String findLine(String text) {
    return "line=$(grep -nF -e "
        + ShellWords.quote(text)
        + " \"$file\" | cut -d: -f1) && [ -n \"$line\" ]";
  }

  /** To garble the line shows that the compiler still reads it. */
  private void keepLine() {
    List<String> text = Text.read(source).lines().map(String::strip).toList();
    String line =
        failure.line() > 0 && failure.line() <= text.size() ? text.get(failure.line() - 1) : "";
    if (line.isEmpty() || text.stream().filter(other -> other.contains(line)).count() > 1) {
      throw new CannotRunException(
          "the line that has lost its message must differ from every other line; add a comment to it");
    }
    add("its line is kept", findLine(line));
    add(
        "that is still compiled",
        "sed \"${line}s/^/ @ ) /\" \"$file\" >\"$copy\" && { again; cp \"$file\" \"$copy\"; grep -qF -e \"$file:$line:\" other; }");
  }

  private void allowNoNewErrors() {
    String known =
        folder
            .run(Map.of())
            .text()
            .lines()
            .flatMap(line -> ERROR.matcher(line).results())
            .map(error -> " -e " + ShellWords.quote(error.group(1).replaceFirst("(?<=.)/.*", "")))
            .distinct()
            .collect(Collectors.joining());
    add(
        "there is no other error",
        "! grep '[Ee]rror: ' log | grep -qvF -e 'Looking for: '" + known);
  }

  private boolean addReference() {
    Optional<String> compiler = settings.find(Schema.REFERENCE_COMPILER);
    Optional<String> flags = settings.find(Schema.REFERENCE_FLAGS);
    if (compiler.isEmpty() && flags.isEmpty()) {
      return false;
    } else if (isLike("java")) {
      throw new CannotRunException("a reference is for C, C++ and Fortran tests");
    }
    // The script runs in another folder.
    String command =
        compiler
            .map(
                name ->
                    name.matches("\\.*\\w*/.*")
                        ? settings.base().toAbsolutePath().resolve(name).toString()
                        : name)
            .orElse("");
    Map<String, String> reference =
        Map.of(RunScript.COMPILER, command, RunScript.FLAGS, flags.orElse(""));
    Finished trial = folder.run(reference);
    if (!trial.succeeded()) {
      throw new CannotRunException(
          "the test does not pass with the reference either:\n"
              + trial.output().excerpt().stripTrailing());
    }
    add("the reference passes", again(reference));
    return true;
  }

  /** Gives whether the test passes in that build, as one does whose code is compiled wrongly. */
  private boolean addSanitizers() {
    if (isLike("java")) {
      return false;
    }
    // A compiler in its build tree may have no sanitizers, or be wrong at -O0 too.
    String installed = isLike("c") ? "cc" : isLike("(?i:f\\d*|for)") ? "gfortran" : "c++";
    Optional<Map<String, String>> failing = Optional.empty();
    for (String compiler : List.of("", installed)) {
      Map<String, String> build =
          new TreeMap<>(Map.of(RunScript.COMPILER, compiler, "ASAN_OPTIONS", "detect_leaks=0"));
      build.put(RunScript.FLAGS, SOUND + JUNK);
      Finished trial = folder.run(build);
      if (trial.text().contains(JUNK.strip())) {
        build.put(RunScript.FLAGS, SOUND);
        trial = folder.run(build);
      }
      if (SanitizerReports.in(trial.text()).findAny().isPresent()) {
        return false;
      } else if (trial.succeeded()) {
        add(
            "it passes at -O0"
                + (compiler.isEmpty() ? "" : " under " + compiler)
                + " with sanitizers",
            again(build));
        return true;
      } else if (trial.exit().equals(new Exit.Status(1))) {
        failing = failing.or(() -> Optional.of(build));
      }
    }
    failing.ifPresent(
        build ->
            add(
                "the sanitizers are silent",
                "{ "
                    + again(build)
                    + "; [ $? = 1 ]; } && ! grep -qE 'Sanitizer|runtime error: ' other"));
    return false;
  }

  private static String again(Map<String, String> variables) {
    return new TreeMap<>(variables)
        .entrySet().stream()
            .map(variable -> " " + ShellWords.quote(variable.getKey() + "=" + variable.getValue()))
            .collect(Collectors.joining("", "again", ""));
  }
}
