package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A compiler with its library and standard, as selectors see it. */
interface Setup {
  /** How a profile names a standard library. */
  String LIBRARY = "lib\\w+\\+\\+";

  /** A compiler or a standard library, with any version. */
  Pattern VENDOR = Pattern.compile("(gcc|clang|" + LIBRARY + ")(?:(\\d{1,2})(_only|_down)?)?");

  /** The one of a suite that judges itself. It takes every directive as its own. */
  Setup ONLY =
      new Setup() {
        @Override
        public boolean holds(Condition condition) {
          return true;
        }

        @Override
        public List<List<String>> names() {
          return List.of();
        }
      };

  boolean holds(Condition condition);

  default boolean has(String name) {
    return holds(new Condition.Has(name));
  }

  /** For its compiler, its library and its standard: the names that hold, the broadest first. */
  List<List<String>> names();

  /** A set-up that this run has. */
  final class Present implements Setup {
    private static final int HIGHEST_VERSION = 40;

    private final Attempt attempt;
    private final Conditions conditions;

    Present(Attempt attempt) {
      this.attempt = attempt;
      conditions = attempt.conditions();
    }

    Attempt attempt() {
      return attempt;
    }

    @Override
    public boolean holds(Condition condition) {
      return conditions.hold(condition);
    }

    @Override
    public boolean has(String name) {
      return conditions.target().requirements().contains(name) && holds(new Condition.Has(name));
    }

    @Override
    public List<List<String>> names() {
      List<String> compiler =
          first("gcc", "clang")
              .map(name -> Lists.concat(List.of(name), ranges(name + version(name))))
              .orElse(List.of());
      if (!attempt.plan().test().language().has(Language.Trait.CXX_STANDARDS)) {
        return List.of(compiler);
      }
      return List.of(
          compiler,
          conditions.target().requirements().stream()
              .filter(name -> name.matches(LIBRARY) && has(name))
              .sorted()
              .toList(),
          first("c++26", "c++23", "c++20", "c++17", "c++14", "c++11", "c++98")
              .map(this::ranges)
              .orElse(List.of()));
    }

    private Optional<String> first(String... names) {
      return Stream.of(names).filter(this::has).findFirst();
    }

    private List<String> ranges(String version) {
      return Stream.of(version, version + "_down", version + "_only").filter(this::has).toList();
    }

    /** A binary search, since each question builds a probe. */
    private int version(String compiler) {
      int found = 0;
      for (int step = Integer.highestOneBit(HIGHEST_VERSION); step > 0; step /= 2) {
        found += has(compiler + (found + step)) ? step : 0;
      }
      return found;
    }
  }

  /**
   * A set-up that this run lacks, but that the test's selectors mention.
   *
   * @param version 0 if they give none
   * @param like answers for all but its compiler or library
   */
  record Absent(String vendor, int version, Present like) implements Setup {
    static Optional<Absent> named(String name, Present like) {
      Matcher parts = VENDOR.matcher(name);
      return parts.matches()
          ? Optional.of(
              new Absent(
                  parts.group(1),
                  parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)),
                  like))
          : Optional.empty();
    }

    @Override
    public boolean holds(Condition condition) {
      return Conditions.evaluate(condition, this::holdsAlone);
    }

    private boolean holdsAlone(Condition condition) {
      Matcher asked = VENDOR.matcher(condition instanceof Condition.Has has ? has.name() : "");
      if (!asked.matches() || asked.group(1).startsWith("lib") != vendor.startsWith("lib")) {
        return like.holds(condition);
      } else if (!asked.group(1).equals(vendor) || asked.group(2) == null) {
        return asked.group(1).equals(vendor);
      }
      int order = Integer.compare(version, Integer.parseInt(asked.group(2)));
      return version > 0
          && (order == 0 || (order > 0 ? asked.group(3) == null : "_down".equals(asked.group(3))));
    }

    @Override
    public List<List<String>> names() {
      String exact = vendor + version;
      return List.of(
          version == 0
              ? List.of(vendor)
              : List.of(vendor, exact, exact + "_down", exact + "_only"));
    }
  }
}
