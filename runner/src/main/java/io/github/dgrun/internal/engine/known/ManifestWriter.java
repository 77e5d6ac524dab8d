package io.github.dgrun.internal.engine.known;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UserFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Drops lines from a manifest and adds others at its end. The rest stays byte for byte. */
final class ManifestWriter {
  private ManifestWriter() {}

  static void checkEditable(Path file) {
    if (file.toString().endsWith(".gz")) {
      throw new CannotRunException("cannot update " + file + ": it is compressed; unpack it");
    } else if (Text.normalize(Disk.head(file, 1024)).contains("\0")) {
      throw new CannotRunException("cannot update " + file + ": it is UTF-16; save it as UTF-8");
    }
  }

  private static boolean isAtItsLine(Entry entry, RawLines file) {
    if (entry.line() > file.lines().size()) {
      return false;
    }
    String text = Text.normalize(file.lines().get(entry.line() - 1).text().getBytes(ISO_8859_1));
    return Entry.canonical(text.substring(text.indexOf(':') + 1)).equals(entry.name());
  }

  /** Changes the file if there is anything to change, and then says what it did. */
  static Optional<Event> update(
      Path file, String tool, List<Entry> stale, Collection<String> added) {
    if (stale.isEmpty() && added.isEmpty()) {
      return Optional.empty();
    }
    RawLines old = RawLines.of(Files.exists(file) ? RawLines.bytesOf(file) : new byte[0]);
    // The file may have been edited since it was read, so a line's number alone is not enough.
    Set<Integer> dropped =
        stale.stream()
            .filter(entry -> isAtItsLine(entry, old))
            .map(Entry::line)
            .collect(Collectors.toSet());
    List<RawLines.Line> lines = new ArrayList<>();
    for (int number = 1; number <= old.lines().size(); number++) {
      if (!dropped.contains(number)) {
        lines.add(old.lines().get(number - 1));
      }
    }
    boolean hasHeadings =
        lines.stream().anyMatch(line -> Headings.NONE.after(line.text().strip()).isPresent());
    (hasHeadings && !added.isEmpty() ? Headings.section(tool, added) : added)
        .forEach(text -> lines.add(old.newLine(text)));
    UserFile.write(file, old.with(lines));
    StringBuilder text = new StringBuilder("Updated " + Disk.shortPath(file) + ":");
    stale.forEach(entry -> text.append("\n  - ").append(entry.text()));
    added.forEach(line -> text.append("\n  + ").append(line));
    return Optional.of(Event.info(text.toString()));
  }
}
