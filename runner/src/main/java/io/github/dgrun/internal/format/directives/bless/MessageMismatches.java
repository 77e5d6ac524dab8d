package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.config.profile.TestRules;
import io.github.dgrun.internal.format.directives.judge.Diagnostic;
import io.github.dgrun.internal.format.directives.judge.DiagnosticParser;
import io.github.dgrun.internal.format.directives.judge.FailureCauses;
import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.format.directives.judge.Origins;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.ExpectedMessage.Kind;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * How one build's messages differ from the test's directives.
 *
 * @param results the judge's, for the build alone
 */
record MessageMismatches(TestPlan plan, Build build, List<Result> results, Strictness strictness) {
  static MessageMismatches of(Attempt attempt) {
    TestRules rules = attempt.context().rules();
    List<Result> results = new Judge(rules).judgeBuild(attempt.plan(), attempt.build());
    return new MessageMismatches(attempt.plan(), attempt.build(), results, rules.strictness());
  }

  Set<ExpectedMessage> missing() {
    Set<ExpectedMessage> missing = new LinkedHashSet<>();
    for (Result result : results) {
      if (result.fails() && result.reason() instanceof Reason.MessageMissing reason) {
        missing.add(reason.expected());
      }
    }
    return missing;
  }

  /** What the set-up may have caused, unless the test already expects all that was said. */
  Optional<String> setUpFault(boolean mustFail) {
    Set<String> excess = excess();
    boolean golden = results.stream().anyMatch(one -> one.reason() instanceof Reason.NotGolden);
    return results.stream().anyMatch(Result::fails)
        ? FailureCauses.setUpFaultInBuild(
            plan, build, mustFail, said -> golden || isIn(excess, said))
        : Optional.empty();
  }

  /** A result holds only the ends of a long text; the next round takes what lies between. */
  private Set<String> excess() {
    Set<String> excess = new HashSet<>();
    for (Result result : results) {
      if (result.fails() && result.reason() instanceof Reason.ExcessMessages messages) {
        messages.text().lines().forEach(excess::add);
      }
    }
    return excess;
  }

