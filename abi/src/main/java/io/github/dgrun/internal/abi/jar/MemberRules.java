package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The rules for fields, methods and constructors. Supertypes must be compared first. */
final class MemberRules {
  private final Hierarchy before;
  private final Hierarchy after;
  private final Exclusions exclusions;
  private final List<AbiFinding> findings;

  /** For each change of a member, the classes that it was reported for. */
  private final Map<String, Set<String>> reported = new HashMap<>();

  MemberRules(Hierarchy before, Hierarchy after, Exclusions exclusions, List<AbiFinding> findings) {
    this.before = before;
    this.after = after;
    this.exclusions = exclusions;
    this.findings = findings;
  }

  void compare(ClassInfo old, ClassInfo now, boolean unnamed) {
    Map<String, Hierarchy.Resolved> was = before.members(old.name());
    Map<String, Hierarchy.Resolved> is = after.members(now.name());
    boolean extensible = old.isExtensible();
    was.forEach(
        (key, resolved) -> {
          if (isUsable(resolved.member(), old, extensible)) {
            Hierarchy.Resolved found = is.get(key);
            if (found != null
                && found.member().isVisible()
                && found.member().annotations().contains(KotlinVisibility.INTERNAL)) {
              report(ChangeRule.MADE_INTERNAL, old, resolved.member(), "", "");
            }
            if (found == null) {
              gone(old, resolved);
            } else if (resolved.member().constant().isEmpty()) {
              compareFlags(old, now, resolved.member(), found.member());
            } else {
              compareConstants(old, resolved.member(), found.member());
            }
          }
        });
    boolean nowExtensible = now.isExtensible();
    is.forEach(
        (key, found) -> {
          Hierarchy.Resolved earlier = was.get(key);
          Member member = found.member();
          if (isUsable(member, now, nowExtensible)
              && !member.is(ACC_BRIDGE)
              && !(unnamed && member.isConstructor())) {
            if (earlier == null || !earlier.member().isVisible()) {
              added(old, found);
            } else if (member.is(ACC_PUBLIC) && !earlier.member().is(ACC_PUBLIC)) {
              report(ChangeRule.ADDED, old, member, "", "");
            }
          }
        });
  }

  /** Finds the default methods that a class with two of these interfaces now inherits twice. */
  void findClashes(Collection<ClassInfo> types) {
    Map<String, List<ClassInfo>> offering = new HashMap<>();
    for (ClassInfo type : types) {
      if (type.is(ACC_INTERFACE) && type.isVisible() && type.isExtensible()) {
        after
            .members(type.name())
            .forEach(
                (key, found) -> {
                  if (isDefault(found)) {
                    offering.computeIfAbsent(key, unused -> new ArrayList<>()).add(type);
                  }
                });
      }
    }
    offering.forEach(
        (key, interfaces) -> {
          interfaces.sort(Comparator.comparingInt(type -> before.ancestors(type.name()).size()));
          for (ClassInfo type : interfaces) {
            Hierarchy.Resolved was = before.members(type.name()).get(key);
            Hierarchy.Resolved is = requireNonNull(after.members(type.name()).get(key));
            if (was == null || !was.owner().name().equals(is.owner().name())) {
              interfaces.stream()
                  .filter(other -> clashes(was, is, other.name()) && canBeJoined(type, other))
                  .findFirst()
                  .ifPresent(
                      other ->
                          report(
                              ChangeRule.DEFAULT_METHOD_CLASH,
                              type,
                              is.member(),
                              "",
                              other.name()));
            }
          }
        });
  }

  /**
   * No class implements both if a method returns a primitive in one, and something else in the
   * other.
   */
  private boolean canBeJoined(ClassInfo one, ClassInfo other) {
    Map<String, Set<Integer>> results = new HashMap<>();
    for (ClassInfo type : List.of(one, other)) {
      for (Hierarchy.Resolved found : before.members(type.name()).values()) {
        Member member = found.member();
        if (member.isMethod() && !member.is(ACC_STATIC | ACC_PRIVATE)) {
          results
              .computeIfAbsent(member.signature(), unused -> new HashSet<>())
              .add(Math.min(Type.ARRAY, Type.getReturnType(member.descriptor()).getSort()));
        }
      }
    }
    return results.values().stream().allMatch(sorts -> sorts.size() == 1);
  }

  /** Whether the other interface's default method used to win, and now neither does. */
  private boolean clashes(Hierarchy.@Nullable Resolved was, Hierarchy.Resolved is, String other) {
    Hierarchy.Resolved otherWas = before.members(other).get(is.member().key());
    Hierarchy.Resolved otherIs = requireNonNull(after.members(other).get(is.member().key()));
    return otherWas != null
        && isDefault(otherWas)
        && (was == null || overrides(before, otherWas, was))
        && !overrides(after, is, otherIs)
        && !overrides(after, otherIs, is);
  }

