package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;

import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.jar.GenericType.Named;
import io.github.dgrun.internal.abi.jar.GenericType.Variable;
import io.github.dgrun.internal.abi.jar.Hierarchy.Resolved;
import io.github.dgrun.internal.support.Lists;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/**
 * Changes to the members of one class with which its clients link, but no longer compile. A client
 * may call a method, and where the class allows it, override it.
 *
 * @param type as the baseline has it
 * @param oldNames from the class's variables to what old clients know them as
 * @param raw whether the class has become generic, so that old clients use it as a raw type
 */
record SourceMemberRules(
    Hierarchy before,
    Hierarchy after,
    MemberRules reporter,
    ClassInfo type,
    Map<String, GenericType> oldNames,
    boolean raw) {
  private static final GenericType EXCEPTION = new Named("java.lang.Exception", List.of());
  private static final List<GenericType> UNCHECKED =
      Signature.raw(List.of("java.lang.RuntimeException", "java.lang.Error"));

  /** Once a supertype's arguments are reported, what it passes on is not reported as well. */
  void compare(boolean supertypeChanged) {
    boolean extensible = type.isExtensible();
    Map<String, Resolved> was = before.members(type.name());
    Map<String, Resolved> is = after.members(type.name());
    was.forEach(
        (key, old) -> {
          Resolved now = is.get(key);
          if (now != null
              && now.member().isVisible()
              && !old.member().is(ACC_BRIDGE | ACC_SYNTHETIC)
              && old.member().is(ACC_STATIC) == now.member().is(ACC_STATIC)
              && reporter.isUsable(old.member(), type, extensible)
              && !isComparedElsewhere(old, now, supertypeChanged)
              && !(now.member().is(ACC_BRIDGE) && wasOverridden(old))) {
            inSource(now)
                .map(after::declaration)
                .ifPresentOrElse(
                    found -> compare(old, found, extensible),
                    () -> report(ChangeRule.HIDDEN_FROM_SOURCE, old.member(), "", ""));
          }
        });
    if (extensible && was.values().stream().noneMatch(SourceMemberRules::barsSubclasses)) {
      is.values().stream()
          .filter(found -> barsSubclasses(found) && !was.containsKey(found.member().key()))
          .forEach(found -> report(ChangeRule.ABSTRACT_METHOD_ADDED, found.member(), "", ""));
    }
  }

  /** No class in another package can implement it. */
  private static boolean barsSubclasses(Resolved found) {
    return found.member().is(ACC_ABSTRACT) && !found.member().isVisible();
  }

  private boolean isComparedElsewhere(Resolved old, Resolved now, boolean supertypeChanged) {
    ClassInfo owner = old.owner();
    if (raw || owner.name().equals(type.name()) || !owner.name().equals(now.owner().name())) {
      return false;
    }
    Named seen = after.generics().supertype(type.name(), owner.name());
    boolean sameArguments =
        seen == null
            || seen.with(oldNames).equals(before.generics().supertype(type.name(), owner.name()));
    return (supertypeChanged || sameArguments)
        && !owner.is(ClassInfo.DEPENDENCY)
        && (before.own(owner.name()) == null || owner.isExtensible() || !type.isExtensible());
  }

  /** Old compilers wrote no bridges in interfaces, so an overridden method still shows there. */
  private boolean wasOverridden(Resolved old) {
    List<GenericType> parameters = before.generics().member(type.name(), old).types();
    return before.members(type.name()).values().stream()
        .filter(other -> other.member().name().equals(old.member().name()))
        .filter(other -> other.member().isMethod() && !other.member().is(ACC_BRIDGE))
        // A hidden supertype's methods count as the class's own.
        .filter(
            other ->
                other.owner().name().equals(old.owner().name())
                    ? other.member().signature().equals(old.member().signature())
                        && !other.member().key().equals(old.member().key())
                    : before.ancestors(other.owner().name()).contains(old.owner().name()))
        .map(other -> before.generics().member(type.name(), other))
        .anyMatch(
            other ->
                inOldNames(other, before.generics().member(type.name(), old), Map.of())
                    .types()
                    .equals(parameters));
  }

  /** The compiler does not see synthetic members. For a bridge it sees the method behind it. */
  private Optional<Resolved> inSource(Resolved linked) {
    Member bridge = linked.member();
    if (!bridge.is(ACC_BRIDGE)) {
      return Optional.of(linked).filter(found -> !bridge.is(ACC_SYNTHETIC));
    }
    List<Type> parameters = List.of(Type.getArgumentTypes(bridge.descriptor()));
    Map<String, Resolved> was = before.members(type.name());
    return after.members(type.name()).values().stream()
        .filter(found -> found.member().name().equals(bridge.name()))
        .filter(found -> found.member().isMethod() && found.member().isVisible())
        .filter(found -> !found.member().is(ACC_BRIDGE | ACC_SYNTHETIC))
        .filter(
            found -> Type.getArgumentTypes(found.member().descriptor()).length == parameters.size())
        .min(
            Comparator.comparing(
                    (Resolved found) -> !found.member().signature().equals(bridge.signature()))
                .thenComparing(found -> was.containsKey(found.member().key()))
                .thenComparing(found -> found.member().descriptor()));
  }

  private void compare(Resolved old, Resolved now, boolean extensible) {
    Member member = old.member();
    boolean overridable =
        extensible
            && member.isMethod()
            && !member.isConstructor()
            && !member.is(ACC_STATIC | ACC_FINAL);
    if (member.is(ACC_VARARGS) && !now.member().is(ACC_VARARGS)) {
      report(ChangeRule.VARARGS_REMOVED, member, "", "");
    }
    if (overridable && member.is(ACC_PROTECTED) && now.member().is(ACC_PUBLIC)) {
      report(ChangeRule.METHOD_MADE_PUBLIC, member, "", "");
    }
    if (!raw && isAlike(old, now)) {
      return;
    }
    Signature was = before.generics().member(type.name(), old);
    boolean erased = raw && !member.is(ACC_STATIC);
    Signature declared =
        erased ? SignatureParser.erased(now.member()) : after.generics().member(type.name(), now);
    Signature is = inOldNames(declared, was, oldNames);
    if (is.equals(was)) {
      return;
    }
    Subtyping types =
        new Subtyping(
            before.generics(),
            after.generics(),
            Lists.concat(before.generics().scope(type.name()), was.variables()));
    Map<String, GenericType> values =
        is.variables().size() == was.variables().size() ? Map.of() : types.infer(is, was);
    boolean compiles =
        member.isMethod()
            ? suitsCallers(was, is, values, types)
                && (!overridable || suitsOverriders(was, is, now.member(), types))
            : types.serves(is.result(), was.result())
                && (member.is(ACC_FINAL) || types.isSubtype(was.result(), is.result()));
    if (!compiles) {
      report(
          ChangeRule.GENERIC_TYPE_CHANGED,
          member,
          was.describe(member),
          declared.describe(member) + (erased ? ", as a raw type has it" : ""));
    }
    compareExceptions(
        member, was.thrown(), GenericType.with(is.thrown(), values), overridable, types);
  }

  /** Most members are spelt as they were, in variables that mean what they did. */
  private boolean isAlike(Resolved was, Resolved is) {
    Member old = was.member();
    Member now = is.member();
    return old.generics().equals(now.generics())
        && old.descriptor().equals(now.descriptor())
        && old.exceptions().equals(now.exceptions())
        && (old.generics().isEmpty()
            || (is.owner().name().equals(type.name())
                && was.owner().name().equals(type.name())
                && keepsNames()));
  }

  private boolean keepsNames() {
    for (Map.Entry<String, GenericType> name : oldNames.entrySet()) {
      if (!(name.getValue() instanceof Variable old && old.name().equals(name.getKey()))) {
        return false;
      }
    }
    return true;
  }

  /** Variables are known by their places. Those that old clients never knew get unused names. */
  private static Signature inOldNames(
      Signature now, Signature old, Map<String, GenericType> oldNames) {
    Map<String, GenericType> names = new HashMap<>(oldNames);
    if (now.variables().size() == old.variables().size()) {
      names.putAll(Signature.byPosition(now.variables(), old.variables()));
    } else {
      now.variables().forEach(own -> names.put(own.name(), new Variable("." + own.name())));
    }
    return now.renamed(names);
  }

  private static boolean suitsCallers(
      Signature was, Signature is, Map<String, GenericType> values, Subtyping types) {
    // A call may give type arguments, which only a method that takes none ignores.
    boolean takesArguments =
        was.variables().isEmpty()
            || is.variables().isEmpty()
            || was.variables().size() == is.variables().size();
    return takesArguments
        && types.satisfy(is.variables(), values)
        && was.types().size() == is.types().size()
        && IntStream.range(0, was.types().size())
            .allMatch(i -> types.isSubtype(was.types().get(i), is.types().get(i).with(values)))
        && types.serves(is.result().with(values), was.result());
  }

  /** An override has the same signature or its erasure, and a result that fits (JLS 8.4.2). */
  private static boolean suitsOverriders(Signature was, Signature is, Member now, Subtyping types) {
    boolean same = was.types().equals(is.types()) && Objects.equals(bounds(was), bounds(is));
    Signature erased = SignatureParser.erased(now);
    return (same || (was.variables().isEmpty() && was.types().equals(erased.types())))
        && (types.isSubtype(was.result(), is.result())
            || (was.result().equals(erased.result())
                && !(same && is.result() instanceof Variable)));
  }

  private static List<?> bounds(Signature method) {
    return method.variables().stream().map(own -> new HashSet<>(own.bounds())).toList();
  }

  private void compareExceptions(
      Member member,
      List<GenericType> was,
      List<GenericType> is,
      boolean overridable,
      Subtyping types) {
    List<GenericType> added = uncovered(is, was, types);
    if (!added.isEmpty()) {
      boolean known = added.stream().anyMatch(this::isKnown);
      reporter.report(
          ChangeRule.CHECKED_EXCEPTION_ADDED,
          type,
          member,
          "",
          GenericType.listed(added, "", ""),
          known ? Optional.empty() : Optional.of(Caveat.SUPERTYPE_ABSENT));
    }
    List<GenericType> removed = uncovered(was, is, types);
    if (!removed.isEmpty()) {
      // Exception may always be caught, and another class while a subclass of it is thrown.
      boolean catchable =
          removed.stream()
              .allMatch(
                  gone ->
                      types.isSubtype(EXCEPTION, gone)
                          || is.stream().anyMatch(left -> types.isSubtype(left, gone)));
      Optional<Caveat> caveat =
          catchable && !overridable ? Optional.of(Caveat.STILL_CATCHABLE) : Optional.empty();
      reporter.report(
          ChangeRule.CHECKED_EXCEPTION_REMOVED,
          type,
          member,
          GenericType.listed(removed, "", ""),
          "",
          removed.stream().anyMatch(this::isKnown) ? caveat : Optional.of(Caveat.SUPERTYPE_ABSENT));
    }
  }

  /** Whether it can be told from an unchecked exception. */
  private boolean isKnown(GenericType thrown) {
    return !(thrown instanceof Named named)
        || before.own(named.name()) != null
        || (after.find(named.name()) != null && !after.hasAbsentSupertype(named.name()));
  }

  /** The checked exceptions among these that the others do not include. */
  private static List<GenericType> uncovered(
      List<GenericType> thrown, List<GenericType> others, Subtyping types) {
    List<GenericType> covering = Lists.concat(others, UNCHECKED);
    return thrown.stream()
        .filter(one -> covering.stream().noneMatch(other -> types.isSubtype(one, other)))
        .toList();
  }

  private void report(ChangeRule rule, Member member, String was, String is) {
    reporter.report(rule, type, member, was, is, Optional.empty());
  }
}
