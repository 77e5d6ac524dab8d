package io.github.dgrun.internal.abi.elf;

import static java.util.Objects.requireNonNull;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangedType;
import io.github.dgrun.internal.abi.finding.CxxNames;
import io.github.dgrun.internal.support.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

/**
 * Finds in abidiff's report the types behind each changed symbol. The report is a tree that
 * describes a type once and refers back to it. Its list of leaf changes will not do, as that leaves
 * out virtual functions. A line that is not understood counts as a change of what it stands in, so
 * accepting one type cannot hide it.
 */
final class ChangeGraph {
  private static final String PLACE = "(?: at (?<place>\\S+:\\d+):\\d+)?";
  private static final Pattern TYPE =
      Pattern.compile(
          "(?:in |implicit )?(?:parameter \\d+ of |[a-z ]*)(?:type )?'(?<name>.*)'"
              + PLACE
              + "(?: has sub-type changes| changed)?:");
  private static final Pattern BACK_REFERENCE =
      Pattern.compile("[^']*'(.*)'.* changed.*,? as (?:reported earlier|being reported)");
  private static final Pattern DETAILS_ELSEWHERE =
      Pattern.compile("details (?:were reported earlier|are being reported)");
  private static final Pattern METHOD =
      Pattern.compile("'(method .*)'.* has some (?:indirect )?sub-type changes:");
  private static final Pattern MEMBER = Pattern.compile("type of '(.*)' changed:");
  private static final Pattern REPLACED =
      Pattern.compile("(?:type name|typedef name|entity) changed from .*");
  private static final Pattern ONLY_LEADS_ON =
      Pattern.compile(
          "type size hasn't changed|note that this is an ABI incompatible change .*|no [a-z ]+ changes? \\(\\d+ filtered\\);"
              + "|\\d+ (?:data member|base class|member function) changes?(?: \\(\\d+ filtered\\))?:");
  private static final Pattern LIST = Pattern.compile("\\d+ [a-z ]+(?: \\(\\d+ filtered\\))?:");
  private static final Pattern NAMED_TYPE = Pattern.compile("[\\w:]+(?:<.*>[\\w:]*)?");

  /** A line, and those indented below it. */
  private record Line(String text, List<Line> below) {}

  /** A symbol or a named type. */
  private static final class Vertex {
    String place = "";
    final Set<String> changes = new LinkedHashSet<>();
    final Set<String> reaches = new LinkedHashSet<>();

    /** The lines that refer back to a type, by its name. */
    final Map<String, String> references = new LinkedHashMap<>();
  }

  private final Map<String, Vertex> types = new TreeMap<>();
  private final Map<AbiFinding, Vertex> symbols = new LinkedHashMap<>();

  /** Types that gave way to another somewhere. That is a change of whatever held them. */
  private final Set<String> replaced = new HashSet<>();

  ChangeGraph(List<AbiFinding> findings) {
    for (AbiFinding finding : findings) {
      Vertex symbol = new Vertex();
      symbols.put(finding, symbol);
      tree(finding.after()).forEach(line -> read(line, symbol, finding.subject()));
    }
    Lists.concat(types.values(), symbols.values()).forEach(this::resolve);
  }

  /** Whether a changed type was met only as a member, for which abidiff gives no place. */
  boolean lacksPlaces() {
    return types.values().stream()
        .anyMatch(type -> !type.changes.isEmpty() && type.place.isEmpty());
  }

  /** The findings with their causes. */
  List<AbiFinding> findings(Map<String, String> morePlaces) {
    Map<String, ChangedType> changed = new TreeMap<>();
    types.forEach(
        (name, type) -> {
          if (!type.changes.isEmpty()) {
            String place = type.place.isEmpty() ? morePlaces.getOrDefault(name, "") : type.place;
            changed.put(name, new ChangedType(name, place, List.copyOf(type.changes)));
          }
        });
    List<AbiFinding> findings = new ArrayList<>();
    symbols.forEach(
        (finding, symbol) -> {
          Set<String> reached = reachedFrom(symbol);
          findings.add(
              finding.causedBy(
                  new AbiFinding.Causes(
                      List.copyOf(symbol.changes),
                      changed.values().stream()
                          .filter(type -> reached.contains(type.name()))
                          .toList())));
        });
    return findings;
  }

