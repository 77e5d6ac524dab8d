package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.elf.DebugEntry.Passing;
import io.github.dgrun.internal.abi.elf.DebugEntry.Tag;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A library's types and exported declarations, from readelf's listing of its DWARF. */
final class DebugInfo {
  private static final Pattern ENTRY =
      Pattern.compile(
          " <(\\d{1,9})><(\\p{XDigit}{1,15})>: Abbrev Number: \\d+(?: \\((?:DW_TAG_)?(.*)\\))?");

  /** The form, and the place of a string or an address, stand before the value. */
  private static final Pattern BEFORE_VALUE = Pattern.compile("(?:\\(\\w+\\) )?(?:\\([^)]*\\): )?");

  private static final Pattern REFERENCE = Pattern.compile("<0x(\\p{XDigit}{1,15})>");
  private static final Pattern NUMBER = Pattern.compile("0x(\\p{XDigit}+)|-?\\d+");
  private static final String ATTRIBUTE = "   DW_AT_";

  /** Damaged information may have a typedef that leads to itself. */
  private static final int LONGEST_CHAIN = 1000;

  private final Set<String> exported;
  private final Map<Long, DebugEntry> entries = new HashMap<>();
  private final Map<Long, DebugEntry> typedefs = new HashMap<>();
  private final Map<String, DebugEntry> typesByName = new HashMap<>();
  private final List<DebugEntry> declarations = new ArrayList<>();
  private final List<DebugEntry> definitions = new ArrayList<>();

  /** The entries around the next one; null for one that is passed over. */
  private final List<@Nullable DebugEntry> open = new ArrayList<>();

  private DebugInfo(Set<String> exported) {
    this.exported = exported;
  }

  static DebugInfo parse(Stream<String> listing, Set<String> exported) {
    DebugInfo info = new DebugInfo(exported);
    DebugEntry current = null;
    int sections = 0;
    for (Iterator<String> lines = listing.iterator(); lines.hasNext(); ) {
      String line = lines.next();
      if (line.startsWith("Contents of the ") && ++sections > 1) {
        // Another section or file counts its offsets anew.
        break;
      } else if (line.startsWith(" <")) {
        info.finish(current);
        current = info.begin(line);
      } else if (current != null) {
        read(line, current);
      }
    }
    info.finish(current);
    return info;
  }

  private @Nullable DebugEntry begin(String line) {
    Matcher head = ENTRY.matcher(line);
    if (!head.matches() || head.group(3) == null) {
      return null;
    }
    int depth = Integer.parseInt(head.group(1));
    if (depth > open.size()) {
      return null;
    }
    open.subList(depth, open.size()).clear();
    DebugEntry parent = depth == 0 ? null : open.get(depth - 1);
    Tag tag = depth > 0 && parent == null ? null : Tag.of(head.group(3));
    DebugEntry entry =
        tag == null ? null : new DebugEntry(tag, Long.parseLong(head.group(2), 16), parent);
    open.add(entry);
    return entry;
  }

  private static void read(String line, DebugEntry entry) {
    int start = line.indexOf(ATTRIBUTE);
    int colon = line.indexOf(": ", start);
    if (start < 0 || colon < 0) {
      return;
    }
    String rest = line.substring(colon + 2);
    switch (line.substring(start + ATTRIBUTE.length(), colon).strip()) {
      case "name" -> entry.name = text(rest);
      case "linkage_name", "MIPS_linkage_name" -> entry.linkageName = text(rest);
      case "type", "signature" -> {
        entry.type = reference(rest);
        entry.unit().typed = true;
      }
      case "prototyped" -> entry.unit().typed = true;
      case "specification", "abstract_origin" -> entry.origin = reference(rest);
      case "byte_size" -> entry.size = number(rest).orElse(0);
      case "const_value", "low_pc" -> entry.value = number(rest);
      case "calling_convention" ->
          entry.passing = rest.contains("pass by ref") ? Passing.BY_REFERENCE : Passing.BY_VALUE;
      case "declaration" -> entry.declaration = true;
      case "external" -> entry.external = true;
      case "artificial" -> entry.artificial = true;
      case "virtuality" -> entry.virtual = number(rest).orElse(0) != 0;
      case "deleted" -> entry.deleted = true;
      case "defaulted" -> entry.defaultedInClass = rest.contains("(in class)");
      case "language" -> entry.cxx = rest.contains("C++");
      default -> {}
    }
  }

