package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a library through binutils' readelf, which knows every architecture. */
final class Readelf {
  private static final String WORD = "(<[^>]+>: \\d+|\\w+)";
  private static final Pattern ROW_START = Pattern.compile(" *\\d+: \\p{XDigit}{8,} ");
  // Number, value, size, type, binding, visibility, a processor's remarks, section, name.
  private static final Pattern ROW =
      Pattern.compile(
          " *\\d+: \\p{XDigit}+ +(\\d+|0x\\p{XDigit}+) +"
              + WORD
              + " +"
              + WORD
              + " +(\\w+)(?: +\\[[^]]*])* +(\\w+ ?\\[[^]]*]|\\w+)(?: +(.*?)(?: \\(\\d+\\))?)? *");
  private static final Pattern SONAME = Pattern.compile("\\(SONAME\\) +Library soname: \\[(.*)]");
  private static final Pattern PIE = Pattern.compile("\\(FLAGS_1\\).* PIE\\b");
  private static final Pattern DEFINITION =
      Pattern.compile("Rev: \\d+ +Flags: (.*?) +Index: \\d+ +Cnt: \\d+ +Name: (\\S+)");

  private static final Pattern FOUND = Pattern.compile(" => (/.*) \\(0x");

  private Readelf() {}

  static Exports exports(Path library) {
    String output =
        ElfHeader.read(library).hasSections()
            ? run(library, "--dynamic", "--dyn-syms", "--version-info")
            : run(library, "--dynamic", "--use-dynamic", "--syms");
    return parse(library, output);
  }

  static Exports parse(Path library, String output) {
    if (PIE.matcher(output).find()) {
      throw new CannotRunException(library + " is an executable, not a shared library");
    }
    NavigableMap<String, Symbol> symbols = new TreeMap<>();
    List<Matcher> rows = rows(library, output);
    if (rows.isEmpty()) {
      throw new CannotRunException(
          library + " has no dynamic symbol table; is it a file of debug information?");
    }
    for (Matcher row : rows) {
      if (isDefined(row) && isExported(row)) {
        Symbol symbol = symbol(row);
        if (!symbol.isFromTheLinker()) {
          symbols.put(symbol.key(), symbol);
        }
        if (!symbol.version().isEmpty()) {
          symbols.putIfAbsent(symbol.version(), Symbol.label(symbol.version()));
        }
      }
    }
    // GNU ld lists each version among the symbols. lld does not, so they are added here.
    Matcher definition = DEFINITION.matcher(output);
    while (definition.find()) {
      if (!definition.group(1).contains("BASE")) {
        symbols.putIfAbsent(definition.group(2), Symbol.label(definition.group(2)));
      }
    }
    Matcher soname = SONAME.matcher(output);
    return new Exports(
        soname.find() ? Optional.of(soname.group(1)) : Optional.empty(),
        symbols,
        Exports.Origin.COMPLETE);
  }

  /** What the libraries that it needs export, as far as the loader finds them here or beside it. */
  static Map<String, Symbol> needed(Path library) {
    Path file = library.toAbsolutePath();
    String path =
        Stream.of(Environment.all().get("LD_LIBRARY_PATH"), file.getParent())
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining(":"));
    Finished listing =
        Processes.run(
            Command.of("ldd", file.toString()).withEnvironment(Map.of("LD_LIBRARY_PATH", path)));
    Map<String, Symbol> symbols = new HashMap<>();
    for (Matcher found = FOUND.matcher(listing.text()); found.find(); ) {
      for (Symbol symbol : exports(Path.of(found.group(1))).symbols().values()) {
        symbols.putIfAbsent(symbol.key(), symbol);
        if (symbol.use() == Symbol.Use.DEFAULT) {
          symbols.putIfAbsent(symbol.name(), symbol);
        }
      }
    }
    return symbols;
  }

  /** The names that the library defines and keeps to itself, as far as it is not stripped. */
  static Set<String> hiddenNames(Path library) {
    Finished listing = Processes.run(command(library, "--syms"));
    Set<String> names = new HashSet<>();
    for (String line : listing.text().lines().toList()) {
      Matcher row = ROW.matcher(line);
      if (row.matches() && isDefined(row) && !isExported(row) && !row.group(2).equals("FILE")) {
        names.add(row.group(6));
      }
    }
    return names;
  }

  /** Where each exported function starts. */
  static Map<String, Long> functionAddresses(Path library) {
    Map<String, Long> addresses = new HashMap<>();
    for (Matcher row : rows(library, run(library, "--dyn-syms"))) {
      if (isDefined(row) && isExported(row) && symbol(row).kind() == Symbol.Kind.FUNC) {
        String address = row.group().strip().split(" ", 3)[1];
        addresses.put(symbol(row).name(), Long.parseUnsignedLong(address, 16));
      }
    }
    return addresses;
  }

  private static List<Matcher> rows(Path library, String output) {
    List<Matcher> rows = new ArrayList<>();
    for (String line : output.lines().toList()) {
      if (ROW_START.matcher(line).lookingAt()) {
        Matcher row = ROW.matcher(line);
        if (!row.matches() || line.contains("<corrupt")) {
          throw new CannotRunException(
              library + " may be damaged: cannot understand readelf's line: " + line.strip());
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static boolean isDefined(Matcher row) {
    return !row.group(5).endsWith("UND") && row.group(6) != null && !row.group(6).isEmpty();
  }

  private static boolean isExported(Matcher row) {
    return !row.group(3).equals("LOCAL")
        && !row.group(4).equals("HIDDEN")
        && !row.group(4).equals("INTERNAL");
  }

  private static Symbol symbol(Matcher row) {
    Symbol.Kind kind =
        switch (row.group(2)) {
          // Type 10 is IFUNC, which readelf names only if the header says GNU.
          case "FUNC", "IFUNC", "<OS specific>: 10", "THUMB_FUNC" -> Symbol.Kind.FUNC;
          case "OBJECT", "COMMON" -> Symbol.Kind.OBJECT;
          case "TLS" -> Symbol.Kind.TLS;
          default -> Symbol.Kind.NOTYPE;
        };
    return Symbol.of(
        kind,
        SymbolList.size(row.group(1)),
        row.group(6),
        row.group(4).equals("PROTECTED") ? Symbol.Visibility.PROTECTED : Symbol.Visibility.DEFAULT,
        row.group(3).equals("GLOBAL"));
  }

  static String run(Path library, String... options) {
    if (Programs.find("readelf").isEmpty()) {
      throw new CannotRunException(
          "cannot read " + library + ": readelf is not on PATH; install binutils");
    }
    Finished finished = Processes.run(command(library, options));
    Optional<String> error =
        finished.text().lines().filter(line -> line.contains("readelf: Error: ")).findFirst();
    if (error.isPresent()) {
      throw new CannotRunException(library + " is damaged or truncated: " + error.get().strip());
    }
    if (!finished.succeeded()) {
      throw new CannotRunException(
          "cannot read "
              + library
              + ": readelf "
              + finished.exit().describe()
              + "\n"
              + finished.output().excerpt());
    }
    if (!finished.output().whole()) {
      throw new CannotRunException("cannot read " + library + ": its list of symbols is too long");
    }
    return finished.text();
  }

  static Command command(Path library, String... options) {
    List<String> arguments = new ArrayList<>(List.of("readelf", "--wide"));
    arguments.addAll(List.of(options));
    arguments.add(library.toAbsolutePath().toString());
    return Command.of(arguments);
  }
}
