package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What clients can use of a jar.
 *
 * @param releases how it looks from each Java release on
 */
record Api(ClassVersion version, NavigableMap<Integer, View> releases, Detail detail) {
  /** Whose needs it records. */
  enum Detail {
    LINKER,
    COMPILER
  }

  /**
   * The classes that one Java release sees. Each extends only such classes, the JDK's, or unknown
   * ones.
   */
  record View(
      Optional<String> module, Set<String> transitive, NavigableMap<String, ClassInfo> classes) {}

  static Api of(Jar jar, Exclusions exclusions, ExternalClasses dependencies, Detail detail) {
    NavigableMap<Integer, View> releases = new TreeMap<>();
    for (int release : jar.releases()) {
      Hierarchy all = new Hierarchy(name -> jar.find(name, release), dependencies);
      Optional<ModuleInfo> module = jar.module(release);
      releases.put(
          release,
          new View(
              module.map(ModuleInfo::name),
              module.map(ModuleInfo::transitive).orElse(Set.of()),
              new ReachableClasses(all, jar.publicClasses(release), module, exclusions)
                  .classes(dependencies, detail)));
    }
    return new Api(jar.version(), releases, detail);
  }

  /** A text baseline may have been written with fewer exclusions than are now in force. */
  Api without(Exclusions exclusions, ExternalClasses dependencies) {
    NavigableMap<Integer, View> narrowed = new TreeMap<>();
    releases.forEach(
        (release, view) -> {
          Hierarchy all = new Hierarchy(view.classes()::get, dependencies);
          narrowed.put(
              release,
              new View(
                  view.module(),
                  view.transitive(),
                  new ReachableClasses(all, view.classes().keySet(), Optional.empty(), exclusions)
                      .classes(dependencies, detail)));
        });
    return new Api(version, narrowed, detail);
  }

  View at(int release) {
    return requireNonNull(releases.floorEntry(release)).getValue();
  }
}