  private static boolean isDefault(Hierarchy.Resolved found) {
    return found.owner().is(ACC_INTERFACE)
        && !found.owner().is(ACC_ANNOTATION)
        && found.member().isMethod()
        && found.member().is(ACC_PUBLIC)
        && !found.member().is(ACC_ABSTRACT | ACC_STATIC);
  }

  private static boolean overrides(
      Hierarchy hierarchy, Hierarchy.Resolved one, Hierarchy.Resolved other) {
    String owner = other.owner().name();
    return one.owner().name().equals(owner)
        || hierarchy.ancestors(one.owner().name()).contains(owner);
  }

  /** Protected members, and an abstract class's constructors, are there for subclasses alone. */
  boolean isUsable(Member member, ClassInfo type, boolean extensible) {
    boolean forEveryone =
        member.is(ACC_PUBLIC) && !(member.isConstructor() && type.is(ACC_ABSTRACT));
    return (forEveryone || (extensible && member.isVisible()))
        && !exclusions.coversAny(member.annotations());
  }

  private void gone(ClassInfo type, Hierarchy.Resolved old) {
    Member member = old.member();
    String owner = old.owner().name();
    if (!owner.equals(type.name())
        && (!after.ancestors(type.name()).contains(owner) || after.find(owner) == null)) {
      // The loss of that supertype is the finding.
      return;
    }
    if (member.is(ACC_BRIDGE)) {
      report(ChangeRule.BRIDGE_REMOVED, type, member, member.type(), "");
      return;
    }
    if (!member.constant().isEmpty()) {
      Optional<Member> retyped =
          namesakes(type, member).stream().filter(other -> !other.constant().isEmpty()).findFirst();
      report(
          retyped.isPresent() ? ChangeRule.CONSTANT_CHANGED : ChangeRule.CONSTANT_REMOVED,
          type,
          member,
          member.type() + " " + member.constant(),
          retyped.map(other -> other.type() + " " + other.constant()).orElse(""));
      return;
    }
    List<Member> namesakes = namesakes(type, member);
    for (Member other : namesakes) {
      if (other.signature().equals(member.signature())) {
        report(ChangeRule.TYPE_CHANGED, type, member, member.type(), other.type());
        return;
      }
    }
    report(
        member.isMethod() ? ChangeRule.METHOD_REMOVED : ChangeRule.FIELD_REMOVED,
        type,
        member,
        "",
        namesakes.stream().map(Member::signature).collect(Collectors.joining(" and ")));
  }

  /** New members of the same name: what it most likely became. */
  private List<Member> namesakes(ClassInfo type, Member old) {
    Map<String, Hierarchy.Resolved> was = before.members(type.name());
    return after.members(type.name()).values().stream()
        .map(Hierarchy.Resolved::member)
        .filter(
            other ->
                other.name().equals(old.name())
                    && other.isMethod() == old.isMethod()
                    && other.isVisible()
                    && !other.is(ACC_BRIDGE)
                    && !was.containsKey(other.key()))
        .sorted(Comparator.comparing(Member::descriptor))
        .toList();
  }

  /**
   * Clients hold a copy of a constant and no reference to it, so nothing here stops them linking.
   */
  private void compareConstants(ClassInfo type, Member old, Member now) {
    if (!now.isVisible()
        || (old.is(ACC_PUBLIC) && !now.is(ACC_PUBLIC))
        || (old.is(ACC_STATIC) && !now.is(ACC_STATIC))) {
      report(ChangeRule.CONSTANT_REMOVED, type, old, old.type() + " " + old.constant(), "");
    } else if (!old.constant().equals(now.constant())) {
      report(
          ChangeRule.CONSTANT_CHANGED,
          type,
          old,
          old.constant(),
          now.constant().isEmpty() ? AbiFinding.NOT_A_CONSTANT : now.constant());
    }
  }

