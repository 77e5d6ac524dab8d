package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.config.profile.StandardRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The standards that a harness runs each test at.
 *
 * @param known from the default one to the newest; none if the harness leaves {@code -std} alone
 * @param always if there are any, they are for every test
 */
public record Standards(List<String> known, List<String> always, Map<String, String> aliases) {
  public static final Standards NONE = new Standards(List.of(), List.of(), Map.of());

  /** The rules as they hold for one suite. A list that cannot apply is reported as ignored. */
  public static Standards of(
      StandardRules rules, Path suite, Map<String, String> environment, Consumer<String> ignored) {
    String given = environment.getOrDefault(rules.variable(), "");
    List<String> always = given.isBlank() ? rules.always() : split(given);
    List<String> known = rules.known();
    Path harness = suite.resolve(rules.harness());
    if (Files.isRegularFile(harness)) {
      String text = Text.read(harness);
      if (!text.contains(rules.sign())) {
        if (!always.isEmpty()) {
          String warning = "the standards %s are ignored: the harness in %s does not choose -std";
          ignored.accept(warning.formatted(String.join(",", always), harness));
        }
        return NONE;
      }
      known = between(rules, text).orElse(known);
    } else if (!rules.harness().isEmpty() && always.isEmpty()) {
      return NONE;
    }
    for (String name : Lists.concat(known, always)) {
      if (!name.matches("\\d[\\da-z]") && !rules.aliases().containsKey(name)) {
        throw new CannotRunException(
            "\"" + name + "\" is not a C++ standard; write a list such as 11,17,20");
      }
    }
    return new Standards(known, always.stream().distinct().toList(), rules.aliases());
  }

  /** The names in a list such as {@code 11,17}. */
  public static List<String> split(String list) {
    return Stream.of(list.split("[,\\s]+")).filter(name -> !name.isEmpty()).toList();
  }

  /** Standards come every three years. */
  private static Optional<List<String>> between(StandardRules rules, String harness) {
    List<Integer> years =
        rules.bounds().stream()
            .flatMap(bound -> bound.matcher(harness).results().limit(1))
            .map(found -> Integer.valueOf(found.group(1)))
            .toList();
    return years.size() < 2 || years.get(0) > years.get(1)
        ? Optional.empty()
        : Optional.of(
            IntStream.iterate(years.get(0), year -> year <= years.get(1), year -> year + 3)
                .mapToObj(Integer::toString)
                .toList());
  }

  public boolean isOff() {
    return known.isEmpty() && always.isEmpty();
  }

  /** The flags of each run of a test; one run with none if the test sets its own standard. */
  List<List<String>> choose(Directives directives) {
    boolean own =
        Stream.of(SetUpDirective.OPTIONS, SetUpDirective.ADDITIONAL_OPTIONS)
            .flatMap(kind -> directives.of(kind).stream())
            .anyMatch(directive -> directive.argument(0).matches("(?s).*-std=\\w+\\+\\+.*"));
    if (own) {
      return List.of(List.of());
    }
    boolean strict =
        directives.of(SetUpDirective.ADD_OPTIONS).stream()
            .anyMatch(directive -> directive.arguments().contains("strict_std"));
    String prefix = strict ? "-std=c++" : "-std=gnu++";
    return (always.isEmpty() ? needed(directives) : always)
        .stream()
            .map(name -> List.of((prefix + aliases.getOrDefault(name, name)).split(" +")))
            .distinct()
            .toList();
  }

  /** Only a selector that starts with the standard counts, as in GCC's harness. */
  private List<String> needed(Directives directives) {
    Set<String> named =
        Stream.concat(
                directives.of(SkipDirective.DO).stream()
                    .map(
                        directive -> directive.argument(1).strip().replaceFirst("^target\\s+", "")),
                directives.of(SkipDirective.REQUIRE_EFFECTIVE_TARGET).stream()
                    .map(directive -> directive.argument(0)))
            .filter(text -> text.startsWith("c++") && text.length() >= 5)
            .map(text -> text.substring(3, 5))
            .map(name -> aliases.getOrDefault(name, name))
            .collect(Collectors.toSet());
    String least = known.stream().filter(named::contains).findFirst().orElse(known.get(0));
    return least.equals(known.get(0))
        ? List.of(least)
        : List.of(least, known.get(known.size() - 1));
  }
}
