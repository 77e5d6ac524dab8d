package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.format.directives.judge.Diagnostic.Kind;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.tcl.regex.LinePruner;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Output as messages. A directive sees one at a time, so it never takes a neighbour. */
final class StrictTranscript implements Transcript {
  /** How many further lines of the same group a pattern with line breaks may match. */
  private static final int MAX_REACH = 50;

  /** How many messages are compared in the search for the nearest. */
  private static final int MAX_COMPARED = 50;

  private static final class Entry {
    final Group group;
    final int number;
    final int index;
    final Diagnostic said;
    boolean taken;

    Entry(Group group, int number, int index) {
      this.number = number;
      this.group = group;
      this.index = index;
      said = group.all().get(index);
    }
  }

  private final TestPlan plan;
  private final boolean failed;
  private final LinePruner pruner;
  private final List<List<Entry>> groups = new ArrayList<>();
  private final Map<OptionalInt, List<Entry>> byLine;
  private final List<String> errors;
  private final Map<String, MessagePattern> patterns = new HashMap<>();
  private final SubstringIndex holders;
  private final List<List<Diagnostic>> origins;

  /** The messages that each line of the test has, or has led to. */
  private final Map<Integer, Set<Entry>> byOrigin = new HashMap<>();

  /** The lines whose further errors are accepted. */
  private final Set<Integer> open = new HashSet<>();

  private final Map<ExpectedMessage, Reason> miscounted = new HashMap<>();
  private boolean failureExpected;

  StrictTranscript(
      TestPlan plan, List<Group> output, boolean failed, LinePruner noise, LinePruner pruner) {
    this.plan = plan;
    this.failed = failed;
    this.pruner = pruner;
    for (Group group : output) {
      groups.add(
          IntStream.range(0, group.all().size())
              .mapToObj(index -> new Entry(group, groups.size(), index))
              .filter(entry -> !noise.drops(entry.said.text()))
              .toList());
    }
    byLine = entries().collect(Collectors.groupingBy(entry -> entry.said.line()));
    origins = Origins.of(plan, output);
    entries()
        .filter(entry -> entry.said.kind().standsAlone())
        .forEach(
            entry ->
                origins
                    .get(entry.number)
                    .forEach(
                        place ->
                            byOrigin
                                .computeIfAbsent(
                                    place.line().orElse(0), key -> new LinkedHashSet<>())
                                .add(entry)));
    errors =
        entries().filter(entry -> isError(entry.said)).map(entry -> entry.said.text()).toList();
    Stream<String> placeless =
        plan.expected().messages().stream()
            .filter(message -> message.line().isEmpty())
            .map(ExpectedMessage::pattern);
    Stream<String> keys =
        Stream.concat(placeless, plan.expected().prunes().stream())
            .map(pattern -> compiled(pattern).regex().requiredText());
    holders = new SubstringIndex(output.stream().map(Group::text).toList(), keys);
  }

  private Stream<Entry> entries() {
    return groups.stream().flatMap(List::stream);
  }

  private Stream<Entry> mayMatch(MessagePattern pattern) {
    return holders.of(pattern.regex().requiredText()).stream()
        .map(groups::get)
        .flatMap(List::stream);
  }

  private static boolean isPlaced(ExpectedMessage message) {
    return !(message.place() instanceof ExpectedMessage.Anywhere);
  }

  private Stream<Entry> onLine(ExpectedMessage message) {
    if (message.place() instanceof ExpectedMessage.InFile other) {
      return (other.line() == 0
              ? entries()
              : byLine.getOrDefault(message.line(), List.of()).stream())
          .filter(entry -> !entry.said.inTest() && other.isAt(entry.said.file()));
    }
    return byLine.getOrDefault(message.line(), List.of()).stream()
        .filter(
            entry -> entry.said.inTest() || !(message.place() instanceof ExpectedMessage.OwnLine));
  }

  private MessagePattern compiled(String pattern) {
    return patterns.computeIfAbsent(pattern, MessagePattern::new);
  }

