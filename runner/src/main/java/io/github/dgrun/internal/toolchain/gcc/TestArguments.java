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

  /** Another source alone, in the language that the test chose with {@code -x}, if it did. */
  List<String> inPlaceOfTest(String source) {
    return sources.get(0).equals("-x")
        ? List.of("-x", sources.get(1), source, "-x", "none")
        : List.of(source);
  }

  /** With the paths that came from the profile made absolute. */
  TestArguments by(Driver driver) {
    return new TestArguments(language, sources, driver.ofTest(options));
  }
}
