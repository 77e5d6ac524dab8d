package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.abi.finding.Severity;
import io.github.dgrun.internal.abi.finding.SymbolCounts;
import io.github.dgrun.internal.config.profile.AbiRules;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules for symbols. */
final class SymbolComparison {
  private final Exports baseline;
  private final Exports library;
  private final AbiRules rules;
  private final Map<String, List<Symbol>> oldByName;
  private final Map<String, List<Symbol>> newByName;
  private final Set<String> oldVersions;
  private final Set<String> newVersions;
  private final boolean wasVersioned;
  private final boolean strict;
  private final Supplier<Map<String, Symbol>> readNeeded;
  private @Nullable Map<String, Symbol> needed;
  private final List<AbiFinding> findings = new ArrayList<>();
  private final Set<String> added = new HashSet<>();

  SymbolComparison(
      Exports baseline, Exports library, AbiRules rules, Supplier<Map<String, Symbol>> readNeeded) {
    this.readNeeded = readNeeded;
    this.baseline = baseline;
    this.library = library;
    this.rules = rules;
    oldByName = baseline.byName();
    newByName = library.byName();
    oldVersions = baseline.versions();
    newVersions = library.versions();
    wasVersioned = baseline.isVersioned();
    // GCC's abi_check excuses nothing, and a standard library's instantiations are its interface.
    strict =
        rules.plainBaseline()
            || baseline.origin() == Exports.Origin.PLAIN_LIST
            || baseline.soname().orElse("").matches("lib(std)?c\\+\\+.*");
  }

  Comparison compare() {
    List<String> notBuilt =
        rules.optionalVersions().stream()
            .filter(family -> hasAny(oldVersions, family) && !hasAny(newVersions, family))
            .toList();
    notBuilt.forEach(family -> findings.add(AbiFinding.of(ChangeRule.VERSIONS_NOT_BUILT, family)));
    int checked = 0;
    for (Symbol old : baseline.symbols().values()) {
      String version = old.looksLikeLabel() ? old.name() : old.version();
      if (notBuilt.stream().noneMatch(family -> inFamily(family, version))) {
        checked++;
        lookFor(old);
      }
    }
    for (Symbol symbol : library.symbols().values()) {
      if (!baseline.symbols().containsKey(symbol.key())) {
        admit(symbol);
      }
    }
    SymbolCounts counts =
        new SymbolCounts(
            added.size(),
            count(
                Set.of(
                        ChangeRule.SYMBOL_MISSING,
                        ChangeRule.VERSION_MISSING,
                        ChangeRule.SYMBOL_VERSION_DROPPED)
                    ::contains),
            count(rule -> rule == ChangeRule.SYMBOL_UNDESIGNATED),
            count(rule -> rule.severity() == Severity.BREAK));
    if (baseline.soname().isPresent() && !baseline.soname().equals(library.soname())) {
      String soname = baseline.soname().get();
      findings.add(
          0,
          AbiFinding.of(
              ChangeRule.SONAME_CHANGED, soname, soname, library.soname().orElse("none")));
    }
    return new Comparison(findings, checked, Optional.of(counts), List.of());
  }

  /** In a family of versions, only the star is a wildcard. */
  private static boolean inFamily(String family, String version) {
    return TclGlob.matches(
        family.replace("\\", "\\\\").replace("?", "\\?").replace("[", "\\["), version);
  }

  private static boolean hasAny(Set<String> versions, String family) {
    return versions.stream().anyMatch(version -> inFamily(family, version));
  }

  private int count(Predicate<ChangeRule> counted) {
    return (int)
        findings.stream()
            .filter(finding -> finding.caveat().isEmpty() && counted.test(finding.rule()))
            .map(AbiFinding::subject)
            .distinct()
            .count();
  }

  private void lookFor(Symbol old) {
    List<Symbol> namesakes = newByName.getOrDefault(old.name(), List.of());
    Optional<Symbol> current =
        namesakes.stream().filter(symbol -> symbol.use() == Symbol.Use.DEFAULT).findFirst();
    Symbol now = library.symbols().get(old.key());
    if (now == null && old.version().isEmpty()) {
      // A program that asks for no version is content with the default one.
      now = current.orElse(null);
    }
    if (now != null) {
      compareShape(old, now);
      if (old.use() == Symbol.Use.DEFAULT && current.isEmpty()) {
        findings.add(AbiFinding.of(ChangeRule.SYMBOL_RETIRED, old.key()));
      }
    } else if (namesakes.isEmpty()) {
      findings.add(missing(old));
    } else {
      boolean moved =
          namesakes.stream().anyMatch(symbol -> !baseline.symbols().containsKey(symbol.key()));
      findings.add(
          excused(
              old,
              AbiFinding.of(
                  moved ? ChangeRule.SYMBOL_VERSION_CHANGED : ChangeRule.SYMBOL_VERSION_DROPPED,
                  old.key(),
                  versionOf(old),
                  namesakes.stream()
                      .map(SymbolComparison::versionOf)
                      .collect(Collectors.joining(", ")))));
    }
  }

