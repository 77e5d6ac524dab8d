package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.NativeRules;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A test's part of the compiler's command line. */
record TestArguments(Language language, List<String> sources, List<String> options) {
  static TestArguments of(TestPlan plan, NativeRules rules) {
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
    return new TestArguments(language, List.copyOf(sources), List.copyOf(options));
  }

  /** The {@code -x} that the test chose, with its value, or nothing. */
  List<String> chosenLanguage() {
    return sources.get(0).equals("-x") ? sources.subList(0, 2) : List.of();
  }

  /** As this driver must get it. */
  TestArguments by(Driver driver) {
    return new TestArguments(language, sources, driver.ofTest(options));
  }
}
