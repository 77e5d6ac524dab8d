package io.github.dgrun.internal.known;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Lookalikes;
import io.github.dgrun.internal.base.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads manifests, one after another, into one list of entries. */
final class ManifestReader {
  /** ERROR is DejaGnu's alone; it is read so that one manifest can serve both. */
  private static final List<String> STATES =
      List.of("FAIL", "UNRESOLVED", "XPASS", "KPASS", "ERROR");

  private static final Pattern RESULT =
      Pattern.compile("(?s)(?:([^:|]*)\\|)?\\s*([A-Z]+):\\s*(\\S.*)");
  private static final Pattern COMMAND = Pattern.compile("(?s)@(include|remove)\\s+(.*)");
  private static final String EXPIRE = "expire=";

  private final List<Entry> entries = new ArrayList<>();
  private final Set<Path> open = new HashSet<>();

  private ManifestReader() {}

  static List<Entry> read(List<Path> files) {
    ManifestReader reader = new ManifestReader();
    files.forEach(reader::readFile);
    return List.copyOf(reader.entries);
  }

  private void readFile(Path file) {
    List<String> lines = Text.read(file).lines().toList();
    open.add(real(file));
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).strip();
      Matcher command = COMMAND.matcher(line);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (!command.matches()) {
        entries.add(entry(line, file, number));
      } else if (command.group(1).equals("include")) {
        include(command.group(2), file, number);
      } else {
        remove(entry(command.group(2), file, number));
      }
    }
    open.remove(real(file));
  }

  private void include(String name, Path file, int line) {
    Path included;
    try {
      included = file.resolveSibling(name);
    } catch (InvalidPathException e) {
      throw CannotRunException.at(file, line, "this is not the name of a file: " + name);
    }
    if (!Files.isRegularFile(included)) {
      throw CannotRunException.at(file, line, "there is no file " + included + " to include");
    } else if (open.contains(real(included))) {
      throw CannotRunException.at(file, line, name + " would include itself");
    }
    readFile(included);
  }

  private void remove(Entry unwanted) {
    if (!entries.removeIf(entry -> entry.text().equals(unwanted.text()))) {
      throw CannotRunException.at(
          unwanted.file(), unwanted.line(), "no earlier line lists " + unwanted.text());
    }
  }

  private static Entry entry(String text, Path file, int line) {
    Matcher result = RESULT.matcher(text);
    if (!result.matches()) {
      throw CannotRunException.at(
          file,
          line,
          "expected a result such as \"FAIL: a.cc execution test\", @include FILE, @remove RESULT"
              + " or a # comment"
              + Lookalikes.hint(text));
    }
    String state = result.group(2);
    if (!STATES.contains(state)) {
      throw CannotRunException.at(
          file, line, state + " is not a kind of failure; list FAIL, UNRESOLVED or XPASS results");
    }
    boolean flaky = false;
    Optional<LocalDate> lastDay = Optional.empty();
    for (String word : Objects.requireNonNullElse(result.group(1), "").split("[,\\s]+", -1)) {
      if (word.equals("flaky")) {
        flaky = true;
      } else if (word.startsWith(EXPIRE)) {
        lastDay = Optional.of(date(word.substring(EXPIRE.length()), file, line));
      } else if (!word.isEmpty()) {
        // Passing over a misspelt expire= would excuse the failure for ever.
        throw CannotRunException.at(
            file, line, "unknown attribute " + word + "; there are flaky and expire=YYYYMMDD");
      }
    }
    return new Entry(state, Entry.canonical(result.group(3)), flaky, lastDay, file, line);
  }

  private static LocalDate date(String text, Path file, int line) {
    try {
      return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeParseException e) {
      throw CannotRunException.at(file, line, EXPIRE + text + " is not a date written as YYYYMMDD");
    }
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }
}