  private Set<String> reachedFrom(Vertex start) {
    Set<String> reached = new HashSet<>();
    for (Deque<String> queue = new ArrayDeque<>(start.reaches); !queue.isEmpty(); ) {
      String name = queue.remove();
      if (reached.add(name)) {
        queue.addAll(requireNonNull(types.get(name)).reaches);
      }
    }
    return reached;
  }

  private void resolve(Vertex vertex) {
    vertex.references.forEach(
        (name, line) -> {
          if (types.containsKey(name)) {
            vertex.reaches.add(name);
          }
          if (!types.containsKey(name) || replaced.contains(name)) {
            vertex.changes.add(line);
          }
        });
  }

  private static List<Line> tree(String text) {
    Line root = new Line("", new ArrayList<>());
    NavigableMap<Integer, Line> open = new TreeMap<>(Map.of(-1, root));
    for (String raw : text.lines().filter(line -> !line.isBlank()).toList()) {
      int indent = raw.length() - raw.stripLeading().length();
      Line line = new Line(raw.strip(), new ArrayList<>());
      open.tailMap(indent, true).clear();
      open.lastEntry().getValue().below().add(line);
      open.put(indent, line);
    }
    return root.below();
  }

  /**
   * Reads a line that describes the owner.
   *
   * @param declaration the function or variable whose type "return type" would mean
   */
  private void read(Line line, Vertex owner, String declaration) {
    String text = line.text();
    Matcher back = BACK_REFERENCE.matcher(text);
    Matcher method = METHOD.matcher(text);
    Matcher member = MEMBER.matcher(text);
    Matcher type = TYPE.matcher(text);
    if (back.matches()) {
      owner.references.put(pointee(back.group(1)), text);
    } else if (method.matches()) {
      line.below().forEach(next -> read(next, owner, method.group(1)));
    } else if (member.matches()) {
      readType(line, owner, member.group(1), "");
    } else if (text.equals("return type changed:") || text.equals("type of variable changed:")) {
      readType(line, owner, declaration, "");
    } else if (type.matches()) {
      readType(line, owner, type.group("name"), Objects.toString(type.group("place"), ""));
    } else if (ONLY_LEADS_ON.matcher(text).matches()) {
      line.below().forEach(next -> read(next, owner, declaration));
    } else if (LIST.matcher(text).matches()) {
      owner.changes.add(
          text
              + line.below().stream()
                  .map(item -> withoutPlace(item.text()))
                  .distinct()
                  .collect(Collectors.joining("; ", " ", "")));
    } else {
      owner.changes.add(withoutPlace(text));
      line.below().forEach(next -> read(next, owner, declaration));
    }
  }

  private void readType(Line line, Vertex holder, String declaration, String place) {
    String name = CxxNames.leadingType(declaration);
    Optional<Line> replacement =
        line.below().stream().filter(next -> REPLACED.matcher(next.text()).matches()).findFirst();
    Vertex owner = holder;
    if (replacement.isPresent()) {
      // A type that only lost its const is still there.
      if (!replacement
          .get()
          .text()
          .matches(".* from '(?:const )?(.*)' to '(?:const |typedef )?\\1'.*")) {
        replaced.add(pointee(declaration));
      }
      holder.changes.add(withoutPlace(replacement.get().text()));
      // How two unrelated types differ says nothing, but the types that they lead to count.
      owner = new Vertex();
    } else if (line.below().stream().allMatch(ChangeGraph::pointsElsewhere)) {
      holder.references.put(pointee(declaration), line.text());
      return;
    } else if (NAMED_TYPE.matcher(name).matches()
        && !declaration.endsWith("]")
        && !declaration.contains(name + " (")
        && !declaration.startsWith("anonymous ")
        && !name.contains("__anonymous_")) {
      holder.reaches.add(name);
      owner = types.computeIfAbsent(name, unused -> new Vertex());
      owner.place = place.isEmpty() ? owner.place : place;
    }
    for (Line next : line.below()) {
      read(next, owner, declaration);
    }
    if (replacement.isPresent()) {
      holder.reaches.addAll(owner.reaches);
      holder.references.putAll(owner.references);
    }
  }

  private static boolean pointsElsewhere(Line line) {
    return DETAILS_ELSEWHERE.matcher(line.text()).matches();
  }

  private static String pointee(String declaration) {
    return CxxNames.leadingType(declaration).replaceFirst("(?:[*&]|\\[\\d*])+$", "");
  }

  private static String withoutPlace(String text) {
    return text.replaceAll(" at \\S+:\\d+:\\d+", "");
  }
}
