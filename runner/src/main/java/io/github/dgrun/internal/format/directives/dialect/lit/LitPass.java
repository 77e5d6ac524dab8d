package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.LitRules;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.directives.dialect.Tools;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UserFile;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What the tests of one language have in common in a pass. Each part is found when first needed.
 */
final class LitPass {

  /** The flags of drafts, which compilers take for longer than they take the final ones. */
  private static final List<String> STANDARDS =
      List.of("c++2c", "c++2b", "c++2a", "c++17", "c++14", "c++11");

  /** With this line, a libc++ knows of a standard after C++23. */
  private static final Pattern KNOWS_CXX26 = Pattern.compile("define\\s+TEST_STD_VER\\s+23");

  final Features features;
  final Once<List<String>> compileFlags = new Once<>(this::findCompileFlags);
  final Once<List<String>> linkFlags = new Once<>(() -> applying(LitRules.Options::linkFlags));

  /** The folder of FileCheck, which has {@code not} and {@code count} too. */
  final Once<List<Path>> llvmTools =
      new Once<>(
          () ->
              TextChecks.FileCheck.find()
                  .map(file -> UserFile.target(file).resolveSibling(""))
                  .stream()
                  .toList());

  private final Tools tools;
  private final Language language;
  private final Optional<Path> library;
  private final Once<List<String>> standard = new Once<>(this::findStandard);

  LitPass(Tools tools, Language language) {
    this.tools = tools;
    this.language = language;
    library =
        tools
            .context()
            .profile()
            .layout()
            .foreign()
            .filter(suite -> suite.kind() == ForeignSuite.Kind.LIBCXX)
            .map(ForeignSuite::top);
    features = new Features(tools, language, standard::get);
  }

  /**
   * The tests of libc++ get the newest standard that the compiler has, unless the run names one.
   */
  private List<String> findStandard() {
    if (library.isEmpty()
        || !language.equals(Language.CXX)
        || tools.natives().compiler(language).stream()
            .anyMatch(word -> word.matches("--?std=.*"))) {
      return List.of();
    }
    boolean recent =
        KNOWS_CXX26.matcher(Text.read(library.get().resolve(ForeignSuite.LIBCXX_MACROS))).find();
    return STANDARDS.stream()
        .skip(recent ? 0 : 1)
        .map(name -> List.of("-std=" + name))
        .filter(flag -> tools.natives().target(language).has("c++11", "", flag))
        .findFirst()
        .orElse(List.of());
  }

  private List<String> findCompileFlags() {
    List<String> flags =
        Lists.concat(
            standard.get(),
            library.map(top -> "-I" + top.resolve(ForeignSuite.LIBCXX_MACROS).getParent()).stream()
                .toList(),
            applying(LitRules.Options::flags));
    if (library.isPresent() && language.equals(Language.CXX)) {
      String name =
          Profiles.litFeatures().requirements().keySet().stream()
              .filter(one -> one.matches("stdlib=[^_]*") && features.of(one).holds())
              .map(one -> one.substring("stdlib=".length()))
              .findFirst()
              .orElse("an unknown library");
      String with =
          String.join(
              " ", Lists.concat(List.of(tools.natives().compilerName(language)), standard.get()));
      tools.context().events().accept(Event.info("Testing " + name + " with " + with));
    }
    return flags;
  }

  private List<String> applying(Function<LitRules.Options, List<String>> part) {
    return tools.context().profile().lit().options().stream()
        .filter(options -> !part.apply(options).isEmpty())
        .filter(options -> new FeatureExpression(options.requires()).answer(features::of).decided())
        .flatMap(options -> tools.context().expand(part.apply(options)).stream())
        .toList();
  }
}
