package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import io.github.dgrun.internal.support.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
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
final class ReachableClasses {
  private final Hierarchy all;
  private final Optional<ModuleInfo> module;
  private final Exclusions exclusions;
  private final Set<String> nameable = new TreeSet<>();

  /** The nameable classes, and public ones that clients get from a field or a method. */
  private final Set<String> usable = new TreeSet<>();

  /** Hidden classes that a field or a method gives to clients, who see only their supertypes. */
  private final Set<String> opaque = new TreeSet<>();

  ReachableClasses(
      Hierarchy all, Set<String> candidates, Optional<ModuleInfo> module, Exclusions exclusions) {
    this.all = all;
    this.module = module;
    this.exclusions = exclusions;
    findNameable(candidates);
    findHandedOut();
  }

  Set<String> usable() {
    return usable;
  }

  boolean isNameable(String name) {
    return nameable.contains(name);
  }

  /**
   * The reachable classes, with their supertypes from dependencies, which an upgrade may change.
   */
  NavigableMap<String, ClassInfo> classes(ExternalClasses dependencies, Api.Detail detail) {
    Set<String> kept = new TreeSet<>(usable);
    kept.addAll(opaque);
    for (String name : List.copyOf(kept)) {
      for (String supertype : all.ancestors(name)) {
        if (all.own(supertype) == null
            && !dependencies.isJdk(supertype)
            && all.find(supertype) != null
            && hidden(supertype) == null) {
          kept.add(supertype);
        }
      }
    }
    NavigableMap<String, ClassInfo> classes = new TreeMap<>();
    Hierarchy folded = new Hierarchy(classes::get, dependencies);
    for (String name : supertypesFirst(all, kept)) {
      classes.put(name, fold(requireNonNull(all.find(name)), folded, detail));
    }
    return classes;
  }

  static List<String> supertypesFirst(Hierarchy hierarchy, Set<String> names) {
    List<String> ordered = new ArrayList<>(names);
    ordered.sort(Comparator.comparingInt(name -> hierarchy.ancestors(name).size()));
    return ordered;
  }

