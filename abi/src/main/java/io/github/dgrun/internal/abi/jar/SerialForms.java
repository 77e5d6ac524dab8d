package io.github.dgrun.internal.abi.jar;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Caveat;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Gap;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * The serialized forms of a jar, and whether it reads the streams of an older one. Hidden classes
 * count too, as a public class's stream holds its parts and its proxy.
 */
final class SerialForms {
  /** Marks a text baseline that records the forms. */
  static final String MARK = "@serialization";

  private static final int NEWEST = Integer.MAX_VALUE;

  private final Jar jar;
  private final Hierarchy all;
  private final Exclusions exclusions;

  SerialForms(Jar jar, ExternalClasses dependencies, Exclusions exclusions) {
    this.jar = jar;
    this.exclusions = exclusions;
    all = new Hierarchy(name -> jar.find(name, NEWEST), dependencies);
  }

  /** Of anonymous classes there are none: their names change with any edit. */
  List<SerialForm> forms() {
    return named().flatMap(name -> formOf(name).stream()).toList();
  }

  private Stream<String> named() {
    return jar.classNames().stream()
        .filter(name -> !name.matches(".*\\$\\d.*"))
        .filter(name -> !exclusions.leavesOut(requireNonNull(all.own(name))));
  }

  /** The classes of which a break might not show. */
  List<Gap> gaps(List<SerialForm> baseline) {
    Set<String> names = new TreeSet<>();
    named()
        .filter(name -> !isSerializable(name) && all.hasAbsentSupertype(name))
        .forEach(names::add);
    for (SerialForm old : baseline) {
      if (Stream.concat(Stream.of(old), formOf(old.name()).stream())
              .anyMatch(form -> form.traits().contains(SerialForm.Trait.COMPUTED))
          || !Objects.equals(jar.find(old.name(), Jar.BASE_RELEASE), all.own(old.name()))) {
        names.add(old.name());
      }
    }
    return names.isEmpty()
        ? List.of()
        : List.of(new Gap(Gap.Cause.SERIAL_FORM_UNKNOWN, List.copyOf(names)));
  }

  private boolean isSerializable(String name) {
    return all.ancestors(name).contains("java.io.Serializable");
  }

  private Optional<SerialForm> formOf(String name) {
    ClassInfo type = all.own(name);
    if (type == null || type.is(ACC_INTERFACE) || !isSerializable(name)) {
      return Optional.empty();
    }
    SerialForm.Kind kind = kindOf(type);
    ClassNode node = new ClassNode();
    // This adds the version that the JVM would compute, where none is declared.
    jar.accept(name, NEWEST, new SerialVersionUIDAdder(node));
    Set<SerialForm.Trait> traits = traitsOf(type, kind);
    Map<String, String> fields = new TreeMap<>();
    long version = 0;
    for (FieldNode field : node.fields) {
      if (kind == SerialForm.Kind.ENUM) {
        if ((field.access & ACC_ENUM) != 0) {
          fields.put(field.name, SerialForm.CONSTANT);
        }
      } else if (field.name.equals("serialVersionUID")
          && (~field.access & (ACC_STATIC | ACC_FINAL)) == 0
          && field.value instanceof Number number) {
        version = number.longValue();
      } else if (field.name.matches("serialVersionUID|serialPersistentFields")) {
        traits.add(SerialForm.Trait.COMPUTED);
      } else if ((field.access & (ACC_STATIC | ACC_TRANSIENT)) == 0
          && kind != SerialForm.Kind.EXTERNALIZABLE) {
        fields.put(field.name, field.desc);
      }
    }
    if (kind == SerialForm.Kind.RECORD
        && type.members().stream().noneMatch(member -> member.name().equals("serialVersionUID"))) {
      version = 0;
    }
    if (kind == SerialForm.Kind.PLAIN) {
      superclasses(type)
          .filter(above -> isSerializable(above.name()))
          .forEach(above -> fields.put(above.name(), SerialForm.SUPERCLASS));
    }
    return Optional.of(new SerialForm(name, kind, version, traits, fields));
  }

  private SerialForm.Kind kindOf(ClassInfo type) {
    if (type.is(ACC_ENUM)) {
      return SerialForm.Kind.ENUM;
    } else if (type.is(ACC_RECORD)) {
      return SerialForm.Kind.RECORD;
    }
    return all.ancestors(type.name()).contains("java.io.Externalizable")
        ? SerialForm.Kind.EXTERNALIZABLE
        : SerialForm.Kind.PLAIN;
  }

  private Stream<ClassInfo> superclasses(ClassInfo type) {
    return Stream.iterate(
        all.find(type.superclass()), Objects::nonNull, above -> all.find(above.superclass()));
  }

