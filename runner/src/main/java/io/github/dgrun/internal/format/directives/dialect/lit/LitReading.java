package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.format.directives.dialect.Dialect;
import io.github.dgrun.internal.format.directives.dialect.OneBuild;
import io.github.dgrun.internal.format.directives.dialect.Tools;
import io.github.dgrun.internal.format.directives.dialect.lit.FeatureExpression.Answer;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.ScriptStep;
import io.github.dgrun.internal.toolchain.plan.ShellLines;
import io.github.dgrun.internal.toolchain.plan.Tolerance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** One test of lit's. */
record LitReading(TestCase testCase, String source, Optional<Ending> ending, Lit dialect)
    implements Dialect.Reading {

  private static final String COMPILE_FLAGS = "ADDITIONAL_COMPILE_FLAGS";
  private static final String FILES = "FILE_DEPENDENCIES";
  private static final Set<String> KNOWN =
      Set.of(
          "RUN",
          "XFAIL",
          "REQUIRES",
          "UNSUPPORTED",
          "ALLOW_RETRIES",
          "DEFINE",
          "REDEFINE",
          COMPILE_FLAGS,
          FILES);

  private static final List<String> VERIFY =
      List.of(
          "-fsyntax-only",
          "-Wno-error",
          "-Xclang",
          "-verify",
          "-Xclang",
          "-verify-ignore-unexpected=note");

  @Override
  public void check() {
    Keywords keywords = keywords();
    files(keywords);
    retries(keywords);
    if (isScript(keywords)) {
      Substitutions names = substitutions();
      Stream.of("cc", "cxx", "compile_flags", "link_flags")
          .forEach(name -> names.put("%{" + name + "}", () -> ""));
      commands(keywords, names);
    }
  }

  private Keywords keywords() {
    Keywords keywords = Keywords.read(source);
    for (Keywords.Entry entry : keywords.entries()) {
      if (!KNOWN.contains(entry.keyword())
          || (!entry.condition().isEmpty() && !entry.keyword().equals(COMPILE_FLAGS))) {
        throw new BadTestException(
            entry.line(),
            "unknown keyword " + entry.keyword() + (entry.condition().isEmpty() ? ":" : "(...):"));
      }
    }
    Stream.of("XFAIL", "REQUIRES", "UNSUPPORTED")
        .flatMap(keyword -> keywords.items(keyword).stream())
        .forEach(item -> answer(item, name -> Answer.NO));
    if (ending.equals(Optional.of(Ending.GENERATOR))) {
      throw new BadTestException("dgrun does not run the tests that a .gen file writes");
    } else if (keywords.of("RUN").isEmpty() && ending.orElse(Ending.SCRIPT) == Ending.SCRIPT) {
      throw new BadTestException(
          "it has no RUN: line; if it is no test, list it in suite.exclude of dgrun.toml");
    }
    return keywords;
  }

  private static boolean isScript(Keywords keywords) {
    return !keywords.of("RUN").isEmpty();
  }

  private static Answer answer(Keywords.Entry item, Function<String, Answer> features) {
    try {
      return item.keyword().equals("XFAIL") && item.text().equals("*")
          ? Answer.YES
          : new FeatureExpression(item.text()).answer(features);
    } catch (BadTestException e) {
      throw e.at(item.line());
    }
  }

  /** The first item whose answer is as wanted. One that is open counts only if no other decides. */
  private static Optional<Keywords.Entry> first(
      List<Keywords.Entry> items, Function<Keywords.Entry, Answer> wanted) {
    Optional<Keywords.Entry> found =
        items.stream().filter(item -> wanted.apply(item).holds()).findFirst();
    if (found.isEmpty()) {
      items.forEach(item -> Arguments.at(item.line(), () -> wanted.apply(item).decided()));
    }
    return found;
  }

  @Override
  public Plan plan(Tools tools, Depth depth) {
    Keywords keywords = keywords();
    Language language = testCase.file().language().equals(Language.C) ? Language.C : Language.CXX;
    LitPass pass = dialect.pass(tools, language);
    LocalConfig local = new LocalConfig(testCase.file(), dialect.profile, pass.features::of);
    Function<String, Answer> features = local.features();
    Optional<String> skip = local.skip().or(() -> whyNotRun(keywords, features, depth));
    if (skip.isPresent()) {
      return new Plan.Skipped(testCase, testCase.label(), skip.get());
    }
    boolean xfail = first(keywords.items("XFAIL"), item -> answer(item, features)).isPresent();
    Tolerance tolerance = new Tolerance(xfail ? Expect.FAIL : Expect.PASS, retries(keywords));
    Substitutions names = substitutions();
    String ownFlags = Substitutions.literal(local.flags()) + " " + ownFlags(keywords, features);
    names.put("%{cc}", () -> Substitutions.literal(tools.natives().compiler(Language.C)));
    names.put("%{cxx}", () -> Substitutions.literal(tools.natives().compiler(Language.CXX)));
    names.put(
        "%{compile_flags}", () -> Substitutions.literal(pass.compileFlags.get()) + " " + ownFlags);
    names.put(
        "%{link_flags}",
        () ->
            Substitutions.literal(
                Lists.concat(pass.linkFlags.get(), tools.natives().linkFlags(language))));
    dialect
        .profile
        .lit()
        .substitutions()
        .forEach((name, value) -> names.put(name, () -> withSuite(value, tools)));
    if (isScript(keywords)) {
      return script(keywords, names, tolerance, tools, pass);
    }
    List<String> options =
        Lists.concat(pass.compileFlags.get(), SuiteWords.split(names.apply(ownFlags)));
    OneBuild build = build(options, pass.linkFlags, features);
    if (depth == Depth.COMPILE_ONLY && build.action().links()) {
      if (xfail) {
        return new Plan.Skipped(
            testCase, testCase.label(), "it may be its link or its run that is to fail");
      }
      build = lenient(Action.COMPILE, options, Expectations.Ending.NOT_REACHED);
    }
    return build.plan(testCase, dialect.profile, files(keywords), tolerance);
  }

  private static String withSuite(String value, Tools tools) {
    String suite = Substitutions.literal(List.of(tools.context().suite().toString()));
    return String.join(" ", tools.context().profile().targets().expand(value).toList())
        .replace("{suite}", suite);
  }

  private Optional<String> whyNotRun(
      Keywords keywords, Function<String, Answer> features, Depth depth) {
    Optional<String> reason =
        first(
                Lists.concat(keywords.items("UNSUPPORTED"), keywords.items("REQUIRES")),
                item ->
                    item.keyword().equals("REQUIRES")
                        ? answer(item, features).negated()
                        : answer(item, features))
            .map(item -> item.keyword() + ": " + item.text());
    if (reason.isPresent()) {
      return reason;
    } else if (isScript(keywords) && depth == Depth.COMPILE_ONLY) {
      return Optional.of("RUN lines do not tell compiling from running");
    }
    return Optional.of("needs Clang's -verify")
        .filter(
            any ->
                ending.equals(Optional.of(Ending.VERIFIES))
                    && !isScript(keywords)
                    && !canVerify(features));
  }

  private static boolean canVerify(Function<String, Answer> features) {
    return features.apply("verify-support").decided();
  }

  /** Older suites part them with commas. */
  private static String ownFlags(Keywords keywords, Function<String, Answer> features) {
    StringBuilder flags = new StringBuilder();
    for (Keywords.Entry entry : keywords.of(COMPILE_FLAGS)) {
      Arguments.at(
          entry.line(),
          () -> {
            if (entry.condition().isEmpty()
                || new FeatureExpression(entry.condition()).answer(features).decided()) {
              flags.append(entry.text().replaceAll(",(\\s+|$)", " ").strip()).append(' ');
            }
          });
    }
    return flags.toString();
  }

  private static int retries(Keywords keywords) {
    int retries = 0;
    for (Keywords.Entry entry : keywords.of("ALLOW_RETRIES")) {
      if (!entry.text().matches("\\d{1,3}")) {
        throw new BadTestException(entry.line(), "ALLOW_RETRIES: takes a number below 1000");
      }
      retries = Integer.parseInt(entry.text());
    }
    return retries;
  }

  private Map<String, Path> files(Keywords keywords) {
    Map<String, Path> files = new TreeMap<>();
    for (Keywords.Entry item : keywords.items(FILES)) {
      String written = item.text().replace("\0", "").replaceFirst("^%[Sp]/", "");
      Path given =
          testCase
              .file()
              .path()
              .resolveSibling(written.replace("%s", testCase.file().fileName()))
              .normalize();
      String name = given.toFile().getName();
      if (Files.isDirectory(given)) {
        FileTree.matching(given, List.of("**"))
            .forEach((below, file) -> files.put(name + "/" + below, file));
      } else if (Files.isRegularFile(given)) {
        files.put(name, given);
      } else {
        throw new BadTestException(
            item.line(), "there is no file " + item.text() + " beside the test");
      }
    }
    return files;
  }

  private OneBuild build(
      List<String> options, Once<List<String>> linkFlags, Function<String, Answer> features) {
    Ending asked = ending.orElseThrow();
    if (asked == Ending.FAILS) {
      asked = canVerify(features) ? Ending.VERIFIES : Ending.DOES_NOT_COMPILE;
    }
    List<String> checking = Lists.concat(options, List.of("-fsyntax-only"));
    return switch (asked) {
      case VERIFIES ->
          lenient(Action.COMPILE, Lists.concat(options, VERIFY), Expectations.Ending.SUCCESS);
      case COMPILES -> lenient(Action.COMPILE, checking, Expectations.Ending.SUCCESS);
      case DOES_NOT_COMPILE ->
          lenient(Action.COMPILE, checking, Expectations.Ending.ANYTHING_FAILS);
      case DOES_NOT_LINK ->
          new OneBuild(
              Action.LINK,
              Lists.concat(options, linkFlags.get()),
              List.of(
                  new ExpectedMessage(
                      ExpectedMessage.Kind.ERROR,
                      "[Uu]ndefined (reference|symbol)|multiple definition|duplicate symbol",
                      "",
                      new ExpectedMessage.Anywhere(),
                      1,
                      Expect.PASS,
                      Exact.NONE)),
              Expectations.ANY_MESSAGE,
              Expectations.Ending.SUCCESS);
      default ->
          lenient(
              asked == Ending.LINKS ? Action.LINK : Action.RUN,
              Lists.concat(options, linkFlags.get()),
              Expectations.Ending.SUCCESS);
    };
  }

  /** For lit, a compiler's status counts and not its messages. */
  private static OneBuild lenient(Action action, List<String> options, Expectations.Ending ending) {
    return new OneBuild(action, options, List.of(), Expectations.ANY_MESSAGE, ending);
  }

  private Substitutions substitutions() {
    Path file = testCase.file().path();
    Substitutions names =
        new Substitutions(
            file,
            testCase.file().fileName() + ".tmp",
            dialect.definedNames(file.resolveSibling("")));
    // The run's flags are with the compiler, and a program runs where its test does.
    names.put("%{flags}", () -> "");
    names.put("%{exec}", () -> "");
    names.put("%{python}", () -> "python3");
    names.put("%{build}", () -> "%{cxx} %s %{flags} %{compile_flags} %{link_flags} -o %t.exe");
    names.put("%{run}", () -> "%{exec} %t.exe");
    names.put(
        "%{verify}",
        () -> "%{cxx} %s %{flags} %{compile_flags} -ferror-limit=0 " + String.join(" ", VERIFY));
    dialect.profile.lit().substitutions().forEach((name, value) -> names.put(name, () -> value));
    return names;
  }

  /** Where a name of libc++'s comes with RUN lines, those follow what the name asks for. */
  private List<ShellLines.Line> commands(Keywords keywords, Substitutions names) {
    List<String> first =
        switch (ending.filter(any -> dialect.usesEndings()).orElse(Ending.SCRIPT)) {
          case SCRIPT -> List.of();
          case RUNS -> List.of("%{build}", "%{run}");
          case LINKS -> List.of("%{build}");
          case COMPILES -> List.of("%{cxx} %s %{flags} %{compile_flags} -fsyntax-only");
          case VERIFIES -> List.of("%{verify}");
          default ->
              throw new BadTestException(
                  keywords.of("RUN").get(0).line(),
                  "a test whose name says that it fails cannot have RUN lines");
        };
    List<ShellLines.Line> lines = new ArrayList<>();
    first.forEach(command -> lines.add(new ShellLines.Line(1, names.apply(command))));
    for (Keywords.Entry entry : keywords.of("RUN", "DEFINE", "REDEFINE")) {
      Arguments.at(
          entry.line(),
          () -> {
            if (!entry.keyword().equals("RUN")) {
              names.define(entry);
            } else if (!entry.text().isEmpty()) {
              lines.add(new ShellLines.Line(entry.line(), names.apply(entry.text())));
            }
          });
    }
    if (lines.isEmpty()) {
      throw new BadTestException(keywords.of("RUN").get(0).line(), "its RUN: lines are all empty");
    }
    return lines;
  }

  private Plan script(
      Keywords keywords, Substitutions names, Tolerance tolerance, Tools tools, LitPass pass) {
    Platform.requireUnix("RUN lines");
    ToolchainContext context = tools.context();
    List<ShellLines.Line> lines = commands(keywords, names);
    List<Path> path =
        context.expand(dialect.profile.lit().path()).stream()
            .map(context.suite()::resolve)
            .toList();
    ScriptStep step =
        new ScriptStep(
            "RUN lines",
            lines.get(0).number(),
            new ShellLines(lines, path, pass.llvmTools.get()),
            Expect.PASS,
            Optional.empty(),
            context.rules().timeout());
    return new ScriptPlan(
        testCase,
        List.of(step),
        files(keywords),
        tolerance,
        dialect.profile.demand(testCase.name()));
  }
}
