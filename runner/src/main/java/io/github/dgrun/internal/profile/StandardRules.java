package io.github.dgrun.internal.profile;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code [standards]} table: how the harness chooses {@code -std}, in a suite where it does.
 *
 * @param known the standards that a test may need, from the default one to the newest
 * @param always the standards for every test, unless {@code variable} names others
 * @param aliases names in such a list that stand for a standard and further flags
 * @param harness a file of the suite; if there is one, it must have {@code sign} in it
 */
public record StandardRules(
    List<String> known,
    List<String> always,
    Optional<String> variable,
    Map<String, String> aliases,
    Optional<String> harness,
    String sign) {

  static StandardRules read(Table table) {
    return new StandardRules(
        table.strings("known"),
        table.strings("always"),
        table.string("variable"),
        table.stringMap("aliases"),
        table.string("harness"),
        table.string("harness-has").orElse(""));
  }
}
