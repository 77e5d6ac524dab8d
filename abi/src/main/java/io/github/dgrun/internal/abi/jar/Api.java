package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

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
   *
   * @param knowsReflection false for a text baseline that has only the names of annotations
   */
  record View(
      Optional<String> module,
      Set<String> transitive,
      NavigableMap<String, ClassInfo> classes,
      boolean knowsReflection) {}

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
                  .classes(dependencies, detail),
              true));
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
                      .classes(dependencies, detail),
                  view.knowsReflection()));
        });
    return new Api(version, narrowed, detail);
  }

  Stream<ClassInfo> classes() {
    return releases.values().stream().flatMap(view -> view.classes().values().stream());
  }

  /** Whether anything has an annotation that reflection might look for. */
  boolean hasAnnotations() {
    return classes()
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type.annotations(), type.reflected()),
                    type.members().stream()
                        .flatMap(member -> Stream.of(member.annotations(), member.reflected()))))
        .flatMap(List::stream)
        .anyMatch(Reflection::isLookedFor);
  }

  View at(int release) {
    return requireNonNull(releases.floorEntry(release)).getValue();
  }
}
