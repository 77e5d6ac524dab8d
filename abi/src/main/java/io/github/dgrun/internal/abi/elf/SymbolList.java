package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.BaselineText;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GCC's {@code baseline_symbols.txt} format, with the SONAME in a comment. */
final class SymbolList {
  private static final String SONAME = "# soname ";
  private static final String STRONG = " strong";
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?:(FUNC|IFUNC|NOTYPE)|(OBJECT|TLS):(\\d{1,18}|0x\\p{XDigit}{1,15})):([^@ ]+(?:@@?[^@ ]+)?)( +protected)?( +strong)?");

  private SymbolList() {}

  static Exports parse(BaselineText text) {
    text.requireWhole();
    Optional<String> soname = Optional.empty();
    NavigableMap<String, Symbol> symbols = new TreeMap<>();
    for (BaselineText.Line line : text.lines()) {
      if (line.text().startsWith(SONAME)) {
        soname = Optional.of(line.text().substring(SONAME.length()).strip());
      } else if (!line.isComment()) {
        Symbol symbol = symbol(text, line);
        Symbol earlier = symbol.isFromTheLinker() ? null : symbols.put(symbol.key(), symbol);
        if (earlier != null && !earlier.equals(symbol)) {
          throw text.problem(
              line, "an earlier line has " + earlier.line() + ", which contradicts this one");
        }
      }
    }
    return new Exports(
        soname,
        symbols,
        text.kind().isPresent() ? Exports.Origin.COMPLETE : Exports.Origin.PLAIN_LIST);
  }

  static boolean isEntry(String line) {
    return ENTRY.matcher(line).matches();
  }

  private static Symbol symbol(BaselineText text, BaselineText.Line line) {
    Matcher entry = ENTRY.matcher(line.text());
    if (!entry.matches()) {
      throw text.problem(
          line,
          "not a list of symbols, or a truncated one; expected FUNC:NAME, OBJECT:SIZE:NAME or TLS:SIZE:NAME");
    }
    String kind = entry.group(1) == null ? entry.group(2) : entry.group(1).replace("IFUNC", "FUNC");
    return Symbol.of(
        Symbol.Kind.valueOf(kind),
        entry.group(3) == null ? 0 : size(entry.group(3)),
        entry.group(4),
        entry.group(5) == null ? Symbol.Visibility.DEFAULT : Symbol.Visibility.PROTECTED,
        entry.group(6) != null);
  }

  /** readelf turns to hexadecimal at 100,000 bytes, and GCC's script copies that. */
  static long size(String digits) {
    return digits.startsWith("0x")
        ? Long.parseUnsignedLong(digits.substring(2), 16)
        : Long.parseLong(digits);
  }

  static String plain(Exports exports) {
    return String.join("\n", entries(exports)) + "\n";
  }

  static String framed(Exports exports) {
    List<String> lines = new ArrayList<>();
    exports.soname().ifPresent(soname -> lines.add(SONAME + soname));
    exports.symbols().values().stream()
        .map(symbol -> symbol.line() + (symbol.linkage() == Symbol.Linkage.STRONG ? STRONG : ""))
        .sorted()
        .forEach(lines::add);
    return BaselineText.frame(
        ElfCheck.KIND, lines.stream().anyMatch(line -> line.endsWith(STRONG)) ? 2 : 1, lines);
  }

  static List<String> entries(Exports exports) {
    return exports.symbols().values().stream().map(Symbol::line).sorted().toList();
  }
}
