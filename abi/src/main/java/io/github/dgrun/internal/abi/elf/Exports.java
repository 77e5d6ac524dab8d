package io.github.dgrun.internal.abi.elf;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a library offers.
 *
 * @param symbols by {@link Symbol#key}
 */
record Exports(Optional<String> soname, NavigableMap<String, Symbol> symbols, Origin origin) {
  enum Origin {
    /** A library, or a baseline that dgrun framed: nothing is left out. */
    COMPLETE,
    /** A bare list. GCC keeps thread-local symbols out of these, as not every build has them. */
    PLAIN_LIST
  }

  Set<String> versions() {
    Set<String> versions = new TreeSet<>();
    for (Symbol symbol : symbols.values()) {
      if (symbol.looksLikeLabel()) {
        versions.add(symbol.name());
      } else if (!symbol.version().isEmpty()) {
        versions.add(symbol.version());
      }
    }
    return versions;
  }

  boolean isVersioned() {
    return symbols.values().stream().anyMatch(symbol -> !symbol.version().isEmpty());
  }

  Map<String, List<Symbol>> byName() {
    return symbols.values().stream().collect(Collectors.groupingBy(Symbol::name));
  }
}
