package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.BaselineText;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.config.profile.AbiRules;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks an ELF shared library, or writes its baseline. */
public final class ElfCheck {
  /** How a text baseline names this kind. */
  public static final String KIND = "elf";

  private final Path library;
  private final AbiRules rules;
  private final Exports exports;

  public ElfCheck(Path library, AbiRules rules) {
    this.library = library;
    this.rules = rules;
    exports = Readelf.exports(library);
  }

  /** Whether a file with no header lists symbols, as GCC's baselines do. */
  public static boolean isPlainList(BaselineText text) {
    return text.kind().isEmpty()
        && text.lines().stream().anyMatch(line -> SymbolList.isEntry(line.text()));
  }

  /** The new baseline. One that GCC's tools could read stays so. */
  public String baseline(Optional<BaselineText> replaced) {
    requireSymbols(library, exports);
    boolean plain = rules.plainBaseline() || replaced.filter(ElfCheck::isPlainList).isPresent();
    return plain ? SymbolList.plain(exports) : SymbolList.framed(exports);
  }

  public Comparison against(BaselineText text) {
    Exports baseline = SymbolList.parse(text);
    BaselineText.Line last = text.lines().get(text.lines().size() - 1);
    if (text.kind().isEmpty() && !text.endsInNewline()) {
      // A plain list has no end mark. It was cut short if it ends in part of a symbol's line.
      List<String> entries = SymbolList.entries(exports);
      if (!entries.contains(last.text())
          && entries.stream().anyMatch(entry -> entry.startsWith(last.text()))) {
        throw text.problem(last, "the file is truncated in the middle of this line");
      }
    }
    requireSymbols(text.file(), baseline);
    return compare(baseline);
  }

  public Comparison against(Path olderLibrary) {
    String older = ElfHeader.read(olderLibrary).architecture();
    String newer = ElfHeader.read(library).architecture();
    if (!older.equals(newer)) {
      throw new CannotRunException(
          "the libraries are for different architectures: %s is %s; %s is %s"
              .formatted(olderLibrary, older, library, newer));
    }
    Exports baseline = Readelf.exports(olderLibrary);
    requireSymbols(olderLibrary, baseline);
    return compare(baseline);
  }

  private Comparison compare(Exports baseline) {
    Comparison comparison =
        new SymbolComparison(baseline, exports, rules, () -> Readelf.needed(library)).compare();
    if (comparison.checked() == 0) {
      throw new CannotRunException(
          "nothing was compared: every symbol of the baseline is in an optional version that %s lacks"
              .formatted(library));
    }
    List<AbiFinding> findings = new ArrayList<>(comparison.findings());
    if (findings.stream().anyMatch(finding -> finding.rule() == ChangeRule.SYMBOL_MISSING)) {
      Set<String> hidden = Readelf.hiddenNames(library);
      findings.replaceAll(
          finding ->
              finding.rule() == ChangeRule.SYMBOL_MISSING
                      && finding.caveat().isEmpty()
                      && hidden.contains(finding.subject().replaceFirst("@.*", ""))
                  // Still this rule, so that one accepted line fits a stripped library too.
                  ? AbiFinding.of(
                      ChangeRule.SYMBOL_MISSING, finding.subject(), "exported", "hidden or local")
                  : finding);
    }
    return new Comparison(
        Demangler.demangle(findings), comparison.checked(), comparison.counts(), List.of());
  }

  private static void requireSymbols(Path file, Exports exports) {
    if (exports.symbols().values().stream().allMatch(Symbol::looksLikeLabel)) {
      throw new CannotRunException(
          file + " exports no symbols, so as a baseline it would guard nothing");
    }
  }
}
