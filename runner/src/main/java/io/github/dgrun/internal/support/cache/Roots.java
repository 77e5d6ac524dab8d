package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The checkout and the cache's own folder, either of which may be elsewhere in the next run.
 * Entries hold a mark in place of each.
 */
final class Roots {
  private static final int CHUNK_SIZE = 1 << 20;
  private static final List<String> SYSTEM = List.of("/usr/", "/lib", "/etc/");

  private record Root(String path, String mark, Pattern mention) {
    Root(Path path, String mark) {
      // As a word of its own, or joined to a flag.
      this(
          path.toString(),
          mark,
          Pattern.compile(
              "(?<![\\w./+~-])(-[A-Za-z]+)?"
                  + Pattern.quote(path.toString())
                  + "(?![\\w.+~-])(?=([^\\s,:\\]]*))"));
    }
  }

  /** The cache comes first, since it may lie in the checkout. */
  private final List<Root> roots;

  private final Map<Path, Boolean> mentioning = new ConcurrentHashMap<>();

  Roots(Path cache, Path checkout) {
    roots =
        Stream.of(new Root(cache, "\u0002"), new Root(checkout, "\u0003"))
            .filter(root -> root.path.length() > 1)
            .toList();
  }

  /** The nearest repository round a suite, or else the current folder if that holds it. */
  static Path checkout(Path suite, Path current) {
    for (Path folder = suite; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(".git"))) {
        return folder;
      }
    }
    return suite.startsWith(current) ? current : suite;
  }

  /** The text with marks, but for paths that lead out of their root again. */
  String portable(String text) {
    String result = text;
    for (Root root : roots) {
      if (result.contains(root.path)) {
        result =
            root.mention
                .matcher(result)
                .replaceAll(found -> leaves(found.group(2)) ? "$0" : "$1" + root.mark);
      }
    }
    return result;
  }

  private static boolean leaves(String rest) {
    int depth = 0;
    for (String step : rest.split("/", -1)) {
      depth += step.equals("..") ? -1 : step.isEmpty() || step.equals(".") ? 0 : 1;
      if (depth < 0) {
        return true;
      }
    }
    return false;
  }

  String portable(Path file) {
    String name = file.toString();
    for (Root root : roots) {
      if (name.startsWith(root.path)
          && (name.length() == root.path.length() || name.charAt(root.path.length()) == '/')) {
        return root.mark + name.substring(root.path.length());
      }
    }
    return name;
  }

  Path local(String name) {
    for (Root root : roots) {
      if (name.startsWith(root.mark)) {
        return Path.of(root.path + name.substring(1));
      }
    }
    return Path.of(name);
  }

  boolean areIn(String text) {
    return roots.stream().anyMatch(root -> text.contains(root.path));
  }

  /** Whether a lasting input names a root, and so would still lead there from another checkout. */
  boolean areInInput(Path file) {
    return mentioning.computeIfAbsent(
        file,
        key -> {
          String name = portable(file);
          return SYSTEM.stream().noneMatch(name::startsWith)
              && Files.exists(file)
              && areInFile(file);
        });
  }

  boolean areInFile(Path file) {
    List<String> wanted =
        roots.stream().map(root -> new String(root.path.getBytes(UTF_8), ISO_8859_1)).toList();
    int overlap = wanted.stream().mapToInt(String::length).max().orElse(0);
    if (!Files.isRegularFile(file)) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String text = "";
      for (byte[] chunk = in.readNBytes(CHUNK_SIZE);
          chunk.length > 0;
          chunk = in.readNBytes(CHUNK_SIZE)) {
        text = text.substring(Math.max(0, text.length() - overlap)) + new String(chunk, ISO_8859_1);
        if (wanted.stream().anyMatch(text::contains)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  @Override
  public String toString() {
    return roots.stream().map(Root::path).toList().toString();
  }
}
