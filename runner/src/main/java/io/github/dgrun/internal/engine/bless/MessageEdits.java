package io.github.dgrun.internal.engine.bless;

import io.github.dgrun.internal.judge.Diagnostic;
import io.github.dgrun.internal.judge.DiagnosticParser;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.plan.Directive;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.toolchain.Build;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Brings a test's {@code dg-error} and {@code dg-warning} into line with a build. */
final class MessageEdits {
  /** A message that is part of another comes after it, or its directive would take both. */
  private static final Comparator<UnexpectedMessage> ORDER =
      Comparator.comparingInt(
              (UnexpectedMessage message) -> message.line().orElse(Integer.MAX_VALUE))
          .thenComparingInt(message -> -message.text().length());

  private final TestPlan plan;
  private final EditedSource edited;
  private final Literals literals;
  private final Strictness strictness;
  private final List<ExpectedMessage> staying;

  MessageEdits(TestPlan plan, EditedSource edited, Literals literals, Strictness strictness) {
    this.plan = plan;
    this.edited = edited;
    this.literals = literals;
    this.strictness = strictness;
    staying = new ArrayList<>(plan.expected().messages());
  }

  /**
   * Makes the edits.
   *
   * @param directives the test's, in the order of those in the edited text
   * @param results the judge's, for the build alone
   */
  void apply(List<Directive> directives, Build build, List<Result> results) {
    List<UnexpectedMessage> fresh = new ArrayList<>(unexpected(build, results));
    Set<Integer> renewed = new HashSet<>();
    for (Result result : results) {
      if (result.fails()
          && result.reason() instanceof Reason.MessageMissing missing
          && !(missing.expected().place() instanceof ExpectedMessage.InFile)
          && (missing.expected().kind() == Kind.ERROR
              || missing.expected().kind() == Kind.WARNING)) {
        ExpectedMessage stale = missing.expected();
        IntStream.range(0, directives.size())
            .filter(index -> states(directives.get(index), stale) && !renewed.contains(index))
            .findFirst()
            .ifPresent(
                index -> {
                  renewed.add(index);
                  renew(edited.directives().all().get(index), stale, fresh);
                });
      }
    }
    Set<String> names =
        staying.stream()
            .map(old -> name(old.kind(), old.line(), old.comment()))
            .collect(Collectors.toCollection(HashSet::new));
    for (UnexpectedMessage message : fresh) {
      // The comment is all that tells two results of one line apart.
      String comment = "";
      for (int n = 2; !names.add(name(message.kind(), message.line(), comment)); n++) {
        comment = "message " + n;
      }
      if (message.line().isPresent()) {
        edited.addFor(
            message.line().getAsInt(), message.kind().directive(), word(message), comment);
      } else {
        edited.addForAnyLine(message.kind().directive(), word(message), comment);
      }
    }
  }

  private static String name(Kind kind, OptionalInt line, String comment) {
    return (kind == Kind.ERROR) + " " + line + " " + comment;
  }

  private static boolean states(Directive directive, ExpectedMessage message) {
    return directive.line() == message.directiveLine()
        && directive.name().equals(message.kind().directive())
        && directive.argument(0).equals(message.pattern());
  }

  /** Rewrites a stale directive for a new message on its line, or else removes it. */
  private void renew(Directive directive, ExpectedMessage stale, List<UnexpectedMessage> fresh) {
    Optional<UnexpectedMessage> successor =
        fresh.stream().filter(message -> message.line().equals(stale.line())).findFirst();
    if (successor.isPresent()) {
      fresh.remove(successor.get());
      edited.change(directive, successor.get().kind().directive(), word(successor.get()));
    } else {
      staying.remove(stale);
      edited.remove(directive);
    }
  }

  private String word(UnexpectedMessage message) {
    return Literals.word(literals.pattern(message.text()));
  }

  private List<UnexpectedMessage> unexpected(Build build, List<Result> results) {
    // A result holds only the ends of a long text; the next round takes what lies between.
    Set<String> excess = new HashSet<>();
    Set<ExpectedMessage> stale = new HashSet<>();
    for (Result result : results) {
      if (result.fails() && result.reason() instanceof Reason.ExcessMessages messages) {
        messages.text().lines().forEach(excess::add);
      } else if (result.fails() && result.reason() instanceof Reason.MessageMissing missing) {
        stale.add(missing.expected());
      }
    }
    Set<OptionalInt> expectedLines =
        staying.stream()
            .filter(message -> !message.forbidden() && !stale.contains(message))
            .map(ExpectedMessage::line)
            .collect(Collectors.toSet());
    List<UnexpectedMessage> found = new ArrayList<>();
    String fileWithCause = "";
    for (Diagnostic.Group group : DiagnosticParser.parse(plan, build.compiler().text())) {
      Diagnostic head = group.head();
      boolean fresh = isIn(excess, head) && head.kind() != Diagnostic.Kind.NOTE;
      UnexpectedMessage message = UnexpectedMessage.of(head, build, strictness);
      if (fresh) {
        found.add(message);
      }
      // A line of context that no rule prunes is an excess error to DejaGnu.
      group.all().stream()
          .filter(said -> said.kind() == Diagnostic.Kind.CONTEXT && isIn(excess, said))
          .forEach(
              said -> found.add(UnexpectedMessage.of(said, build, strictness).as(message.kind())));
      boolean inHeader =
          !head.inTest() && head.line().isPresent() && head.kind() != Diagnostic.Kind.UNLABELLED;
      boolean error = head.kind() == Diagnostic.Kind.ERROR;
      if (inHeader && (fresh || (error && !stale.isEmpty()))) {
        Optional<Diagnostic> cause = cause(group);
        cause
            .filter(said -> !expectedLines.contains(said.line()))
            .ifPresent(
                said ->
                    found.add(UnexpectedMessage.of(said, build, strictness).as(message.kind())));
        // A compiler gives the context once for a run of messages.
        if (cause.isPresent()) {
          fileWithCause = head.file();
        } else if (fresh
            && error
            && strictness == Strictness.STRICT
            && !head.file().equals(fileWithCause)) {
          throw new Refusal("no line of the test is named as the cause of " + head.text());
        }
      }
    }
    Set<Object> seen = new HashSet<>();
    return found.stream()
        .map(
            message ->
                edited.hasLine(message.line().orElse(1))
                    ? message
                    : new UnexpectedMessage(message.kind(), OptionalInt.empty(), message.text()))
        // To DejaGnu an error and a warning with the same words are one message.
        .filter(
            message ->
                seen.add(
                    strictness == Strictness.STRICT
                        ? message
                        : List.of(message.line(), message.text())))
        .sorted(ORDER)
        .toList();
  }

  private static boolean isIn(Set<String> lines, Diagnostic said) {
    return said.text().lines().limit(1).anyMatch(lines::contains);
  }

  /** The outermost line of the test that led to a message in another file. */
  private Optional<Diagnostic> cause(Diagnostic.Group group) {
    List<Diagnostic> causes = group.causes().toList();
    return causes.stream()
        .filter(said -> said.kind() == Diagnostic.Kind.CONTEXT)
        .reduce((inner, outer) -> outer)
        .or(() -> causes.stream().reduce((inner, outer) -> outer))
        // DejaGnu cannot match the line that names an #include.
        .or(
            () ->
                group.all().stream()
                    .filter(said -> strictness == Strictness.STRICT && said.isOnTestLine())
                    .findFirst());
  }
}
