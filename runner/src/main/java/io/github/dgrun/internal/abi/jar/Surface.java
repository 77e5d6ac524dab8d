package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a jar down to the classes that clients can name, keeping all that they reach through them.
 */
final class Surface {
  private final Hierarchy all;
  private final Set<String> nameable;
  private final Exclusions exclusions;
  private final NavigableMap<String, ClassInfo> classes = new TreeMap<>();
  private final Hierarchy folded;

  private Surface(
      Hierarchy all, Set<String> nameable, Exclusions exclusions, Dependencies dependencies) {
    this.all = all;
    this.nameable = nameable;
    this.exclusions = exclusions;
    folded = new Hierarchy(classes::get, dependencies);
  }

  static NavigableMap<String, ClassInfo> of(
      Hierarchy all, Set<String> nameable, Exclusions exclusions, Dependencies dependencies) {
    Surface surface = new Surface(all, nameable, exclusions, dependencies);
    for (String name : supertypesFirst(all, nameable)) {
      surface.fold(requireNonNull(all.own(name)));
    }
    return surface.classes;
  }

  static List<String> supertypesFirst(Hierarchy hierarchy, Set<String> names) {
    List<String> ordered = new ArrayList<>(names);
    ordered.sort(Comparator.comparingInt(name -> hierarchy.ancestors(name).size()));
    return ordered;
  }

  /** Those of the candidates that a client can name. */
  static Set<String> nameable(
      Hierarchy all, Set<String> candidates, Optional<ModuleInfo> module, Exclusions exclusions) {
    Set<String> names = new TreeSet<>();
    // A public class inside a hidden one can be named through a public subclass of that one.
    Set<String> scopes = new HashSet<>(Set.of(""));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (String name : candidates) {
        ClassInfo type = requireNonNull(all.own(name));
        if (!names.contains(name)
            && type.isVisible()
            && scopes.contains(type.outer())
            && !(module.isPresent() && module.get().hides(type.packageName()))
            && !exclusions.covers(type)
            && !exclusions.coversAny(annotationsAround(all, type))) {
          names.add(name);
          scopes.add(name);
          scopes.addAll(all.ancestors(name));
          grew = true;
        }
      }
    }
    return names;
  }

  /** Its own, its enclosing classes' and its package's. */
  private static List<String> annotationsAround(Hierarchy all, ClassInfo type) {
    Set<String> annotations = new TreeSet<>();
    Set<String> seen = new HashSet<>();
    for (ClassInfo scope = type;
        scope != null && seen.add(scope.name());
        scope = all.own(scope.outer())) {
      annotations.addAll(scope.annotations());
    }
    ClassInfo packageInfo = all.own(type.packageName() + ".package-info");
    if (packageInfo != null) {
      annotations.addAll(packageInfo.annotations());
    }
    return List.copyOf(annotations);
  }

  private void fold(ClassInfo type) {
    Set<String> interfaces = new LinkedHashSet<>();
    String superclass = skipHidden(type, interfaces);
    ClassInfo outline =
        new ClassInfo(
            type.name(),
            type.access(),
            superclass,
            List.copyOf(interfaces),
            "",
            type.permits()
                .map(permits -> permits.stream().filter(nameable::contains).sorted().toList()),
            type.components(),
            annotationsAround(all, type),
            List.of());
    Map<String, Hierarchy.Resolved> inherited = folded.inherited(outline);
    List<Member> members = new ArrayList<>();
    all.members(type.name())
        .forEach(
            (key, found) -> {
              Member member = found.member();
              Hierarchy.Resolved other = inherited.get(key);
              boolean shadows = other != null && other.member().isVisible();
              boolean adds =
                  other == null
                      || !sameShape(other.member(), member)
                      || found.owner().name().equals(type.name());
              // A private or excluded member is kept only if it stands in front of one that is
              // offered.
              if (adds
                  && (shadows
                      || (member.isVisible() && !exclusions.coversAny(member.annotations())))) {
                members.add(member);
              }
            });
    classes.put(type.name(), outline.withMembers(members));
  }

  private static boolean sameShape(Member one, Member other) {
    return one.access() == other.access()
        && one.constant().equals(other.constant())
        && one.annotations().equals(other.annotations());
  }

  /** Collects the nearest interfaces that are not hidden, and gives the nearest such superclass. */
  private String skipHidden(ClassInfo type, Set<String> interfaces) {
    for (String name : type.interfaces()) {
      ClassInfo hidden = hidden(name);
      if (hidden == null) {
        interfaces.add(name);
      } else {
        skipHidden(hidden, interfaces);
      }
    }
    ClassInfo hidden = hidden(type.superclass());
    return hidden == null ? type.superclass() : skipHidden(hidden, interfaces);
  }

  private @Nullable ClassInfo hidden(String name) {
    return nameable.contains(name) ? null : all.own(name);
  }
}
