package io.github.dgrun.internal.engine.known;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UserFile;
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
  private final Headings run;

  /** A line of a manifest, without the blanks around it. */
  private record Line(Path file, int number, String text, Headings headings) {
    CannotRunException wrong(String problem) {
      return CannotRunException.at(file, number, problem + Text.oddCharacter(text));
    }
  }

  private ManifestReader(Headings run) {
    this.run = run;
  }

  /** Every entry, those of other runs too. Only a removal that speaks of this run is made. */
  static List<Entry> read(List<Path> files, Headings run) {
    ManifestReader reader = new ManifestReader(run);
    files.forEach(file -> reader.readFile(file, Headings.NONE));
    return List.copyOf(reader.entries);
  }

  private void readFile(Path file, Headings outer) {
    Headings headings = outer;
    List<String> lines = Text.readInput(file).lines().toList();
    open.add(UserFile.target(file));
    for (int number = 1; number <= lines.size(); number++) {
      Line line = new Line(file, number, lines.get(number - 1).strip(), headings);
      Matcher command = COMMAND.matcher(line.text());
      if (line.text().isEmpty() || line.text().startsWith("#")) {
        continue;
      }
      Optional<Headings> next = headings.after(line.text());
      if (next.isPresent()) {
        headings = next.get();
      } else if (!command.matches()) {
        entries.add(entry(line.text(), line));
      } else if (command.group(1).equals("include")) {
        include(command.group(2), line);
      } else {
        remove(entry(command.group(2), line), line);
      }
    }
    open.remove(UserFile.target(file));
  }

  private void include(String name, Line line) {
    Path included;
    try {
      included = line.file().resolveSibling(name);
    } catch (InvalidPathException e) {
      throw line.wrong("this is not the name of a file: " + name);
    }
    if (!Files.isRegularFile(included)) {
      throw line.wrong("there is no file " + included + " to include");
    } else if (open.contains(UserFile.target(included))) {
      throw line.wrong(name + " would include itself");
    }
    readFile(included, line.headings());
  }

  private void remove(Entry unwanted, Line line) {
    if (line.headings().admit(run)
        && !entries.removeIf(entry -> entry.text().equals(unwanted.text()))) {
      throw line.wrong("no earlier line lists " + unwanted.text());
    }
  }

  private static Entry entry(String text, Line line) {
    Matcher result = RESULT.matcher(text);
    if (!result.matches()) {
      throw line.wrong(
          "expected a result such as \"FAIL: a.cc execution test\", @include FILE, @remove RESULT"
              + ", a .sum file's heading or a # comment");
    }
    String state = result.group(2);
    if (!STATES.contains(state)) {
      throw line.wrong(state + " is not a kind of failure; list FAIL, UNRESOLVED or XPASS results");
    }
    boolean flaky = false;
    Optional<LocalDate> lastDay = Optional.empty();
    for (String word : Objects.requireNonNullElse(result.group(1), "").split("[,\\s]+", -1)) {
      if (word.equals("flaky")) {
        flaky = true;
      } else if (word.startsWith(EXPIRE)) {
        lastDay = Optional.of(date(word.substring(EXPIRE.length()), line));
      } else if (!word.isEmpty()) {
        // Passing over a misspelt expire= would excuse the failure for ever.
        throw line.wrong("unknown attribute " + word + "; there are flaky and expire=YYYYMMDD");
      }
    }
    return new Entry(
        state,
        Entry.canonical(result.group(3)),
        flaky,
        lastDay,
        line.headings(),
        line.file(),
        line.number());
  }

  private static LocalDate date(String text, Line line) {
    try {
      return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeParseException e) {
      throw line.wrong(EXPIRE + text + " is not a date written as YYYYMMDD");
    }
  }
}
