package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The arguments of DejaGnu's {@code runtest}.
 *
 * @param options by full name, without dashes; an option that takes no value has the empty one
 * @param drivers the patterns for each {@code .exp} file that is named
 * @param others the words that a run of one test would be given too
 * @param overridden a sentence for each value that a later one replaced
 */
public record RuntestArguments(
    Map<String, String> options,
    Map<String, String> variables,
    Map<String, List<String>> drivers,
    int verbosity,
    List<String> others,
    List<String> overridden) {

  private static final Set<String> WITH_VALUE =
      Set.of(
          "jobs",
          "tool",
          "srcdir",
          "outdir",
          "objdir",
          "target_board",
          "tool_opts",
          "tool_exec",
          "target",
          "host",
          "build",
          "ignore",
          "strace",
          "mail",
          "directory",
          "host_board",
          "local_init",
          "global_init");
  private static final Set<String> SWITCHES =
      Set.of("all", "verbose", "status", "debug", "xml", "log_dialog", "reboot");

  /** To go on without one of these would run other tests than the user means. */
  private static final Set<String> REFUSED = Set.of("host_board", "global_init");

  /** These change no result. */
  private static final Set<String> IGNORED =
      Set.of("strace", "mail", "debug", "xml", "log_dialog", "reboot");

  /** These hold lists, so the values of several are joined. */
  private static final Set<String> LISTS = Set.of("target_board", "tool_opts", "ignore");

  /** A makefile gives these before the user's own arguments, which replace them as in DejaGnu. */
  private static final Set<String> LAST_WINS = Set.of("tool", "srcdir", "outdir", "objdir", "jobs");

  /** The flags of {@code check} that work here too. Each must be written out. */
  public static final List<Setting<?>> OWN =
      List.of(
          Schema.HOSTED,
          Schema.PLAIN,
          Schema.LIST_ONLY,
          Schema.KNOWN_FAILURES,
          Schema.UPDATE_KNOWN_FAILURES,
          Schema.RERUN_FAILED,
          Schema.MAX_FAILURES,
          Schema.RETRIES,
          Schema.FAIL_ON_FLAKY,
          Schema.REPEAT,
          Schema.SHARD,
          Schema.TIMINGS,
          Schema.SLURM,
          Schema.SLURM_OPTIONS,
          Schema.INCREMENTAL,
          Schema.WHY,
          Schema.CACHE_DIR,
          Schema.CACHE_SIZE);

  /** These cannot be shortened: their starts belong to other options. */
  private static final Map<String, String> QUESTIONS =
      Map.of("-h", "help", "--help", "help", "-V", "version", "--version", "version");

  private static final Map<String, String> SHORT =
      Map.of("v", "verbose", "a", "all", "to", "tool", "ta", "target");

  public static RuntestArguments parse(List<String> words) {
    Map<String, String> options = new TreeMap<>();
    Map<String, String> variables = new TreeMap<>();
    Map<String, List<String>> drivers = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    List<String> overridden = new ArrayList<>();
    int verbosity = 0;
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      String[] parts = word.replaceFirst("^-j(?=\\d)", "-j=").split("=", 2);
      String value = parts.length > 1 ? parts[1] : "";
      if (!word.startsWith("-") && parts[0].endsWith(".exp")) {
        drivers.merge(parts[0], patterns(value), (a, b) -> Lists.concat(a, b));
        continue;
      }
      Optional<Setting<?>> own =
          OWN.stream().filter(setting -> setting.longFlag().equals(parts[0])).findFirst();
      if (own.isPresent()) {
        String text =
            !own.get().takesValue() ? "true" : parts.length > 1 ? value : valueOf(word, rest);
        options.put(parts[0], text);
        if (!own.get().is(Setting.Trait.NOT_AGAIN)) {
          others.add(own.get().takesValue() ? parts[0] + "=" + text : word);
        }
        continue;
      }
      others.add(word);
      if (word.matches("-vv+")) {
        verbosity += word.length() - 1;
      } else if (QUESTIONS.containsKey(word)) {
        options.put(QUESTIONS.get(word), "");
      } else if (word.startsWith("-")) {
        String name = fullName(parts[0]);
        if (WITH_VALUE.contains(name) && parts.length == 1) {
          value = valueOf(word, rest);
          others.add(value);
        }
        verbosity += name.equals("verbose") ? 1 : 0;
        options.merge(name, value, (first, second) -> both(name, first, second, overridden));
      } else if (parts.length > 1 && parts[0].matches("[A-Za-z_]\\w*")) {
        variables.merge(
            parts[0], value, (first, second) -> last(parts[0], first, second, overridden));
      } else {
        throw new CannotRunException(
            "runtest does not take " + word + "; to choose tests, write conformance.exp=" + word);
      }
    }
    return new RuntestArguments(options, variables, drivers, verbosity, others, overridden);
  }

  private static String valueOf(String flag, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new CannotRunException(flag + " needs a value");
    }
    return rest.next();
  }

  private static String both(String name, String first, String second, List<String> overridden) {
    if (first.equals(second) || IGNORED.contains(name)) {
      return second;
    } else if (LISTS.contains(name)) {
      return first + " " + second;
    } else if (LAST_WINS.contains(name)) {
      return last("--" + name, first, second, overridden);
    }
    throw new CannotRunException(repeated("--" + name, first, second));
  }

  private static String last(String name, String first, String second, List<String> overridden) {
    if (!first.equals(second)) {
      overridden.add(repeated(name, first, second) + "; the last counts");
    }
    return second;
  }

  private static String repeated(String name, String first, String second) {
    return name + " takes one value, but is given " + first + " and " + second;
  }

  private static List<String> patterns(String list) {
    try {
      return TclWords.list(list);
    } catch (TclSyntaxException e) {
      throw new CannotRunException("cannot read the patterns " + list + ": " + e.getMessage(), e);
    }
  }

  /** An option takes one dash or two, and any start of its name that no other has. */
  private static String fullName(String flag) {
    String typed = flag.replaceFirst("^--?", "");
    String start = SHORT.getOrDefault(typed, typed);
    List<String> names = Lists.concat(WITH_VALUE, SWITCHES);
    List<String> meant =
        names.contains(start)
            ? List.of(start)
            : names.stream().filter(name -> name.startsWith(start)).toList();
    if (meant.size() != 1) {
      throw new CannotRunException(
          "unknown flag "
              + flag
              + Spelling.suggestion(flag, names.stream().map(name -> "--" + name).toList()));
    } else if (REFUSED.contains(meant.get(0))) {
      throw new CannotRunException("runtest's --" + meant.get(0) + " is not supported");
    }
    return meant.get(0);
  }

  /** These on top of others, so that it does no harm to be given the same ones twice. */
  public RuntestArguments over(RuntestArguments base) {
    Map<String, String> allOptions = new TreeMap<>(base.options);
    allOptions.putAll(options);
    Map<String, String> allVariables = new TreeMap<>(base.variables);
    allVariables.putAll(variables);
    return new RuntestArguments(
        allOptions,
        allVariables,
        drivers.isEmpty() ? base.drivers : drivers,
        Math.max(verbosity, base.verbosity),
        others,
        Stream.concat(base.overridden.stream(), overridden.stream()).distinct().toList());
  }

  /** The settings, with those of {@link #OWN} that are given here. */
  Settings applyTo(Settings settings) {
    Settings changed = settings;
    for (Setting<?> setting : OWN) {
      changed =
          changed.with(
              setting, option(setting.longFlag()).map(List::of).orElse(settings.texts(setting)));
    }
    return changed;
  }

  Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  List<String> ignoredOptions() {
    return options.keySet().stream().filter(IGNORED::contains).map(name -> "--" + name).toList();
  }
}