  @Override
  public Optional<String> take(ExpectedMessage message) {
    MessagePattern pattern = compiled(message.pattern());
    boolean placed = isPlaced(message);
    List<Entry> matched =
        (message.isExact()
                ? exactly(message, pattern)
                : placed ? onLine(message) : mayMatch(pattern))
            .filter(entry -> !entry.taken && fits(message.kind(), entry))
            .filter(entry -> matches(pattern, entry.said, placed, following(entry, pattern)))
            .toList();
    List<Entry> met = convincing(message, pattern, matched);
    if (met.isEmpty() && !message.isExact() && message.place() instanceof ExpectedMessage.OwnLine) {
      matched = Lists.concat(matched, causedElsewhere(message, pattern));
      met = convincing(message, pattern, matched);
    }
    if (met.isEmpty() && !matched.isEmpty()) {
      Entry first = matched.get(0);
      throw new BadTestException(
          message.directiveLine(),
          flaw(message, pattern, first).orElseThrow()
              + ". The compiler said: "
              + Output.excerpt(first.said.words().strip()));
    }
    for (Entry entry : met) {
      entry.taken = true;
      failureExpected |= isError(entry.group.head());
      // A match that runs from a line of context into its message takes the message too.
      if (entry.said.kind() == Kind.CONTEXT && !matches(pattern, entry.said, placed, "")) {
        groups.get(entry.number).stream()
            .filter(other -> other.said.kind().standsAlone())
            .forEach(other -> other.taken = true);
      }
    }
    if (!met.isEmpty() && met.size() != message.exact().count().orElse(met.size())) {
      List<String> texts =
          met.stream().limit(MAX_COMPARED).map(entry -> Output.excerpt(entry.said.text())).toList();
      miscounted.put(
          message,
          new Reason.MessageMissing(message, texts, "it came " + Text.count(met.size(), "time")));
      return Optional.empty();
    } else if (!met.isEmpty() && message.exact().more()) {
      open.add(message.line().orElseThrow());
    }
    return met.stream().findFirst().map(entry -> entry.said.text());
  }

  /** The messages that are as an exact directive says, their words aside. */
  private Stream<Entry> exactly(ExpectedMessage message, MessagePattern pattern) {
    return (isPlaced(message) ? fromLine(message) : mayMatch(pattern))
        .filter(entry -> differences(message, entry).isEmpty());
  }

  private Stream<Entry> fromLine(ExpectedMessage message) {
    Set<Entry> led =
        message.place() instanceof ExpectedMessage.OwnLine own
            ? byOrigin.getOrDefault(own.line(), Set.of())
            : Set.of();
    return Stream.concat(onLine(message), led.stream()).distinct();
  }

  /** An exact directive is about a message itself, and never about its context or its notes. */
  private List<String> differences(ExpectedMessage message, Entry entry) {
    Kind kind = entry.said.kind();
    boolean suits =
        switch (message.kind()) {
          case ERROR -> isError(entry.said);
          case WARNING -> kind == Kind.WARNING;
          case NOTE -> kind == Kind.NOTE;
          default -> kind.standsAlone() || kind == Kind.NOTE;
        };
    Diagnostic place =
        entry.said.isOwnedBy(plan)
            ? entry.said
            : origins.get(entry.number).stream()
                .filter(origin -> origin.line().equals(message.line()))
                .findFirst()
                .orElse(entry.said);
    return Lists.concat(
        suits
            ? List.of()
            : List.of(
                kind == Kind.ERROR
                    ? "is an error"
                    : kind == Kind.WARNING
                        ? "is a warning"
                        : kind == Kind.NOTE ? "is a note" : "has no severity"),
        Shortfall.ofFlags(message.exact(), entry.said, entry.group, place));
  }

  @Override
  public Optional<Reason> nearest(ExpectedMessage message) {
    if (!message.isExact() || miscounted.containsKey(message)) {
      return Optional.ofNullable(miscounted.get(message));
    }
    MessagePattern pattern = compiled(message.pattern());
    List<Entry> there =
        isPlaced(message) ? fromLine(message).limit(MAX_COMPARED).toList() : List.of();
    return Stream.concat(there.stream(), mayMatch(pattern).limit(MAX_COMPARED))
        .filter(
            entry ->
                entry.said.kind().standsAlone()
                    || (entry.said.kind() == Kind.NOTE
                        && message.kind() == ExpectedMessage.Kind.NOTE))
        .map(entry -> shortfall(message, entry, !isPlaced(message) || there.contains(entry)))
        .min(Shortfall.NEAREST)
        .map(shortfall -> shortfall.reason(message));
  }

  private Shortfall shortfall(ExpectedMessage message, Entry entry, boolean there) {
    MessagePattern pattern = compiled(message.pattern());
    String elsewhere =
        entry.said.isOnTestLine()
            ? "is on line " + entry.said.line().getAsInt()
            : "is in another file";
    Shortfall found =
        new Shortfall(
            entry.said,
            Lists.concat(there ? List.of() : List.of(elsewhere), differences(message, entry)),
            Integer.MAX_VALUE);
    return matches(pattern, entry.said, isPlaced(message), following(entry, pattern))
        ? found
        : found.withOtherWords(message);
  }

