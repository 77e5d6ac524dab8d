package io.github.dgrun.internal.abi;

import static java.util.Objects.requireNonNull;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.ChangedType;
import io.github.dgrun.internal.abi.finding.CxxNames;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Joins the findings of one standing into an entry for each cause: a changed type, a class or
 * namespace with several changes, or a line that accepts many.
 */
final class CauseEntries {
  private static final int FEWEST_IN_A_GROUP = 3;
  private static final int CHANGES_IN_AN_ENTRY = 3;
  private static final int MOST_ENTRIES_WITH_ROOM = 14;
  private static final int LONGEST_CHANGE = 200;

  private final AbiReport report;
  private final AbiConsoleReport.Detail detail;
  private final Map<Acceptance, List<AbiReport.Judged>> byLine = new LinkedHashMap<>();
  private final Map<ChangedType, List<AbiReport.Judged>> byType =
      new TreeMap<>(Comparator.comparing(ChangedType::name));
  private final Map<String, List<AbiReport.Judged>> byOwner = new LinkedHashMap<>();

  CauseEntries(AbiReport report, AbiConsoleReport.Detail detail, List<AbiReport.Judged> findings) {
    this.report = report;
    this.detail = detail;
    for (AbiReport.Judged judged : findings) {
      Optional<Acceptance> line = judged.acceptance();
      if (line.filter(one -> one.scope().isPresent()).isPresent()) {
        byLine.computeIfAbsent(line.get(), key -> new ArrayList<>()).add(judged);
        continue;
      }
      for (ChangedType type : judged.answer().openTypes()) {
        byType.computeIfAbsent(type, key -> new ArrayList<>()).add(judged);
      }
      if (judged.answer().openItself()) {
        byOwner.computeIfAbsent(owner(judged.finding()), key -> new ArrayList<>()).add(judged);
      }
    }
  }

  /** Each entry's first line says what changed. */
  List<List<String>> entries() {
    List<List<String>> entries = new ArrayList<>();
    byLine.forEach((line, accepted) -> entries.add(ofLine(line, accepted)));
    Map<String, List<AbiReport.Judged>> owners = new LinkedHashMap<>(byOwner);
    // A newer compiler changes many of these at once.
    List<ChangedType> standard =
        byType.keySet().stream()
            .filter(type -> isBrief() && type.name().startsWith("std::"))
            .toList();
    byType.forEach(
        (type, reached) -> {
          if (standard.size() < FEWEST_IN_A_GROUP || !standard.contains(type)) {
            List<AbiReport.Judged> members = isBrief() ? owners.remove(type.name()) : null;
            entries.add(ofType(type, reached, members == null ? List.of() : members));
          }
        });
    if (standard.size() >= FEWEST_IN_A_GROUP) {
      entries.add(ofStandardTypes(standard));
    }
    owners.forEach(
        (owner, group) -> {
          if (isBrief() && group.size() >= FEWEST_IN_A_GROUP) {
            entries.add(ofOwner(owner, group));
          } else {
            group.forEach(judged -> entries.add(ofOne(judged)));
          }
        });
    return entries;
  }

  private boolean isBrief() {
    return detail == AbiConsoleReport.Detail.CAUSES;
  }

  /** Empty for what is global. The standard library's instantiations have one cause together. */
  private static String owner(AbiFinding finding) {
    if (finding.caveat().equals(Optional.of(Caveat.STANDARD_INSTANTIATION))) {
      return "std";
    } else if (finding.rule() == ChangeRule.CLASS_REMOVED) {
      return finding.packageName().orElse("");
    }
    return finding
        .className()
        .orElseGet(
            () -> finding.rule().isOfADeclaration() ? CxxNames.scope(finding.readable()) : "");
  }

  private List<String> ofOne(AbiReport.Judged judged) {
    List<String> lines = AbiConsoleReport.explain(judged, report.policy());
    Map<Boolean, List<String>> parts =
        lines.stream().collect(Collectors.partitioningBy(line -> line.startsWith(" ")));
    List<String> entry = new ArrayList<>(requireNonNull(parts.get(false)));
    List<String> own = judged.finding().causes().own();
    entry.addAll(1, shortened(isBrief() && !own.isEmpty() ? own : requireNonNull(parts.get(true))));
    return entry;
  }

