package io.github.dgrun.internal.toolchain.gcc;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads an entry of a {@code compile_commands.json}. */
final class CompilationDatabase {
  private CompilationDatabase() {}

  /** The first command for the one source whose path ends in this name. */
  static BuildCommand entry(Path file, String source) {
    Map<Path, JsonNode> bySource = new LinkedHashMap<>();
    for (JsonNode entry : entries(file)) {
      if (!entry.path("directory").isTextual() || !entry.path("file").isTextual()) {
        throw new CannotRunException(file + ": an entry has no \"directory\" or no \"file\"");
      }
      bySource.putIfAbsent(
          folder(file, entry).resolve(entry.path("file").asText()).normalize(), entry);
    }
    Path ending = Path.of(source).normalize();
    List<Path> found = bySource.keySet().stream().filter(path -> path.endsWith(ending)).toList();
    if (found.size() > 1) {
      throw new CannotRunException(
          "%s: %s may be %s or %s; give more of its path"
              .formatted(file, source, found.get(0), found.get(1)));
    } else if (found.isEmpty()) {
      List<String> names =
          bySource.keySet().stream().map(path -> String.valueOf(path.getFileName())).toList();
      throw new CannotRunException(
          file + " has no entry for " + source + Spelling.suggestion(source, names));
    }
    JsonNode entry = Objects.requireNonNull(bySource.get(found.get(0)));
    List<String> words =
        entry.has("arguments")
            ? entry.path("arguments").valueStream().map(JsonNode::asText).toList()
            : split(entry.path("command").asText(), file, source);
    if (words.isEmpty()) {
      throw new CannotRunException(file + ": the entry for " + source + " has no command");
    }
    Path folder = folder(file, entry);
    return new BuildCommand(folder, words).without(word -> names(folder, word, found.get(0)));
  }

  private static boolean names(Path folder, String word, Path source) {
    return word.endsWith(String.valueOf(source.getFileName()))
        && !word.startsWith("-")
        && (folder.resolve(word).normalize().equals(source)
            || Disk.isSameFile(folder.resolve(word), source));
  }

  private static List<String> split(String command, Path file, String source) {
    try {
      return ShellWords.split(command);
    } catch (CannotRunException e) {
      throw new CannotRunException(file + ": the entry for " + source + ": " + e.getMessage(), e);
    }
  }

  private static Path folder(Path file, JsonNode entry) {
    return file.resolveSibling(entry.path("directory").asText());
  }

  private static JsonNode entries(Path file) {
    try {
      JsonNode all = new ObjectMapper().readTree(Text.readInput(file));
      if (!all.isArray()) {
        throw CannotRunException.at(file, 1, "not a list of compile commands");
      }
      return all;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      throw CannotRunException.at(file, line, "not valid JSON: " + e.getOriginalMessage());
    }
  }
}
