package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.SuiteLayout;
import io.github.dgrun.internal.format.directives.dialect.Dialect;
import io.github.dgrun.internal.format.directives.dialect.Tools;
import io.github.dgrun.internal.format.directives.scan.ForeignComments;
import io.github.dgrun.internal.model.ForeignTool;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The tests that RUN lines, or the names of libc++'s format, describe. */
public final class Lit implements Dialect {

  private static final int BYTES_SEARCHED = 1 << 20;
  private static final Pattern SPEAKS_TO_LIT =
      Pattern.compile("(?m)^[^\\w\\n]*+(RUN|CHECK(-[A-Z]+)?):");
  private static final Pattern CHECKS =
      Pattern.compile("\\bCHECK[-A-Z]*:|expected-(error|warning)");
  private static final Pattern DEFINED_NAME =
      Pattern.compile("['\"](%\\{?[A-Za-z_][\\w-]+}?)\\s?['\"]");

  /** The folders that LLVM's suites keep other things than tests in. */
  private static final Pattern NO_TESTS =
      Pattern.compile("(?s)(.*/)?(Inputs|Output)/.*|(.*/)?lit\\.[^/]*cfg[^/]*");

  final Profile profile;
  private final Map<Language, LitPass> passes = new ConcurrentHashMap<>();
  private final Map<Path, Set<String>> definedNames = new ConcurrentHashMap<>();

  /** For one pass. */
  public Lit(Profile profile) {
    this.profile = profile;
  }

  /** Tells which of a suite's files are tests. A source whose RUN line is misspelt must be one. */
  public static BiPredicate<String, Path> finder(ForeignSuite suite, SuiteLayout layout) {
    Globs included = new Globs(layout.include());
    boolean byName = suite.kind() == ForeignSuite.Kind.LIBCXX;
    return (name, file) ->
        byName
            ? Ending.of(name).isPresent()
            : !NO_TESTS.matcher(name).matches()
                && (included.test(name)
                    || (layout.includesByDefault()
                        && SPEAKS_TO_LIT
                            .matcher(
                                Text.normalize(Disk.head(file, BYTES_SEARCHED)).replace("\0", ""))
                            .find()));
  }

  @Override
  public List<Reading> read(TestCase file, String source) {
    TestFile test = file.file();
    Optional<Ending> ending = Ending.of(test.name());
    boolean inOwnSuite =
        profile
            .layout()
            .foreign()
            .filter(suite -> suite.kind() != ForeignSuite.Kind.JTREG)
            .isPresent();
    return inOwnSuite || speaksForItself(test, source, ending)
        ? List.of(new LitReading(file, source, ending, this))
        : List.of();
  }

  /**
   * In a suite of dgrun's, a test that asks only to be run is run as any other is, and one whose
   * checks nothing would read is refused.
   */
  private static boolean speaksForItself(TestFile test, String source, Optional<Ending> ending) {
    boolean keywords = ForeignComments.firstOf(ForeignTool.LIT, test, source).isPresent();
    if (keywords && source.contains("RUN:")) {
      return true;
    }
    return ending.isPresent()
        && (keywords || ending.get() != Ending.RUNS)
        && (ending.get() == Ending.VERIFIES
            || ending.get() == Ending.FAILS
            || !CHECKS.matcher(source).find());
  }

  /** In another suite of lit's, a name such as {@code a.pass.cpp} adds nothing to RUN lines. */
  boolean usesEndings() {
    return profile
        .layout()
        .foreign()
        .map(suite -> suite.kind() == ForeignSuite.Kind.LIBCXX)
        .orElse(true);
  }

  LitPass pass(Tools tools, Language language) {
    return passes.computeIfAbsent(language, key -> new LitPass(tools, key));
  }

  /** The substitutions that the Python above a test names, which dgrun cannot fill in by itself. */
  Set<String> definedNames(Path folder) {
    Set<String> names = new HashSet<>();
    Path top = profile.layout().foreign().map(ForeignSuite::top).orElse(folder);
    for (Path above = folder; above != null && above.startsWith(top); above = above.getParent()) {
      names.addAll(definedNames.computeIfAbsent(above, Lit::namesIn));
    }
    return names;
  }

  private static Set<String> namesIn(Path folder) {
    return Lists.concat(ForeignSuite.LIT_CONFIGS, List.of(LocalConfig.FILE)).stream()
        .map(name -> Text.normalize(Disk.head(folder.resolve(name), BYTES_SEARCHED)))
        .flatMap(text -> DEFINED_NAME.matcher(text).results())
        .map(found -> found.group(1))
        .collect(Collectors.toSet());
  }
}