  private static String text(String rest) {
    Matcher before = BEFORE_VALUE.matcher(rest);
    return before.lookingAt() ? rest.substring(before.end()) : rest;
  }

  private static long reference(String rest) {
    Matcher offset = REFERENCE.matcher(text(rest));
    return offset.lookingAt() ? Long.parseLong(offset.group(1), 16) : DebugEntry.ELSEWHERE;
  }

  private static OptionalLong number(String rest) {
    Matcher digits = NUMBER.matcher(text(rest));
    if (!digits.lookingAt()) {
      return OptionalLong.empty();
    }
    BigInteger value =
        digits.group(1) == null
            ? new BigInteger(digits.group())
            : new BigInteger(digits.group(1), 16);
    return OptionalLong.of(value.longValue());
  }

  /** Keeps the entry whose attributes have all been read, unless nothing can ask for it. */
  private void finish(@Nullable DebugEntry entry) {
    if (entry == null) {
      return;
    }
    boolean isExport = !entry.symbol().isEmpty() && exported.contains(entry.symbol());
    if (!isExport && isAnotherFunctionsDeclaration(entry)) {
      open.set(open.size() - 1, null);
      return;
    }
    entries.put(entry.offset, entry);
    if (entry.parent != null) {
      entry.parent.children.add(entry);
    }
    if (entry.tag == Tag.TYPEDEF) {
      typedefs.putIfAbsent(entry.type, entry);
    } else if (entry.tag == Tag.CLASS && !entry.declaration && !entry.name.isEmpty()) {
      typesByName.putIfAbsent(nameOf(entry), entry);
    }
    if (isExport) {
      declarations.add(entry);
    }
    if (entry.tag == Tag.FUNCTION && !entry.declaration) {
      definitions.add(entry);
    }
  }

  /** These are most of a C++ library's entries. */
  private static boolean isAnotherFunctionsDeclaration(DebugEntry entry) {
    return entry.tag == Tag.FUNCTION
        && entry.declaration
        && !(entry.virtual
            || entry.isConstructor()
            || entry.isDestructor()
            || entry.isAssignment());
  }

  @Nullable DebugEntry at(long offset) {
    return entries.get(offset);
  }

  /** The type of an entry, without typedefs, qualifiers and array bounds. */
  Optional<DebugEntry> bareTypeOf(DebugEntry entry) {
    return Stream.iterate(at(entry.type), Objects::nonNull, type -> at(type.type))
        .limit(LONGEST_CHAIN)
        .filter(type -> type.tag != Tag.TYPEDEF && type.tag != Tag.WRAPPER)
        .findFirst();
  }

  /** The class that an entry holds by value, if it does. */
  Optional<DebugEntry> held(DebugEntry entry) {
    return bareTypeOf(entry).filter(type -> type.tag == Tag.CLASS);
  }

  /** A unit may only declare what another one defines. */
  DebugEntry definitionOf(DebugEntry type) {
    return type.declaration ? typesByName.getOrDefault(nameOf(type), type) : type;
  }

  /** The qualified name, or that of its typedef; empty if it has neither. */
  String nameOf(DebugEntry type) {
    DebugEntry named = type.name.isEmpty() ? typedefs.get(type.offset) : type;
    return named == null ? "" : named.scope() + named.name;
  }

  /** The entries of the exported functions and variables. */
  List<DebugEntry> exports() {
    return declarations;
  }

  /**
   * Those of the functions whose definitions it does not describe, as when one object was compiled
   * without -g.
   *
   * @param addresses by symbol; aliases share one
   */
  List<String> undescribed(Map<String, Long> addresses) {
    Set<Long> described = new HashSet<>();
    for (DebugEntry definition : definitions) {
      if (definition.unit().typed || definition.origin != DebugEntry.NONE) {
        definition.value.ifPresent(described::add);
        Stream.of(definition, entries.getOrDefault(definition.origin, definition))
            .flatMap(entry -> Stream.ofNullable(addresses.get(entry.symbol())))
            .forEach(described::add);
      }
    }
    return addresses.keySet().stream()
        .filter(symbol -> !described.contains(addresses.get(symbol)))
        .sorted()
        .toList();
  }
}