  private List<String> ofLine(Acceptance line, List<AbiReport.Judged> accepted) {
    List<String> lines = new ArrayList<>();
    lines.add(line.id() + " accepts " + Text.count(accepted.size(), "change"));
    lines.add("reason:  " + line.reason());
    lines.addAll(symbols(accepted));
    return lines;
  }

  /** The members are the findings about its own symbols, such as its vtable. */
  private List<String> ofType(
      ChangedType type, List<AbiReport.Judged> reached, List<AbiReport.Judged> members) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s%s changed, and reaches %s"
            .formatted(
                type.place().isEmpty() ? "" : type.place() + ": ",
                type.name(),
                Text.count(
                    Stream.concat(reached.stream(), members.stream()).distinct().count(),
                    "symbol")));
    lines.addAll(
        shortened(
            Stream.concat(
                    type.changes().stream()
                        .map(
                            change ->
                                change.contains(" name changed ")
                                    ? change
                                    : change.replace(type.name() + "::", "")),
                    members.stream().map(judged -> FindingText.change(judged.finding())))
                .toList()));
    lines.addAll(symbols(reached));
    lines.addAll(ending(reached, "type " + type.name()));
    return lines;
  }

  private List<String> ofStandardTypes(List<ChangedType> types) {
    List<AbiReport.Judged> reached =
        types.stream()
            .flatMap(type -> requireNonNull(byType.get(type)).stream())
            .distinct()
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s of the standard library changed, and reach %s"
            .formatted(Text.count(types.size(), "type"), Text.count(reached.size(), "symbol")));
    lines.add(types.stream().map(ChangedType::name).collect(Collectors.joining(", ", "  ", "")));
    lines.addAll(ending(reached, "namespace std only layout-changed"));
    return lines;
  }

  private List<String> ofOwner(String owner, List<AbiReport.Judged> group) {
    List<AbiFinding> findings = group.stream().map(AbiReport.Judged::finding).toList();
    String rules =
        findings.stream().map(one -> one.rule().id()).distinct().collect(Collectors.joining(","));
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s has %s"
            .formatted(
                owner.isEmpty() ? "the library" : owner, Text.count(group.size(), "change")));
    lines.addAll(shortened(findings.stream().map(FindingText::change).toList()));
    lines.addAll(
        ending(group, (owner.isEmpty() ? "pattern *" : word(findings) + owner) + " only " + rules));
    return lines;
  }

  private static String word(List<AbiFinding> findings) {
    AbiFinding first = findings.get(0);
    if (first.className().isPresent()) {
      return first.rule() == ChangeRule.CLASS_REMOVED ? "package " : "type ";
    }
    return first.caveat().isEmpty()
            && findings.stream().map(AbiFinding::readable).anyMatch(CxxNames::isOfAClass)
        ? "type "
        : "namespace ";
  }

  /** What the first finding says of harm, reasons and policy, and a line that accepts them all. */
  private List<String> ending(List<AbiReport.Judged> group, String accepting) {
    List<String> lines = new ArrayList<>(AbiConsoleReport.remarks(group.get(0), report.policy()));
    if (group.get(0).standing() == AbiReport.Standing.FAILS) {
      lines.add("accept:  " + FindingText.acceptance(accepting));
    }
    return lines;
  }

  private List<String> symbols(List<AbiReport.Judged> group) {
    return isBrief()
        ? List.of()
        : group.stream().map(judged -> "symbol:  " + judged.finding().id()).toList();
  }

  private List<String> shortened(List<String> changes) {
    if (!isBrief()) {
      return changes.stream().map(change -> "  " + change).toList();
    }
    List<String> lines = new ArrayList<>();
    int room = byType.size() + byOwner.size() > MOST_ENTRIES_WITH_ROOM ? 1 : CHANGES_IN_AN_ENTRY;
    for (String change : changes.subList(0, Math.min(changes.size(), room))) {
      String text = change.strip();
      lines.add(
          "  "
              + (text.length() > LONGEST_CHANGE
                  ? text.substring(0, LONGEST_CHANGE) + "..."
                  : text));
    }
    if (changes.size() > lines.size()) {
      int last = lines.size() - 1;
      lines.set(last, lines.get(last) + "; and " + (changes.size() - lines.size()) + " more");
    }
    return lines;
  }
}
