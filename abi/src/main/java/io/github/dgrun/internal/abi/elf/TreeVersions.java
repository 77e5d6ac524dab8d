package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.config.profile.AbiRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the known and the open symbol versions from the source of a GCC tree's own checker. */
public final class TreeVersions {
  private static final Pattern COMMENT = Pattern.compile("(?s)//[^\\n]*|/\\*.*?\\*/");
  private static final Pattern KNOWN =
      Pattern.compile("known_versions\\s*\\.\\s*push_back\\s*\\(([^;]*);");
  private static final Pattern OPEN = Pattern.compile("\\blatestp\\s*=([^;]*);");
  private static final Pattern LITERAL = Pattern.compile("\"([^\"]+)\"");

  private TreeVersions() {}

  /** The rules with the tree's versions, unless they name open versions themselves. */
  public static AbiRules addTo(AbiRules rules, Path suite, Consumer<String> warnings) {
    if (rules.versionsFrom().isEmpty() || !rules.openVersions().isEmpty()) {
      return rules;
    }
    Path file = suite.resolve(rules.versionsFrom().get());
    if (Files.notExists(file)) {
      warnings.accept(
          "there is no %s to name the open symbol versions, so those that the baseline lacks are open"
              .formatted(file));
      return rules;
    }
    String source = COMMENT.matcher(Text.readInput(file)).replaceAll(" ");
    List<String> known = literals(KNOWN, source);
    List<String> open = literals(OPEN, source);
    if (known.isEmpty() || open.isEmpty()) {
      throw new CannotRunException(
          "cannot find the %s symbol versions in %s; name the open ones as abi.open-versions in dgrun.toml"
              .formatted(known.isEmpty() ? "known" : "open", file));
    }
    return new AbiRules(
        open, rules.optionalVersions(), rules.plainBaseline(), rules.versionsFrom(), known);
  }

  private static List<String> literals(Pattern statement, String source) {
    return statement
        .matcher(source)
        .results()
        .flatMap(found -> LITERAL.matcher(found.group(1)).results())
        .map(literal -> literal.group(1))
        .toList();
  }
}
