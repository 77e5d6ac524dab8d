package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The named sets of tests that the files of {@code groups} define. */
public final class Groups {

  private final Path top;
  private final Map<String, List<String>> members = new TreeMap<>();

  public Groups(Path top) {
    this.top = top;
    for (Path file : new SuiteProperties(top).paths(top, "groups")) {
      SuiteProperties.load(file)
          .forEach(
              (name, value) ->
                  members.merge(
                      (String) name, SuiteProperties.words((String) value), Lists::concat));
    }
  }

  /** Tells which files are in a group. */
  public Predicate<Path> named(String name) {
    Predicate<String> inGroup = named(name, List.of());
    return file -> inGroup.test("/" + FileTree.name(top, file) + "/");
  }

  private Predicate<String> named(String name, List<String> chain) {
    List<String> words = members.get(name);
    if (words == null) {
      throw new CannotRunException(
          "there is no group " + name + " in " + top + Spelling.suggestion(name, members.keySet()));
    } else if (chain.contains(name)) {
      throw new CannotRunException(
          "the group " + name + " of " + top + " is defined in terms of itself");
    }
    Predicate<String> included = file -> false;
    Predicate<String> excluded = file -> false;
    for (String word : words) {
      String item = word.replaceFirst("^-", "");
      String start = ("/" + item.replaceFirst("#.*|^\\.$", "") + "/").replaceAll("/+", "/");
      Predicate<String> has =
          item.startsWith(":")
              ? named(item.substring(1), Lists.concat(chain, List.of(name)))
              : file -> file.startsWith(start);
      if (!word.startsWith("-")) {
        included = included.or(has);
      } else if (!item.contains("#")) {
        // A file is run whole, so one that keeps some of its tests stays.
        excluded = excluded.or(has);
      }
    }
    return included.and(excluded.negate());
  }
}
