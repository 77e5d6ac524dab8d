package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.config.profile.LitRules;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.format.directives.dialect.Tools;
import io.github.dgrun.internal.format.directives.dialect.lit.FeatureExpression.Answer;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Tells which features hold for the tests of one language in one pass. */
final class Features {

  /** The families whose members dgrun can list, so that any other member surely does not hold. */
  private static final Pattern OF_HOST = Pattern.compile("shell|system-.*|buildhost=.*");

  private static final Pattern OF_COMPILER =
      Pattern.compile("((apple-)?clang|gcc|msvc)(-[\\d{].*)?|target=.*");

  /** The features that tell of one of the run's flags. */
  private static final Map<String, String> OF_FLAGS =
      Map.of(
          "modules-build", "-fmodules",
          "asan", "-fsanitize=(.*,)?address.*",
          "hwasan", "-fsanitize=.*hwaddress.*",
          "msan", "-fsanitize=.*memory.*",
          "tsan", "-fsanitize=.*thread.*",
          "ubsan", "-fsanitize=.*undefined.*",
          "sanitizer-new-delete", "-fsanitize=.*(address|memory|thread).*");

  private static final Pattern REGEX = Pattern.compile("\\{\\{(.+?)}}");

  private final Tools tools;
  private final Language language;
  private final LitRules rules;
  private final Map<String, Requirement> probes = new HashMap<>();
  private final Once<Target> target;
  private final Supplier<List<String>> standard;
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();

  /** With {@code standard}, the flags that choose the one which tests are built with. */
  Features(Tools tools, Language language, Supplier<List<String>> standard) {
    this.tools = tools;
    this.language = language;
    this.standard = standard;
    Profile profile = tools.context().profile();
    rules = profile.lit();
    Stream.of(profile.requirements(), Profiles.litFeatures().requirements(), rules.requirements())
        .forEach(probes::putAll);
    probes.replaceAll(
        (name, one) -> one instanceof Requirement.Probe probe ? probe.taking("-std=*") : one);
    target = new Once<>(() -> tools.natives().target(language, probes));
  }

  Answer of(String name) {
    // Not computeIfAbsent, since a probe would hold up the questions of other threads.
    Answer known = answers.get(name);
    Answer answer = known != null ? known : name.contains("{{") ? matching(name) : named(name);
    answers.put(name, answer);
    return answer;
  }

  private Answer named(String name) {
    String canonical = Requirement.canonical(name);
    if (rules.features().contains(name) || rules.absentFeatures().contains(name)) {
      return Answer.of(rules.features().contains(name));
    } else if (!rules.requirements().containsKey(canonical) && family(name).isPresent()) {
      return Answer.of(family(name).orElseThrow().contains(name));
    } else if (!rules.requirements().containsKey(canonical) && OF_FLAGS.containsKey(name)) {
      return Answer.of(
          tools.natives().compiler(language).stream()
              .anyMatch(flag -> flag.matches(OF_FLAGS.getOrDefault(name, ""))));
    } else if (probes.containsKey(canonical)) {
      return Answer.of(target.get().has(canonical, "", standard.get()));
    } else if (name.startsWith("locale.")) {
      return Answer.of(
          target.get().has("namedlocale", name.substring("locale.".length()), standard.get()));
    }
    return isAbsent(name) ? Answer.NO : Answer.open(name);
  }

  private boolean isAbsent(String name) {
    return rules.absentFeatures().stream().anyMatch(glob -> TclGlob.matches(glob, name));
  }

  /** The members that hold, if the name is of a family. */
  private Optional<List<String>> family(String name) {
    if (OF_HOST.matcher(name).matches()) {
      String system = Platform.family().replaceFirst("^mac$", "darwin");
      return Optional.of(List.of("shell", "system-" + system, "buildhost=" + system));
    } else if (!OF_COMPILER.matcher(name).matches()) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>(List.of("target=" + target.get().triplet()));
    // As in gcc, gcc-12, gcc-12.2 and gcc-12.2.0.
    for (String version = tools.natives().compilerName(language); !version.isEmpty(); ) {
      names.add(version);
      version = version.replaceFirst("[-.]\\d+$|^\\D*$", "");
    }
    return Optional.of(names);
  }

  /** For a name with regular expressions in double braces. */
  private Answer matching(String name) {
    Predicate<String> matches;
    try {
      matches =
          Pattern.compile(REGEX.matcher(Pattern.quote(name)).replaceAll("\\\\E(?:$1)\\\\Q"))
              .asMatchPredicate();
    } catch (PatternSyntaxException e) {
      throw new BadTestException("bad pattern in " + name + ": " + e.getDescription());
    }
    Optional<List<String>> family = family(name);
    List<String> probed =
        Lists.concat(Profiles.litFeatures().requirements().keySet(), rules.requirements().keySet())
            .stream()
            .flatMap(one -> Stream.of(one, one.replace('_', '-')))
            .filter(matches)
            .toList();
    if (Lists.concat(rules.features(), family.orElse(List.of())).stream().anyMatch(matches)
        || probed.stream().anyMatch(one -> named(one).holds())) {
      return Answer.YES;
    }
    return family.isPresent() || !probed.isEmpty() || isAbsent(name)
        ? Answer.NO
        : Answer.open(name);
  }
}