  private void findNameable(Set<String> candidates) {
    // A public class inside a hidden one can be named through a public subclass of that one.
    Set<String> scopes = new HashSet<>(Set.of(""));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (String name : candidates) {
        ClassInfo type = all.own(name);
        if (type != null
            && !nameable.contains(name)
            && type.isVisible()
            && scopes.contains(type.outer())
            && isExported(type)
            && !isExcluded(type)) {
          nameable.add(name);
          scopes.add(name);
          scopes.addAll(all.ancestors(name));
          grew = true;
        }
      }
    }
  }

  private void findHandedOut() {
    usable.addAll(nameable);
    Set<String> seen = new HashSet<>();
    for (Deque<String> queue = new ArrayDeque<>(nameable); !queue.isEmpty(); ) {
      ClassInfo type = all.own(queue.remove());
      if (type == null || !seen.add(type.name())) {
        continue;
      }
      queue.addAll(type.supertypes());
      List<String> handed = TypeArguments.of(type.generics());
      for (Member member : type.members()) {
        if (member.is(type.is(ACC_FINAL) ? ACC_PUBLIC : ACC_PUBLIC | ACC_PROTECTED)
            && !member.is(ACC_BRIDGE)
            && !exclusions.coversAny(member.annotations())) {
          handed.addAll(handedOutBy(member));
        }
      }
      for (String name : handed) {
        ClassInfo other = usable.contains(name) ? null : all.own(name);
        if (other != null && other.is(ACC_PUBLIC) && isExported(other) && !isExcluded(other)) {
          usable.add(name);
          queue.add(name);
        }
      }
    }
    opaque.removeAll(usable);
  }

  private List<String> handedOutBy(Member member) {
    List<String> handed = TypeArguments.of(member.generics());
    String result = member.type().replace("[]", "");
    handed.add(result);
    ClassInfo type = usable.contains(result) ? null : all.own(result);
    if (type != null && !isExcluded(type)) {
      opaque.add(result);
    }
    return handed;
  }

  private boolean isExported(ClassInfo type) {
    return module.isEmpty() || !module.get().hides(type.packageName());
  }

  private boolean isExcluded(ClassInfo type) {
    return exclusions.covers(type) || exclusions.coversAny(annotationsAround(all, type));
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

  /** The class as clients see it: what it inherits from hidden supertypes counts as its own. */
  private ClassInfo fold(ClassInfo type, Hierarchy folded, Api.Detail detail) {
    boolean source = detail == Api.Detail.COMPILER;
    boolean isOpaque = opaque.contains(type.name());
    int access = type.access() | (all.own(type.name()) == null ? ClassInfo.DEPENDENCY : 0);
    Set<String> interfaces = new LinkedHashSet<>();
    String superclass = skipHidden(type, interfaces);
    ClassInfo outline =
        new ClassInfo(
            type.name(),
            isOpaque ? access & ~(ACC_PUBLIC | ACC_PROTECTED) : access,
            superclass,
            List.copyOf(interfaces),
            "",
            type.permits()
                .map(permits -> permits.stream().filter(usable::contains).sorted().toList()),
            type.components(),
            annotationsAround(all, type),
            Reflection.on(all, type),
            source ? type.targets() : Optional.empty(),
            source ? generics(type, superclass, interfaces) : "",
            List.of());
    if (isOpaque) {
      return outline;
    }
    Map<String, Hierarchy.Resolved> inherited = folded.inherited(outline);
    List<Member> members = new ArrayList<>();
    all.members(type.name())
        .forEach(
            (key, found) -> {
              Member member = found.member();
              Hierarchy.Resolved other = inherited.get(key);
              boolean shadows = other != null && other.member().isVisible();
              // Even a hidden abstract method decides whether a client's subclass compiles.
              boolean mustBeImplemented =
                  source
                      && (member.is(ACC_ABSTRACT)
                          || (other != null && other.member().is(ACC_ABSTRACT)))
                      && !member.isVisible();
              boolean adds =
                  other == null
                      || !sameShape(other.member(), member)
                      || found.owner().name().equals(type.name())
                      || (source && hidden(found.owner().name()) != null);
              // A private or excluded member matters only if it hides an inherited visible one.
              if (adds
                  && (!member.isConstructor() || nameable.contains(type.name()))
                  && (shadows
                      || mustBeImplemented
                      || (member.isVisible() && !exclusions.coversAny(member.annotations())))) {
                members.add(source ? seenFrom(type, found) : forLinker(member));
              }
            });
    return outline.withMembers(members);
  }

  /** The signature with the supertypes that stand in for hidden ones. */
  private String generics(ClassInfo type, String superclass, Set<String> interfaces) {
    List<GenericType> supertypes = new ArrayList<>();
    for (String name : Lists.concat(List.of(superclass), List.copyOf(interfaces))) {
      GenericType.Named generic = all.generics().supertype(type.name(), name);
      supertypes.add(generic == null ? new GenericType.Named(name, List.of()) : generic);
    }
    String signature = all.generics().of(type).withTypes(supertypes).encodedAsClass();
    return signature.contains("<") ? signature : "";
  }

  private Member seenFrom(ClassInfo type, Hierarchy.Resolved found) {
    Hierarchy.Resolved declared = all.declaration(found);
    Member written = declared.member();
    String generics =
        written.generics().isEmpty() || declared.owner().name().equals(type.name())
            ? written.generics()
            : all.generics().member(type.name(), declared).encodedAs(written);
    return found
        .member()
        .withAccess(
            (found.member().access() & ~Member.SOURCE_FLAGS)
                | (written.access() & Member.SOURCE_FLAGS & ~Member.FORWARDS))
        .withGenerics(generics, written.exceptions());
  }

  private static Member forLinker(Member member) {
    return member.withAccess(member.access() & ~Member.SOURCE_FLAGS).withGenerics("", List.of());
  }

  private static boolean sameShape(Member one, Member other) {
    return ((one.access() ^ other.access()) & ~Member.SOURCE_FLAGS) == 0
        && one.constant().equals(other.constant())
        && one.annotations().equals(other.annotations())
        && one.reflected().equals(other.reflected());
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
    ClassInfo type = usable.contains(name) ? null : all.find(name);
    return type != null && (all.own(name) != null || !type.isVisible()) ? type : null;
  }
}
