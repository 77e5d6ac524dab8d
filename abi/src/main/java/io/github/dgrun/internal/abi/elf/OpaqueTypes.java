package io.github.dgrun.internal.abi.elf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.support.CannotRunException;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the types that clients never see defined. abidiff's own option for headers would also hide
 * a type that they include from elsewhere, and one that was public until now.
 */
final class OpaqueTypes {
  private static final Pattern TYPE =
      Pattern.compile("<(?:class|union|enum)-decl name='(\\w+)[^']*'[^>]* filepath='([^']+)'");
  private static final Pattern EXPORT =
      Pattern.compile("<(?:function|var)-decl name='(\\w+)[^>]* elf-symbol-id=");
  private static final Pattern INCLUDE = Pattern.compile("#\\s*include\\s*[<\"]([\\w./+-]+)");
  private static final Pattern WORD = Pattern.compile("\\w+");

  private OpaqueTypes() {}

  /** The simple names of the types in abidw's XML that no public header defines. */
  static Set<String> of(List<Path> folders, String xml) {
    List<MatchResult> types = TYPE.matcher(xml).results().toList();
    Set<Path> searched = new HashSet<>(folders);
    for (MatchResult type : types) {
      for (Path up = Path.of(type.group(2)).getParent(); up != null && searched.add(up); ) {
        up = up.getParent();
      }
    }
    List<Path> files = new ArrayList<>();
    folders.forEach(folder -> files.addAll(filesIn(folder)));
    int given = files.size();
    // The two libraries were built in different places, so only a file's name can be compared.
    Set<Path> visible = new HashSet<>();
    Set<String> words = new HashSet<>();
    Set<Path> read = new HashSet<>();
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i).toAbsolutePath().normalize();
      visible.add(file.getFileName());
      if ((i < given || !isSystem(file)) && Files.isRegularFile(file) && read.add(file)) {
        String text = read(file);
        WORD.matcher(text).results().forEach(word -> words.add(word.group()));
        for (MatchResult include : INCLUDE.matcher(text).results().toList()) {
          files.add(file.resolveSibling(include.group(1)));
          searched.stream()
              .map(folder -> folder.resolve(include.group(1)))
              .filter(Files::exists)
              .forEach(files::add);
        }
      }
    }
    if (EXPORT.matcher(xml).results().noneMatch(export -> words.contains(export.group(1)))) {
      throw new CannotRunException(
          "the headers in " + folders + " name nothing that the library exports");
    }
    Set<String> opaque = new TreeSet<>();
    types.forEach(type -> opaque.add(type.group(1)));
    for (MatchResult type : types) {
      Path file = Path.of(type.group(2)).normalize();
      if (isSystem(file) || visible.contains(file.getFileName())) {
        opaque.remove(type.group(1));
      }
    }
    return opaque;
  }

  private static boolean isSystem(Path file) {
    return file.startsWith("/usr/include") || file.startsWith("/usr/lib");
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      // A source that lies among the headers is no header.
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && !file.toString().matches(".*\\.(c|cc|cpp|cxx|C|o|a|so[.\\d]*)"))
          .toList();
    } catch (IOException e) {
      throw CannotRunException.io("read the headers in", folder, e);
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }
}