  private Set<SerialForm.Trait> traitsOf(ClassInfo type, SerialForm.Kind kind) {
    Set<SerialForm.Trait> traits = EnumSet.noneOf(SerialForm.Trait.class);
    if (type.is(ACC_ABSTRACT)) {
      traits.add(SerialForm.Trait.ABSTRACT);
    }
    Hierarchy.Resolved replace = all.members(type.name()).get("writeReplace:()Ljava/lang/Object;");
    if (replace != null && isAccessible(replace.member(), replace.owner(), type)) {
      traits.add(SerialForm.Trait.REPLACED);
    }
    boolean constructible =
        switch (kind) {
          case RECORD, ENUM -> true;
          case EXTERNALIZABLE -> plainConstructor(type).anyMatch(one -> one.is(ACC_PUBLIC));
          case PLAIN ->
              superclasses(type)
                  .filter(above -> !isSerializable(above.name()))
                  .limit(1)
                  .allMatch(
                      above ->
                          plainConstructor(above).anyMatch(one -> isAccessible(one, above, type)));
        };
    if (constructible) {
      traits.add(SerialForm.Trait.CONSTRUCTIBLE);
    }
    return traits;
  }

  private static Stream<Member> plainConstructor(ClassInfo type) {
    return type.members().stream().filter(member -> member.key().equals("<init>:()V"));
  }

  private static boolean isAccessible(Member member, ClassInfo owner, ClassInfo from) {
    return member.isVisible()
        || (member.is(ACC_PRIVATE)
            ? owner.name().equals(from.name())
            : owner.packageName().equals(from.packageName()));
  }

  /** What happens to the streams that the baseline's classes wrote. */
  List<AbiFinding> compare(List<SerialForm> baseline) {
    List<AbiFinding> findings = new ArrayList<>();
    for (SerialForm old : baseline) {
      if (!exclusions.leavesOutPackage(ClassInfo.packageOf(old.name()))) {
        for (AbiFinding finding : compare(old)) {
          findings.add(
              old.traits().contains(SerialForm.Trait.REPLACED)
                  ? finding.but(Caveat.WRITTEN_AS_ANOTHER)
                  : finding);
        }
      }
    }
    return findings;
  }

  private List<AbiFinding> compare(SerialForm old) {
    String name = old.name();
    boolean inStreams = !old.traits().contains(SerialForm.Trait.ABSTRACT);
    SerialForm now = formOf(name).orElse(null);
    if (now == null) {
      // A stream's superclass may be missing, but not present and unserializable.
      return all.find(name) != null
          ? unreadable(name, all.own(name) == null ? "left the jar" : "is no longer serializable")
          : inStreams ? unreadable(name, "was removed") : List.of();
    }
    boolean toRecord = now.kind() == SerialForm.Kind.RECORD;
    if (old.kind() != now.kind()
        && !EnumSet.of(SerialForm.Kind.PLAIN, SerialForm.Kind.RECORD)
            .containsAll(List.of(old.kind(), now.kind()))) {
      return unreadable(
          name,
          "changed from %s to %s"
              .formatted(SerialForm.word(old.kind()), SerialForm.word(now.kind())));
    } else if (inStreams && now.traits().contains(SerialForm.Trait.ABSTRACT)) {
      return unreadable(name, "became abstract");
    } else if (inStreams
        && old.traits().contains(SerialForm.Trait.CONSTRUCTIBLE)
        && !now.traits().contains(SerialForm.Trait.CONSTRUCTIBLE)) {
      return unreadable(name, "lost the constructor without parameters that reading calls");
    } else if (old.version() != now.version() && !toRecord) {
      return List.of(
          AbiFinding.of(
              ChangeRule.SERIAL_VERSION_CHANGED, name, old.version() + "L", now.version() + "L"));
    }
    List<AbiFinding> findings = new ArrayList<>();
    old.fields()
        .forEach(
            (field, was) ->
                compareField(name, field, was, now.fields().get(field)).ifPresent(findings::add));
    return findings;
  }

  private Optional<AbiFinding> compareField(
      String owner, String field, String was, @Nullable String is) {
    String subject = owner + (was.equals(SerialForm.SUPERCLASS) ? " extends " : "#") + field;
    if (is == null) {
      return Optional.of(
          AbiFinding.of(
              was.equals(SerialForm.CONSTANT)
                  ? ChangeRule.SERIAL_CONSTANT_REMOVED
                  : ChangeRule.SERIAL_DATA_DROPPED,
              subject));
    }
    return was.equals(is) || isWider(is, was)
        ? Optional.empty()
        : Optional.of(
            AbiFinding.of(ChangeRule.SERIAL_FIELD_CHANGED, subject, typeName(was), typeName(is)));
  }

  private boolean isWider(String is, String was) {
    if (is.startsWith("[") && was.startsWith("[")) {
      return isWider(is.substring(1), was.substring(1));
    }
    return is.startsWith("L")
        && was.length() > 1
        && (typeName(is).equals(ClassInfo.OBJECT)
            || (was.startsWith("L") && all.ancestors(typeName(was)).contains(typeName(is))));
  }

  private static String typeName(String descriptor) {
    return descriptor.matches("\\[*(?:[ZBCSIJFD]|L.+;)")
        ? Type.getType(descriptor).getClassName()
        : descriptor;
  }

  private static List<AbiFinding> unreadable(String name, String why) {
    return List.of(AbiFinding.of(ChangeRule.SERIAL_CLASS_UNREADABLE, name, "", why));
  }
}