  private AbiFinding missing(Symbol old) {
    if (wasVersioned && old.looksLikeLabel()) {
      AbiFinding finding = AbiFinding.of(ChangeRule.VERSION_MISSING, old.key());
      boolean empty =
          baseline.symbols().values().stream()
              .noneMatch(symbol -> symbol.version().equals(old.name()));
      return empty && !strict ? finding.but(Caveat.EMPTY_VERSION) : finding;
    }
    AbiFinding finding = excused(old, AbiFinding.of(ChangeRule.SYMBOL_MISSING, old.key()));
    if (strict || finding.caveat().isPresent()) {
      return finding;
    }
    needed = needed == null ? readNeeded.get() : needed;
    Symbol moved = needed.get(old.key());
    if (moved == null) {
      return finding;
    }
    compareShape(old, moved);
    return finding.but(Caveat.IN_NEEDED_LIBRARY);
  }

  private AbiFinding excused(Symbol symbol, AbiFinding finding) {
    return !strict && symbol.linkage() == Symbol.Linkage.INSTANTIATION
        ? finding.but(Caveat.STANDARD_INSTANTIATION)
        : finding;
  }

  private static String versionOf(Symbol symbol) {
    return symbol.version().isEmpty() ? "no version" : symbol.version();
  }

  private void compareShape(Symbol old, Symbol now) {
    if (old.kind() != now.kind()) {
      findings.add(
          AbiFinding.of(
              ChangeRule.SYMBOL_TYPE_CHANGED, old.key(), old.kind().name(), now.kind().name()));
    } else if (old.size() != now.size()) {
      findings.add(
          AbiFinding.of(
              ChangeRule.SYMBOL_SIZE_CHANGED,
              old.key(),
              Text.count(old.size(), "byte"),
              Text.count(now.size(), "byte")));
    }
    if (old.visibility() == Symbol.Visibility.DEFAULT
        && now.visibility() == Symbol.Visibility.PROTECTED) {
      findings.add(AbiFinding.of(ChangeRule.SYMBOL_MADE_PROTECTED, old.key()));
    }
  }

  private void admit(Symbol symbol) {
    if (symbol.looksLikeLabel()) {
      // A version harms nobody until a symbol goes into it.
      if (!oldVersions.contains(symbol.name())) {
        add(symbol);
        if (isUnknown(symbol.name())) {
          findings.add(AbiFinding.of(ChangeRule.VERSION_UNKNOWN, symbol.key(), symbol.name(), ""));
        }
      }
      return;
    }
    List<Symbol> namesakes = oldByName.getOrDefault(symbol.name(), List.of());
    if (namesakes.stream()
        .anyMatch(old -> !old.version().isEmpty() && !library.symbols().containsKey(old.key()))) {
      // It moved here from another version, which was reported with the old symbol.
      return;
    }
    Optional<ChangeRule> objection = objection(symbol);
    if (!namesakes.isEmpty()) {
      findings.add(AbiFinding.of(ChangeRule.SYMBOL_VERSION_ADDED, symbol.key()));
    } else if (symbol.kind() == Symbol.Kind.TLS && (objection.isEmpty() || mayBeUnlisted(symbol))) {
      findings.add(AbiFinding.of(ChangeRule.SYMBOL_UNDESIGNATED, symbol.key()));
      return;
    } else {
      add(symbol);
    }
    objection.ifPresent(
        rule ->
            findings.add(
                excused(
                    symbol,
                    AbiFinding.of(
                        rule,
                        symbol.key(),
                        symbol.version(),
                        String.join(", ", rules.openVersions())))));
  }

  private boolean mayBeUnlisted(Symbol threadLocal) {
    return baseline.origin() == Exports.Origin.PLAIN_LIST
        && (oldVersions.contains(threadLocal.version())
            || rules.knownVersions().contains(threadLocal.version()));
  }

  private boolean isUnknown(String version) {
    return !rules.knownVersions().isEmpty() && !rules.knownVersions().contains(version);
  }

  private void add(Symbol symbol) {
    added.add(symbol.name());
    findings.add(AbiFinding.of(ChangeRule.ADDED, symbol.key()));
  }

  private Optional<ChangeRule> objection(Symbol symbol) {
    if (symbol.version().isEmpty()) {
      return wasVersioned ? Optional.of(ChangeRule.SYMBOL_WITHOUT_VERSION) : Optional.empty();
    } else if (isUnknown(symbol.version())) {
      return Optional.of(ChangeRule.VERSION_UNKNOWN);
    }
    boolean open =
        rules.openVersions().isEmpty()
            ? !oldVersions.contains(symbol.version())
            : rules.openVersions().stream().anyMatch(glob -> inFamily(glob, symbol.version()));
    return open ? Optional.empty() : Optional.of(ChangeRule.SYMBOL_IN_CLOSED_VERSION);
  }
}
