package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A tag that does something, such as {@code @run main/othervm/timeout=20 A b}.
 *
 * @param options those after slashes, with their values or the empty text
 */
record ActionTag(
    String verb, Map<String, String> options, List<String> words, int line, String spelling) {

  private static final String OF_PROGRAMS = "fail timeout othervm manual";

  /** The actions that dgrun knows, and their options. */
  private static final Map<String, String> KNOWN =
      Map.of(
          "build", "",
          "clean", "",
          "ignore", "",
          "compile", "fail timeout ref process module",
          "main", OF_PROGRAMS,
          "testng", OF_PROGRAMS,
          "junit", OF_PROGRAMS,
          "driver", "fail timeout",
          "shell", "fail timeout manual");

  /** Stands for no limit. */
  private static final Duration LONGEST = Duration.ofDays(7);

  static boolean isOne(Description.Tag tag) {
    return tag.name().matches("run|build|clean|ignore|compile(/.*)?");
  }

  /** The action's verb with its options. */
  static String head(Description.Tag tag) {
    return tag.name().equals("run") ? tag.words().stream().findFirst().orElse("") : tag.name();
  }

  static ActionTag of(Description.Tag tag) {
    List<String> all =
        Lists.concat(tag.name().equals("run") ? List.of() : List.of(tag.name()), tag.words());
    List<String> parts = List.of(head(tag).split("/(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1));
    String verb = parts.get(0);
    String known = KNOWN.get(verb);
    if (known == null) {
      throw new BadTestException(
          tag.line(),
          "unknown action \"" + verb + "\"" + Spelling.suggestion(verb, KNOWN.keySet()));
    }
    Map<String, String> options = new TreeMap<>();
    for (String option : parts.subList(1, parts.size())) {
      String[] pair = option.split("=", 2);
      if (!SuiteProperties.words(known).contains(pair[0])) {
        throw new BadTestException(tag.line(), "unknown option /" + pair[0] + " of " + verb);
      } else if (pair[0].matches("timeout|ref|module") && (pair.length == 1 || pair[1].isEmpty())) {
        throw new BadTestException(tag.line(), "/" + pair[0] + " needs a value");
      }
      options.put(pair[0], pair.length == 1 ? "" : pair[1].replace("\"", ""));
    }
    if (!options.getOrDefault("timeout", "0").matches("\\d{1,9}")) {
      throw new BadTestException(tag.line(), "/timeout takes a number of seconds");
    } else if (all.size() == 1 && !verb.equals("ignore")) {
      throw new BadTestException(tag.line(), verb + " needs something to work on");
    }
    return new ActionTag(
        verb,
        options,
        all.subList(1, all.size()),
        tag.line(),
        ("@" + tag.name() + " " + tag.text()).strip());
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  Duration timeout(Duration usual) {
    String given = options.get("timeout");
    if (given == null) {
      return usual;
    }
    return Long.parseLong(given) == 0 ? LONGEST : Duration.ofSeconds(Long.parseLong(given));
  }
}
