package io.github.dgrun.internal.config.profile;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The {@code [standards]} table: how the harness chooses {@code -std}, in a suite where it does.
 *
 * @param known the standards that a test may need, from the default one to the newest
 * @param always the standards for every test, unless {@code variable} names others
 * @param aliases names that stand for a standard, with any further flags
 * @param harness a file of the suite; if it is there, it must have {@code sign} in it
 * @param bounds patterns that find the default standard and the newest in that file
 */
public record StandardRules(
    List<String> known,
    List<String> always,
    String variable,
    Map<String, String> aliases,
    String harness,
    String sign,
    List<Pattern> bounds) {

  static StandardRules read(Table table) {
    List<String> bounds = table.strings("harness-bounds");
    if (!bounds.isEmpty() && bounds.size() != 2) {
      throw table.error("harness-bounds", "must name two Tcl variables");
    }
    return new StandardRules(
        table.strings("known"),
        table.strings("always"),
        table.string("variable").orElse(""),
        table.stringMap("aliases"),
        table.string("harness").orElse(""),
        table.string("harness-has").orElse(""),
        bounds.stream()
            .map(name -> Pattern.compile("set \\w*" + Pattern.quote(name) + " (\\d\\d)\\b"))
            .toList());
  }
}
