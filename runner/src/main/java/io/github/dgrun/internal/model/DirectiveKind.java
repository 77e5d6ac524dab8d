package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.BadTestException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The directives, each with the arguments that it takes. */
public enum DirectiveKind {
  DO("dg-do", "ACTION [SELECTOR]"),
  OPTIONS("dg-options", "OPTIONS [SELECTOR]"),
  ADDITIONAL_OPTIONS("dg-additional-options", "OPTIONS [SELECTOR]"),
  ADD_OPTIONS("dg-add-options", "NAME [NAME] [NAME] [NAME] [NAME] [NAME] [NAME] [NAME]"),
  RUN_OPTIONS("dg-run-options", "OPTIONS [SELECTOR]"),
  ADDITIONAL_SOURCES("dg-additional-sources", "FILES [SELECTOR]"),
  ADDITIONAL_FILES("dg-additional-files", "FILES [SELECTOR]"),
  SET_TARGET_ENV_VAR("dg-set-target-env-var", "NAME VALUE"),
  TIMEOUT("dg-timeout", "SECONDS [SELECTOR]"),
  TIMEOUT_FACTOR("dg-timeout-factor", "FACTOR [SELECTOR]"),
  REQUIRE_EFFECTIVE_TARGET("dg-require-effective-target", "NAME [SELECTOR]"),
  /** Every other {@code dg-require-NAME}; the profile says which there are. */
  REQUIRE("dg-require-", "[ARGUMENT] [ARGUMENT]"),
  SKIP_IF("dg-skip-if", "COMMENT TARGETS [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  XFAIL_IF("dg-xfail-if", "COMMENT TARGETS [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  XFAIL_RUN_IF("dg-xfail-run-if", "COMMENT TARGETS [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  SHOULDFAIL("dg-shouldfail", "[COMMENT] [TARGETS] [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  ERROR("dg-error", "PATTERN [COMMENT] [SELECTOR] [LINE]"),
  WARNING("dg-warning", "PATTERN [COMMENT] [SELECTOR] [LINE]"),
  MESSAGE("dg-message", "PATTERN [COMMENT] [SELECTOR] [LINE]"),
  NOTE("dg-note", "PATTERN [COMMENT] [SELECTOR] [LINE]"),
  BOGUS("dg-bogus", "PATTERN [COMMENT] [SELECTOR] [LINE]"),
  BUILD("dg-build", "PATTERN [COMMENT] [SELECTOR]"),
  LINE("dg-line", "NAME"),
  EXCESS_ERRORS("dg-excess-errors", "[COMMENT] [SELECTOR]"),
  PRUNE_OUTPUT("dg-prune-output", "PATTERN"),
  OUTPUT("dg-output", "PATTERN [SELECTOR]"),
  FINAL("dg-final", "CODE"),
  PRMS_ID("dg-prms-id", "NUMBER");

  private static final Map<String, DirectiveKind> BY_WORD =
      Stream.of(values()).collect(Collectors.toMap(DirectiveKind::word, kind -> kind));

  private final String word;
  private final String usage;

  DirectiveKind(String word, String usage) {
    this.word = word;
    this.usage = usage;
  }

  public String word() {
    return word;
  }

  public static Optional<DirectiveKind> named(String name) {
    return Optional.ofNullable(BY_WORD.get(name))
        .or(() -> Optional.of(REQUIRE).filter(kind -> name.startsWith(kind.word)));
  }

  /** The names of the directives that do not depend on the profile. */
  public static List<String> words() {
    return Stream.of(values()).filter(kind -> kind != REQUIRE).map(DirectiveKind::word).toList();
  }

  public void checkCount(String name, int count) {
    List<String> parameters = List.of(usage.split(" "));
    long required = parameters.stream().filter(parameter -> !parameter.startsWith("[")).count();
    if (count < required || count > parameters.size()) {
      throw new BadTestException(
          name
              + " has too "
              + (count < required ? "few" : "many")
              + " arguments; it takes "
              + usage);
    }
  }
}