  /** Those messages of GCC and Clang that a line of the test causes go to {@code lasting}. */
  List<UnexpectedMessage> unexpected(
      EditedSource edited, Literals literals, Consumer<LastingMessages.Said> lasting) {
    Set<String> excess = excess();
    Set<ExpectedMessage> stale = missing();
    Set<OptionalInt> expectedLines =
        plan.expected().messages().stream()
            .filter(message -> !message.forbidden() && !stale.contains(message))
            .map(ExpectedMessage::line)
            .collect(Collectors.toSet());
    List<UnexpectedMessage> found = new ArrayList<>();
    String fileWithCause = "";
    List<Diagnostic.Group> output = DiagnosticParser.parse(plan, build.compiler().text());
    Iterator<List<Diagnostic>> origins = Origins.of(plan, output).iterator();
    for (Diagnostic.Group group : output) {
      Diagnostic head = group.head();
      boolean fresh = isIn(excess, head) && head.kind() != Diagnostic.Kind.NOTE;
      boolean warning =
          head.kind() == Diagnostic.Kind.WARNING
              || (head.kind() == Diagnostic.Kind.UNLABELLED && build.compiler().succeeded());
      Kind kind = warning ? Kind.WARNING : Kind.ERROR;
      Optional<String> part = placeInPart(head);
      Optional<Integer> origin =
          outermost(origins.next()).map(said -> said.line().orElse(0)).filter(edited::hasLine);
      if (fresh && origin.isPresent() && part.isEmpty() && canLast(head)) {
        Phrases phrases = new Phrases(group, edited.line(origin.get()), literals);
        lasting.accept(new LastingMessages.Said(kind, origin.get(), isDirect(group), phrases));
        continue;
      } else if (fresh) {
        found.add(message(kind, head, part.orElse(""), edited));
      }
      // A line of context that no rule prunes is an excess error to DejaGnu.
      group.all().stream()
          .filter(said -> said.kind() == Diagnostic.Kind.CONTEXT && isIn(excess, said))
          .forEach(said -> found.add(message(kind, said, "", edited)));
      boolean inHeader =
          !head.inTest() && head.line().isPresent() && head.kind() != Diagnostic.Kind.UNLABELLED;
      boolean error = head.kind() == Diagnostic.Kind.ERROR;
      if (inHeader && part.isEmpty() && (fresh || (error && !stale.isEmpty()))) {
        Optional<Diagnostic> cause = cause(group);
        cause
            .filter(said -> !expectedLines.contains(said.line()))
            .ifPresent(said -> found.add(message(kind, said, "", edited)));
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
    // To DejaGnu an error and a warning with the same words are one message.
    Set<Object> seen = new HashSet<>();
    found.removeIf(
        one -> strictness == Strictness.DEJAGNU && !seen.add(List.of(one.line(), one.text())));
    return found;
  }

  private boolean canLast(Diagnostic head) {
    return strictness == Strictness.STRICT
        && plan.test().language().has(Language.Trait.NATIVE)
        && head.kind() != Diagnostic.Kind.UNLABELLED
        && head.line().isPresent();
  }

  /** What GCC reports while it evaluates a constant stands on the line, but comes from deeper. */
  private boolean isDirect(Diagnostic.Group group) {
    return group.head().isOwnedBy(plan)
        && group.all().stream()
            .takeWhile(said -> !said.equals(group.head()))
            .noneMatch(
                said ->
                    said.kind() == Diagnostic.Kind.CONTEXT
                        && said.line().equals(group.head().line())
                        && said.inTest());
  }

  private static Optional<Diagnostic> outermost(List<Diagnostic> causes) {
    return causes.stream()
        .filter(said -> said.kind() == Diagnostic.Kind.CONTEXT)
        .reduce((inner, outer) -> outer)
        .or(
            () ->
                causes.stream()
                    .filter(
                        said ->
                            said.words().endsWith(" here")
                                && !said.words().endsWith("declared here"))
                    .reduce((inner, outer) -> outer))
        .or(() -> causes.stream().reduce((inner, outer) -> outer));
  }

  private UnexpectedMessage message(
      Kind kind, Diagnostic said, String elsewhere, EditedSource edited) {
    String first = said.words().lines().findFirst().orElse("");
    if (said.kind() == Diagnostic.Kind.UNLABELLED) {
      return new UnexpectedMessage(kind, 0, elsewhere, withoutPlace(first.stripTrailing()).strip());
    }
    int line = said.inTest() ? said.line().orElse(0) : 0;
    boolean labelled =
        said.kind() != Diagnostic.Kind.CONTEXT && said.kind() != Diagnostic.Kind.INCLUDE;
    String text = first.substring(labelled ? first.indexOf(':') + 1 : 0).strip();
    return new UnexpectedMessage(kind, edited.hasLine(line) ? line : 0, elsewhere, text);
  }

  /** A linker's places are temporary files; and DejaGnu never matches a line's first character. */
  private String withoutPlace(String text) {
    if (text.contains(": ")) {
      return text.substring(text.lastIndexOf(": ") + 2);
    }
    return strictness == Strictness.DEJAGNU ? text.substring(Math.max(1, text.indexOf(' '))) : text;
  }

  /** Where a message points, if that is into an additional or a generated source. */
  private Optional<String> placeInPart(Diagnostic said) {
    String file = said.file();
    boolean part =
        file.startsWith(build.compiler().command().folder() + "/")
            || plan.extraSources().stream().anyMatch(source -> source.toString().equals(file));
    return part
            && strictness == Strictness.STRICT
            && said.line().isPresent()
            && said.kind() != Diagnostic.Kind.UNLABELLED
        ? Optional.of(file.substring(file.lastIndexOf('/') + 1) + ":" + said.line().getAsInt())
        : Optional.empty();
  }

  private static boolean isIn(Set<String> lines, Diagnostic said) {
    return said.text().lines().limit(1).anyMatch(lines::contains);
  }

  /** The outermost line of the test that led to a message in another file. */
  private Optional<Diagnostic> cause(Diagnostic.Group group) {
    return outermost(group.causes().toList())
        // DejaGnu cannot match the line that names an #include.
        .or(
            () ->
                group.all().stream()
                    .filter(said -> strictness == Strictness.STRICT && said.isOnTestLine())
                    .findFirst());
  }
}