  private void compareFlags(ClassInfo type, ClassInfo newType, Member old, Member now) {
    if (((old.access() ^ now.access()) & ~Member.SOURCE_FLAGS) == 0) {
      return;
    }
    boolean forSubclasses = !old.is(ACC_PUBLIC) || (old.isConstructor() && type.is(ACC_ABSTRACT));
    if (!now.isVisible() || (!forSubclasses && !now.is(ACC_PUBLIC))) {
      report(ChangeRule.ACCESS_NARROWED, type, old, old.visibility(), now.visibility());
    } else if (old.is(ACC_STATIC) != now.is(ACC_STATIC)) {
      report(
          ChangeRule.STATIC_CHANGED,
          type,
          old,
          old.is(ACC_STATIC) ? "static" : "not static",
          now.is(ACC_STATIC) ? "static" : "not static");
    } else if (!old.is(ACC_FINAL) && now.is(ACC_FINAL)) {
      if (!old.isMethod()) {
        report(ChangeRule.FIELD_MADE_FINAL, type, old, "", "");
      } else if (type.isExtensible() && !old.is(ACC_STATIC) && !type.is(ACC_INTERFACE)) {
        report(ChangeRule.METHOD_MADE_FINAL, type, old, "", "");
      }
    } else if (!old.is(ACC_ABSTRACT) && now.is(ACC_ABSTRACT) && !comesFromObject(type, old)) {
      if (type.is(ACC_ANNOTATION)) {
        report(ChangeRule.ANNOTATION_ELEMENT_REQUIRED, type, old, "", "");
      } else if (type.isExtensible() || !newType.is(ACC_ABSTRACT | ACC_ENUM)) {
        report(ChangeRule.METHOD_MADE_ABSTRACT, type, old, "", "");
      }
    }
  }

  /** An interface may declare equals again; every class still has it. */
  private boolean comesFromObject(ClassInfo type, Member member) {
    return type.is(ACC_INTERFACE) && before.members(ClassInfo.OBJECT).containsKey(member.key());
  }

  private void added(ClassInfo type, Hierarchy.Resolved found) {
    Member member = found.member();
    if (member.is(ACC_ABSTRACT) && type.isExtensible() && !isImplemented(type, found)) {
      report(
          type.is(ACC_ANNOTATION)
              ? ChangeRule.ANNOTATION_ELEMENT_REQUIRED
              : ChangeRule.ABSTRACT_METHOD_ADDED,
          type,
          member,
          "",
          "");
    } else if (member.isMethod()
        && member.is(ACC_FINAL)
        && !member.is(ACC_STATIC)
        && type.isExtensible()) {
      report(ChangeRule.FINAL_METHOD_ADDED, type, member, "", "");
    } else if (member.is(ACC_ENUM)) {
      report(ChangeRule.ENUM_CONSTANT_ADDED, type, member, "", "");
    } else if (after.own(found.owner().name()) != null) {
      report(ChangeRule.ADDED, type, member, "", "");
    }
  }

  /**
   * Whether clients' subclasses had to have it already: it only spells out an abstract method of a
   * generic supertype, as {@code compareTo(Shape)} does that of {@code Comparable<Shape>}.
   */
  private boolean isImplemented(ClassInfo type, Hierarchy.Resolved found) {
    Signature added = after.generics().member(type.name(), found);
    for (Hierarchy.Resolved old : before.members(type.name()).values()) {
      if (old.member().is(ACC_ABSTRACT) && old.member().name().equals(found.member().name())) {
        for (String ancestor : after.ancestors(type.name())) {
          Hierarchy.Resolved general = after.members(ancestor).get(old.member().key());
          if (general != null && after.generics().member(type.name(), general).equals(added)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void report(ChangeRule rule, ClassInfo type, Member member, String was, String is) {
    boolean undecided = rule.severity() == Severity.BREAK && mayBeInherited(type, member);
    report(
        rule,
        type,
        member,
        was,
        is,
        undecided ? Optional.of(Caveat.SUPERTYPE_ABSENT) : Optional.empty());
  }

  /** A change is reported for the topmost class that shows it, not for each that inherits it. */
  void report(
      ChangeRule rule,
      ClassInfo type,
      Member member,
      String was,
      String is,
      Optional<Caveat> caveat) {
    Set<String> classes =
        reported.computeIfAbsent(rule + " " + member.key(), key -> new HashSet<>());
    boolean inherited =
        !Collections.disjoint(classes, before.ancestors(type.name()))
            && !member.isConstructor()
            && type.members().stream().noneMatch(own -> own.key().equals(member.key()));
    if (!inherited) {
      classes.add(type.name());
      AbiFinding finding = AbiFinding.of(rule, type.name() + "#" + member.signature(), was, is);
      findings.add(caveat.map(finding::but).orElse(finding));
    }
  }

  /** Whether a reference to it might resolve into a supertype that was not found. */
  private boolean mayBeInherited(ClassInfo type, Member member) {
    Hierarchy.Resolved found = after.members(type.name()).get(member.key());
    return !member.isConstructor()
        && after.hasAbsentSupertype(type.name())
        && (found == null
            || found.owner().name().equals(ClassInfo.OBJECT)
            || (found.owner().is(ACC_INTERFACE) && !found.owner().name().equals(type.name())));
  }
}