  /** The matches that prove something. For a forbidden message, every match does. */
  private List<Entry> convincing(
      ExpectedMessage message, MessagePattern pattern, List<Entry> matched) {
    return matched.stream()
        .filter(entry -> message.forbidden() || flaw(message, pattern, entry).isEmpty())
        .toList();
  }

  /** Only {@code dg-message} learns something from a message's severity. */
  private Optional<String> flaw(ExpectedMessage message, MessagePattern pattern, Entry entry) {
    return pattern.flaw(
        entry.said,
        visible(pattern.regex(), entry.said, isPlaced(message)),
        following(entry, pattern),
        message.kind() == ExpectedMessage.Kind.MESSAGE ? "" : entry.said.label());
  }

  /** The messages in other files that the line led to, as by instantiating a library's template. */
  private List<Entry> causedElsewhere(ExpectedMessage message, MessagePattern pattern) {
    boolean error = message.kind() == ExpectedMessage.Kind.ERROR && failed;
    if (!error && message.kind() != ExpectedMessage.Kind.WARNING) {
      return List.of();
    }
    return onLine(message)
        .filter(cause -> cause.said.kind() == Kind.CONTEXT || cause.said.kind() == Kind.NOTE)
        .flatMap(cause -> groups.get(cause.number).stream())
        .filter(entry -> !entry.taken && !entry.said.isOwnedBy(plan))
        .filter(entry -> entry.said.kind() == (error ? Kind.ERROR : Kind.WARNING))
        .filter(entry -> matches(pattern, entry.said, true, following(entry, pattern)))
        .toList();
  }

  private boolean isError(Diagnostic said) {
    return failed && (said.kind() == Kind.ERROR || said.kind() == Kind.UNLABELLED);
  }

  /** A note or a line of context stands for an error only if it belongs to one. */
  private boolean fits(ExpectedMessage.Kind directive, Entry entry) {
    return switch (directive) {
      case ERROR -> isError(entry.group.head());
      case WARNING -> entry.said.kind() != Kind.ERROR;
      case NOTE -> entry.said.kind() == Kind.NOTE;
      default -> true;
    };
  }

  private static String following(Entry entry, MessagePattern pattern) {
    List<Diagnostic> all = entry.group.all();
    return all.subList(entry.index + 1, all.size()).stream()
        .limit(Math.min(MAX_REACH, pattern.regex().lineBreaks().orElse(MAX_REACH)))
        .map(said -> said.text() + "\n")
        .collect(Collectors.joining());
  }

  private boolean matches(
      MessagePattern pattern, Diagnostic said, boolean placed, String following) {
    return pattern.matches(visible(pattern.regex(), said, placed), following);
  }

  /** A pattern with no line may match a file's name, but not a part of the test's own path. */
  private String visible(TclRegex pattern, Diagnostic said, boolean placed) {
    String path = plan.test().path().toString();
    int own = DiagnosticParser.ownPrefix(path, said.text());
    if (placed || (own == 0 && said.inTest() && pattern.foundIn(path))) {
      return said.words();
    }
    return said.text().substring(pattern.foundIn(path.substring(0, own)) ? own : 0);
  }

  @Override
  public Stream<String> near(ExpectedMessage message) {
    return isPlaced(message) ? onLine(message).map(entry -> entry.said.text()) : errors.stream();
  }

  @Override
  public String excess() {
    for (String prune : plan.expected().prunes()) {
      MessagePattern pattern = compiled(prune);
      for (Entry entry : prune.isEmpty() ? List.<Entry>of() : mayMatch(pattern).toList()) {
        String text = visible(pattern.regex(), entry.said, false);
        entry.taken =
            entry.taken
                || (pattern.matches(text, "") && pattern.flaw(entry.said, text, "", "").isEmpty());
      }
    }
    open.stream()
        .flatMap(line -> byOrigin.getOrDefault(line, Set.of()).stream())
        .filter(entry -> entry.said.kind() == Kind.ERROR)
        .forEach(entry -> entry.taken = true);
    boolean notes = plan.expected().checksNotes();
    String excess =
        entries()
            .filter(entry -> !entry.taken)
            .map(entry -> entry.said)
            .filter(said -> said.kind().standsAlone() || (notes && said.kind() == Kind.NOTE))
            .map(Diagnostic::text)
            .filter(text -> !pruner.drops(text))
            .collect(Collectors.joining("\n"));
    // Pruning hides the rest of a failure that is expected, but never the failure itself.
    return excess.isEmpty() && !failureExpected ? String.join("\n", errors) : excess;
  }

  @Override
  public boolean showsNoFailure() {
    return errors.isEmpty();
  }
}
