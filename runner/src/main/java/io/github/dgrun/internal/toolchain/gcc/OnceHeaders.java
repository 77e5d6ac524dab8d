package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The files with {@code #pragma once} in a precompiled header. After that header, GCC skips any
 * file with the same bytes as one of them, where a plain build would read it.
 */
record OnceHeaders(List<Path> files, PrefixHeaders.Recipe recipe) {

  private static final Pattern RULE_WORD =
      Pattern.compile("(?:\\\\[ #]|[^\\s\\\\]|\\\\(?![\\r\\n]))++");
  private static final Pattern INCLUDE =
      Pattern.compile(
          "(?m)(?:^\uFEFF?|\\*/)[ \t]*#[ \t]*include\\b[ \t]*(?:[<\"]([^>\"\\n\\x00]+))?");

  static OnceHeaders among(List<Path> sources, PrefixHeaders.Recipe recipe) {
    Predicate<Path> isOnce =
        file ->
            recipe.family() == Compiler.Family.GCC
                && SourcePrefix.ONCE.matcher(Text.read(file)).find();
    return new OnceHeaders(sources.stream().filter(isOnce).toList(), recipe);
  }

  /** Whether a plain build of the test reads a copy of one of these files, or might. */
  boolean mayHideCopyFrom(Path test, Path folder) {
    if (files.isEmpty() || includesNothingElse(test)) {
      return false;
    }
    Finished rules = Processes.run(recipe.command(test, List.of("-M", "-w"), folder));
    return !rules.succeeded() || inRules(rules.text(), folder).stream().anyMatch(this::isCopy);
  }

  private boolean includesNothingElse(Path test) {
    // Where a macro gives the name, it is empty.
    List<String> names =
        INCLUDE
            .matcher(Text.read(test))
            .results()
            .map(found -> Objects.requireNonNullElse(found.group(1), ""))
            .toList();
    Set<String> included =
        recipe.lines().stream().map(PrefixLine::text).collect(Collectors.toSet());
    // Two includes of one name may differ in their brackets, and find two files.
    Predicate<String> isIncluded = header -> included.contains(PrefixLine.INCLUDE + header);
    Predicate<String> isInPrefix =
        name ->
            Files.exists(test.resolveSibling(name))
                ? isIncluded.test("\"" + test.resolveSibling(name) + "\"")
                : isIncluded.test("<" + name + ">") || isIncluded.test("\"" + name + "\"");
    return Set.copyOf(names).size() == names.size() && names.stream().allMatch(isInPrefix);
  }

  private boolean isCopy(Path header) {
    long size = header.toFile().length();
    return files.stream()
        .filter(file -> file.toFile().length() == size)
        .anyMatch(
            file -> !Disk.isSameFile(file, header) && Text.read(file).equals(Text.read(header)));
  }

  /** What Makefile rules say their targets depend on. */
  static List<Path> inRules(String rules, Path folder) {
    return RULE_WORD
        .matcher(rules)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.endsWith(":"))
        .map(
            word -> folder.resolve(word.replace("\\ ", " ").replace("\\#", "#").replace("$$", "$")))
        .map(path -> Disk.normalized(path).orElse(path))
        .distinct()
        .toList();
  }
}
