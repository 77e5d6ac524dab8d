package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.CxxNames;
import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A part of the interface in which one line accepts every change. */
record AcceptedScope(Kind kind, String name) {
  /** Its name in lower case is the line's first word. */
  enum Kind {
    TYPE,
    NAMESPACE,
    PACKAGE,
    ANNOTATION,
    PATTERN
  }

  static final List<String> WORDS =
      Stream.of(Kind.values()).map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList();

  static Optional<AcceptedScope> of(String word, String name) {
    return WORDS.contains(word)
        ? Optional.of(new AcceptedScope(Kind.values()[WORDS.indexOf(word)], name))
        : Optional.empty();
  }

  /** Whether the subject of the finding lies in it, whatever types the subject leads to. */
  boolean covers(AbiFinding finding) {
    return switch (kind) {
      case PATTERN -> matches(name, finding.subject()) || matches(name, finding.readable());
      case ANNOTATION ->
          new Exclusions(List.of(), List.of(name)).names(List.copyOf(finding.annotations()));
      case PACKAGE ->
          finding.packageName().filter(its -> Exclusions.isWithin(its, name)).isPresent();
      case TYPE ->
          finding.className().map(this::isOrEncloses).orElseGet(() -> coversSymbol(finding));
      case NAMESPACE -> finding.className().isEmpty() && coversSymbol(finding);
    };
  }

  private boolean coversSymbol(AbiFinding finding) {
    return finding.rule().isOfADeclaration() && coversCxx(CxxNames.declared(finding.readable()));
  }

  /** Whether a qualified C or C++ name lies in it. */
  boolean coversCxx(String qualified) {
    String all = Acceptance.key(qualified);
    String own = Acceptance.key(name).replaceFirst("^::", "");
    return switch (kind) {
      case PATTERN -> matches(name, qualified);
      case NAMESPACE -> matches(own + "::*", CxxNames.withoutArguments(all));
      case TYPE -> all.equals(own) || all.startsWith(own + "::") || all.startsWith(own + "<");
      case PACKAGE, ANNOTATION -> false;
    };
  }

  private boolean isOrEncloses(String className) {
    return (className.replace('$', '.') + ".").startsWith(name.replace('$', '.') + ".")
        && className.lastIndexOf('.') < name.length();
  }

  /** Only the star is a wildcard. */
  private static boolean matches(String glob, String text) {
    return TclGlob.matches(
        Acceptance.key(glob).replaceAll("[\\\\?\\[]", "\\\\$0"), Acceptance.key(text));
  }
}
