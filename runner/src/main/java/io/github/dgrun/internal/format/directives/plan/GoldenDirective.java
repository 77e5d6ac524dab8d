package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.Golden;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The directives that compare what a test gives with files beside it. */
public enum GoldenDirective implements DirectiveKind {
  GOLDEN("dg-golden KIND [SELECTOR]"),
  REPLACE("dg-golden-replace PATTERN TEXT [SELECTOR]");

  /** Of the variants that hold, the first in this order is used. */
  public static final Comparator<GoldenFile> NARROWEST =
      Comparator.comparingInt((GoldenFile file) -> -file.targets().size())
          .thenComparingInt(
              file -> file.targets().stream().mapToInt(GoldenDirective::breadth).min().orElse(0))
          .thenComparing(GoldenFile::variant);

  private static final Pattern VERSIONED = Pattern.compile(".*?(\\d{1,4})(_only|_down)?");

  private final String usage;

  GoldenDirective(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public boolean statesFailure(Directive directive) {
    return this == GOLDEN && directive.argument(0).equals(GoldenFile.Kind.DIAGNOSTICS.word());
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {
    if (this == REPLACE) {
      String pattern = Arguments.linePattern(directive.argument(0));
      if (plan.applies(directive, 2)) {
        plan.replacements.add(new Golden.Replacement(pattern, directive.argument(1)));
      }
      return;
    }
    GoldenFile general = new GoldenFile(plan.test.path(), kind(directive, plan.test), "");
    Optional<Expect> expect = plan.select(directive.selector(1));
    if (expect.isPresent()) {
      GoldenFile file = choose(general, directive.selector(1), plan);
      Golden golden = Golden.of(file, expect.get(), directive.line());
      plan.goldens.put(file.kind(), golden);
      // An empty file must not let a negative test pass that nothing rejects.
      if (statesFailure(directive)
          && golden
              .text()
              .map(GoldenText::unedited)
              .filter(text -> !text.contains("error") && !text.contains("warning"))
              .isPresent()) {
        plan.statingFailure.remove(directive);
      }
    }
  }

  private static GoldenFile.Kind kind(Directive directive, TestFile test) {
    String word = directive.argument(0);
    Optional<GoldenFile.Kind> kind = GoldenFile.Kind.named(word);
    if (kind.isEmpty()) {
      String known = String.join(", ", GoldenFile.Kind.words());
      throw new BadTestException("unknown kind of golden file " + word + "; there are " + known);
    } else if (kind.get() == GoldenFile.Kind.GENERATED
        && test.language().has(Language.Trait.NATIVE)) {
      throw new BadTestException("dg-golden generated is for Java's annotation processors");
    }
    return kind.get();
  }

  /** A selector of one name asks for that name's file, and any other for the general one. */
  public static String variantAskedFor(Selector selector) {
    return selector.target().orElse(Condition.ALWAYS) instanceof Condition.Has has
        ? Requirement.canonical(has.name())
        : "";
  }

  /** The narrowest file that is for this target. */
  private static GoldenFile choose(GoldenFile general, Selector selector, PlanBuilder plan) {
    Path test = general.test();
    String start = test.getFileName() + "." + general.kind().word() + ".";
    return Stream.of(
            Objects.requireNonNullElse(test.resolveSibling("").toFile().list(), new String[0]))
        .filter(name -> name.startsWith(start))
        .flatMap(name -> GoldenFile.at(test.resolveSibling(name)).stream())
        .filter(file -> file.test().equals(test) && !file.variant().isEmpty())
        .filter(file -> plan.target.requirements().containsAll(file.targets()))
        .filter(
            file ->
                file.targets().stream().map(Condition.Has::new).allMatch(plan.conditions()::hold))
        .min(NARROWEST)
        .orElse(general.forVariant(variantAskedFor(selector)));
  }

  /**
   * Orders {@code java17_only}, {@code java21_down}, {@code java17}, {@code java11}, {@code java}.
   */
  private static int breadth(String name) {
    Matcher versioned = VERSIONED.matcher(name);
    if (!versioned.matches()) {
      return Integer.MAX_VALUE;
    }
    // C99 and C++98 are older than C11 and C++11.
    int version = Integer.parseInt(versioned.group(1)) + (name.matches("c[+]*9\\d.*") ? 0 : 100);
    return name.endsWith("_only")
        ? 0
        : name.endsWith("_down") ? version : Integer.MAX_VALUE - version;
  }
}
