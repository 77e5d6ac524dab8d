package sabotage;

import java.util.List;

/** A way in which users run a suite. */
enum Mode {
  PLAIN("--plain"),
  DEFAULT("default"),
  INCREMENTAL("--incremental"),
  SHARDS("shards, merge"),
  JUNIT("JUnit bridge"),
  VERIFY("mvn verify"),
  BY_NAME("goal by name"),
  REACTOR("reactor"),
  CTEST("ctest"),
  CMAKE_TARGET("dgrun-check");

  final String title;

  Mode(String title) {
    this.title = title;
  }

  boolean usesMaven() {
    return this == JUNIT || usesPlugin();
  }

  boolean usesPlugin() {
    return this == VERIFY || this == BY_NAME || this == REACTOR;
  }

  boolean usesCMake() {
    return this == CTEST || this == CMAKE_TARGET;
  }

  List<Flavour> flavours() {
    return usesCMake() ? List.of(Flavour.GCC, Flavour.CLANG) : List.of(Flavour.values());
  }
}
