package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A test's part of the compiler's command line. */
record TestArguments(CompilerDriver driver, List<String> sources, List<String> options) {
  /** As in {@code -x c a.c -x none}. */
  private static final int WORDS_WITH_LANGUAGE = 5;

  static TestArguments of(
      TestPlan plan, ToolchainContext context, Function<Language, CompilerDriver> drivers) {
    NativeRules rules = context.profile().natives();
    Language language = rules.cxxOnly() ? Language.CXX : plan.test().language();
    List<String> options = new ArrayList<>(plan.options());
    List<String> sources = new ArrayList<>(List.of(plan.test().path().toString()));
    // After the source, where options go, "-x c" would come too late to have any effect.
    int choice = options.indexOf("-x");
    if (choice >= 0 && choice + 1 < options.size()) {
      String chosen = options.get(choice + 1);
      options.subList(choice, choice + 2).clear();
      language = chosen.equals("c") ? Language.C : chosen.equals("c++") ? Language.CXX : language;
      sources.addAll(0, List.of("-x", chosen));
      sources.addAll(List.of("-x", "none"));
    }
    // A compiler writes one output, so further sources only go into a link.
    if (plan.action().links()) {
      for (Path extra : plan.extraSources()) {
        boolean cInCxx =
            language == Language.CXX
                && !rules.cxxOnly()
                && Language.of(extra.toString()) == Language.C;
        sources.addAll(
            cInCxx
                ? List.of("-x", "c", extra.toString(), "-x", "none")
                : List.of(extra.toString()));
      }
    }
    CompilerDriver driver = drivers.apply(language);
    return new TestArguments(driver, List.copyOf(sources), driver.ofTest(options));
  }

  /** Each source, with any words that choose its language. */
  static Map<Path, List<String>> bySource(List<String> words) {
    Map<Path, List<String>> sources = new LinkedHashMap<>();
    for (int i = 0; i < words.size(); ) {
      int size = words.get(i).equals("-x") ? WORDS_WITH_LANGUAGE : 1;
      sources.put(Path.of(words.get(i + size / 2)), words.subList(i, i + size));
      i += size;
    }
    return sources;
  }

  /** Another source alone, in the language that the test chose with {@code -x}, if it did. */
  List<String> inPlaceOfTest(String source) {
    return sources.get(0).equals("-x")
        ? List.of("-x", sources.get(1), source, "-x", "none")
        : List.of(source);
  }
}
