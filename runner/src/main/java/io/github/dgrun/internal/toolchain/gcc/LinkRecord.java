package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.toolchain.PathBases;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the list of its inputs that a linker has written. */
final class LinkRecord {
  static final String FILE = ".dgrun-libraries.d";
  private static final Pattern SCRIPT_SEARCH = Pattern.compile("\\b(SEARCH_DIR|INCLUDE)\\b");

  /** Makes the linker write down what it reads, in its folder. */
  static final String OPTION = "-Wl,--dependency-file=" + FILE;

  /** The heading of an archive's table of names, which ends in the table's size. */
  private static final Pattern NAME_TABLE = Pattern.compile("// {46}(\\d{1,9}) *`\n");

  private static final String THIN = "!<thin>";

  private final Cache cache;
  private final Path scratch;
  private final Map<Path, Optional<List<Path>>> named = new ConcurrentHashMap<>();

  /** Files in the scratch folder are not listed. */
  LinkRecord(Cache cache, Path scratch) {
    this.cache = cache;
    this.scratch = scratch;
  }

  /**
   * The inputs of a link with {@link #OPTION}, if all are known.
   *
   * @param tools the linker's own files
   * @param libraryPath the folders that are searched without an option
   */
  Optional<Inputs> read(Path folder, List<Path> tools, List<String> words, List<Path> libraryPath) {
    Optional<String> rules = Artifacts.read(folder.resolve(FILE));
    if (rules.isEmpty()) {
      return Optional.empty();
    }
    Set<Path> files = new LinkedHashSet<>(tools);
    Set<Path> found = new LinkedHashSet<>();
    // A thin archive or a script may reach out of the checkout.
    boolean indirect = false;
    // Linkers escape the first rule differently, but all repeat each file as a rule of its own.
    for (String line : rules.get().lines().skip(1).filter(text -> text.endsWith(":")).toList()) {
      Path file =
          Dependencies.absolute(
              folder, Dependencies.unescape(line.substring(0, line.length() - 1)));
      Optional<List<Path>> members = named.computeIfAbsent(file, this::namedBy);
      if (members.isEmpty()) {
        return Optional.empty();
      }
      files.addAll(members.get());
      indirect |=
          !members.get().isEmpty()
              || (line.contains("../")
                  && cache.isPlaceIn(line)
                  && !cache.isPlaceIn(file.toString()));
      if (!file.startsWith(scratch)) {
        files.add(file);
        found.add(file.resolveSibling(""));
        // For -lname, a shared library and an archive can each take the other's place.
        String name = String.valueOf(file.getFileName());
        Stream.of(".so", ".a")
            .forEach(
                ending -> files.add(file.resolveSibling(name.replaceFirst("\\.(a|so)$", ending))));
      }
    }

    List<Path> search =
        Lists.concat(
            Dependencies.folders(
                Lists.concat(words, KnownOptions.linkerWords(words)), List.of("-L", "-B")),
            libraryPath,
            List.copyOf(found));
    return Optional.of(
        new Inputs(
            List.of(),
            List.copyOf(files),
            List.of(
                search.stream()
                    .map(path -> Dependencies.absolute(folder, path.toString()))
                    .distinct()
                    .toList()),
            !indirect));
  }

  /**
   * The further files that an input makes the linker read, if they are known. Not every linker
   * lists a thin archive's members, and none the folders that a script adds.
   */
  private Optional<List<Path>> namedBy(Path file) {
    String head = ToolFiles.head(file);
    if (head.startsWith(THIN)) {
      return members(file);
    }
    boolean script = !head.contains("\0") && !head.startsWith("!<arch>");
    return script && SCRIPT_SEARCH.matcher(ToolFiles.bytes(file)).find()
        ? Optional.empty()
        : Optional.of(List.of());
  }

  /** A thin archive holds only the paths of its members, from its own folder. */
  private Optional<List<Path>> members(Path archive) {
    String bytes = ToolFiles.bytes(archive);
    Matcher table = NAME_TABLE.matcher(bytes);
    if (!table.find() || archive.startsWith(scratch)) {
      return Optional.empty();
    }
    int end = Math.min(bytes.length(), table.end() + Integer.parseInt(table.group(1)));
    List<File> members =
        Stream.of(bytes.substring(table.end(), end).split("/\n+"))
            .map(name -> new PathBases(List.of(archive.resolveSibling(""))).meanings(name).get(0))
            .map(File::new)
            .toList();
    return members.stream()
            .allMatch(file -> file.isFile() && !ToolFiles.head(file.toPath()).startsWith(THIN))
        ? Optional.of(members.stream().map(File::toPath).toList())
        : Optional.empty();
  }
}
