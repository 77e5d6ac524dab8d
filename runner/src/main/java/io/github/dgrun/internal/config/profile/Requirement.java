package io.github.dgrun.internal.config.profile;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An entry of {@code [requirements]}: how to find out whether a target has something. */
public sealed interface Requirement {
  /** Stands, in a probe, for the argument of {@code dg-require-NAME}. */
  String ARGUMENT = "{argument}";

  /**
   * Holds when the source gets through the action without a message.
   *
   * @param needsCxx whether it is C++ whatever the language of the test that asks
   * @param testOptions globs for the options of the asking test that the probe is built with
   */
  record Probe(
      Action action,
      String source,
      boolean needsCxx,
      List<String> flags,
      List<String> arguments,
      List<String> testOptions)
      implements Requirement {

    /** This probe as one test asks it. */
    public Probe asked(String argument, List<String> options) {
      List<String> passed =
          options.stream()
              .filter(
                  option -> testOptions.stream().anyMatch(glob -> TclGlob.matches(glob, option)))
              .toList();
      return new Probe(
          action,
          source.replace(ARGUMENT, argument),
          needsCxx,
          Lists.concat(passed, flags),
          arguments.stream().map(word -> word.replace(ARGUMENT, argument)).toList(),
          List.of());
    }

    /** The same, built with these options of the asking test too. */
    public Probe taking(String glob) {
      return new Probe(
          action, source, needsCxx, flags, arguments, Lists.concat(testOptions, List.of(glob)));
    }

    public boolean takesArgument() {
      return source.contains(ARGUMENT) || arguments.stream().anyMatch(a -> a.contains(ARGUMENT));
    }
  }

  /** A condition with a major version, which {@link #readAll} turns into probes. */
  record Versioned(Probe any, String major) implements Requirement {
    static final int HIGHEST = 40;

    Probe where(String comparison) {
      String source = any.source + "#if !((" + major + ")" + comparison + ")\n#error no\n#endif\n";
      return new Probe(any.action, source, any.needsCxx, any.flags, any.arguments, any.testOptions);
    }
  }

  /** Holds when a selector over triplets and other requirements does. */
  record Derived(Condition condition) implements Requirement {}

  /** Holds when an environment variable is set and not empty. */
  record Variable(String name) implements Requirement {}

  /** Holds when the board has a trait, such as being a simulator. */
  record BoardTrait(String name) implements Requirement {}

  /** Hyphens and underscores are the same in a requirement's name. */
  static String canonical(String name) {
    return name.replace('-', '_');
  }

  static Map<String, Requirement> readAll(Table profile) {
    Map<String, Requirement> all = new TreeMap<>();
    profile
        .tables("requirements", Requirement::read)
        .forEach(
            (name, requirement) -> all.merge(canonical(name), requirement, (own, builtIn) -> own));
    Map.copyOf(all).forEach((name, requirement) -> addVersions(name, requirement, all));
    return Collections.unmodifiableMap(all);
  }

  /** As with standards, {@code gcc12} means 12 or later, and there are _only and _down. */
  private static void addVersions(String name, Requirement plain, Map<String, Requirement> all) {
    if (plain instanceof Versioned versioned) {
      all.put(name, versioned.any());
      for (int number = 1; number <= Versioned.HIGHEST; number++) {
        all.putIfAbsent(name + number, versioned.where(" >= " + number));
        all.putIfAbsent(name + number + "_only", versioned.where(" == " + number));
        all.putIfAbsent(name + number + "_down", versioned.where(" <= " + number));
      }
    }
  }

  private static Requirement read(Table table) {
    boolean cxx = table.oneOf("language", List.of("c++")).isPresent();
    List<String> flags = table.strings("flags");
    List<String> arguments = table.strings("arguments");
    List<String> options = table.strings("test-options");
    String includes =
        table.strings("headers").stream()
            .map(header -> "#include <" + header + ">\n")
            .collect(Collectors.joining());
    BiFunction<Action, String, Requirement> probe =
        (action, source) ->
            new Probe(action, includes + source + "\n", cxx, flags, arguments, options);
    List<Requirement> ways = new ArrayList<>();
    table
        .string("condition")
        .map(test -> "#if !(" + test + ")\n#error no\n#endif")
        .ifPresent(source -> ways.add(probe.apply(Action.PREPROCESS, source)));
    table.string("compiles").ifPresent(source -> ways.add(probe.apply(Action.ASSEMBLE, source)));
    table.string("links").ifPresent(source -> ways.add(probe.apply(Action.LINK, source)));
    table.string("runs").ifPresent(source -> ways.add(probe.apply(Action.RUN, source)));
    OptionSet.condition(table, "target").map(Derived::new).ifPresent(ways::add);
    table.string("variable").map(Variable::new).ifPresent(ways::add);
    table.string("board").map(BoardTrait::new).ifPresent(ways::add);
    Optional<String> major = table.string("major-version");
    // A misspelt key is the likelier mistake, so it is reported first.
    table.read(Function.identity());
    if (ways.size() != 1) {
      throw table.error(
          "condition",
          "or one of compiles, links, runs, target, variable and board must be given, and only one");
    }
    if (major.isEmpty()) {
      return ways.get(0);
    } else if (ways.get(0) instanceof Probe any && any.action() == Action.PREPROCESS) {
      return new Versioned(any, major.get());
    }
    throw table.error("major-version", "goes only with condition");
  }
}
