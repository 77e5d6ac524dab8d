package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns a class file into a {@link ClassInfo}. */
final class ClassParser {
  private static final int VISIBILITY = ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE;
  private static final int CLASS_FLAGS =
      VISIBILITY
          | ACC_FINAL
          | ACC_ABSTRACT
          | ACC_INTERFACE
          | ACC_ANNOTATION
          | ACC_ENUM
          | ACC_RECORD;
  private static final int FIELD_FLAGS =
      VISIBILITY | ACC_STATIC | ACC_FINAL | ACC_ENUM | ACC_SYNTHETIC;
  private static final int METHOD_FLAGS =
      VISIBILITY | ACC_STATIC | ACC_FINAL | ACC_ABSTRACT | ACC_BRIDGE | Member.SOURCE_FLAGS;
  static final int NO_CODE =
      ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES;

  private ClassParser() {}

  /** ASM refuses versions newer than itself, though what is read here does not change with them. */
  static ClassReader open(byte[] bytes) {
    bytes[6] = 0;
    bytes[7] = (byte) Opcodes.V17;
    return new ClassReader(bytes);
  }

  static ClassInfo parse(ClassReader reader) {
    ClassNode type = new ClassNode();
    reader.accept(type, NO_CODE);
    boolean synthetic = (type.access & ACC_SYNTHETIC) != 0;
    int flags = type.access & CLASS_FLAGS & (synthetic ? ~VISIBILITY : ~0);
    String outer = "";
    for (InnerClassNode inner : type.innerClasses) {
      if (inner.name.equals(type.name)) {
        // Local and anonymous classes have no outer name, and no client can name them.
        boolean nameable = inner.outerName != null && (reader.getAccess() & ACC_SYNTHETIC) == 0;
        flags = (flags & ~VISIBILITY) | (nameable ? inner.access & VISIBILITY : 0);
        outer = dotted(inner.outerName);
      }
    }
    // Whether an enum is final, abstract or sealed depends on its constants' bodies alone.
    boolean isEnum = (flags & ACC_ENUM) != 0;
    return new ClassInfo(
        dotted(type.name),
        isEnum ? (flags | ACC_FINAL) & ~ACC_ABSTRACT : flags,
        dotted(type.superName),
        each(type.interfaces, ClassParser::dotted),
        outer,
        Optional.of(each(type.permittedSubclasses, ClassParser::dotted))
            .filter(names -> !isEnum && !names.isEmpty()),
        each(type.recordComponents, part -> part.name + ":" + typeName(part.descriptor)),
        annotations(type.access, type.visibleAnnotations, type.invisibleAnnotations),
        Reflection.entries(type.visibleAnnotations, List.of()),
        targets(type),
        Objects.toString(type.signature, ""),
        members(type, reader));
  }

  private static List<Member> members(ClassNode type, ClassReader reader) {
    List<Member> members = new ArrayList<>();
    for (FieldNode field : type.fields) {
      if (!isCompilersOwn(field.access, field.name)) {
        boolean constant = field.value != null && (field.access & ACC_FINAL) != 0;
        members.add(
            new Member(
                field.name,
                checked(field.desc),
                field.access & FIELD_FLAGS,
                constant ? literal(field.desc, field.value) : "",
                annotations(field.access, field.visibleAnnotations, field.invisibleAnnotations),
                Reflection.entries(field.visibleAnnotations, List.of()),
                Objects.toString(field.signature, ""),
                List.of()));
      }
    }
    Set<String> noBridges = visibilityBridges(type, reader);
    for (MethodNode method : type.methods) {
      if (!method.name.equals("<clinit>") && !isCompilersOwn(method.access, method.name)) {
        int flags =
            method.access & METHOD_FLAGS & ~(method.annotationDefault == null ? 0 : ACC_ABSTRACT);
        if (isBridge(method) && noBridges.contains(method.name + method.desc)) {
          flags = (flags & ~(ACC_BRIDGE | ACC_SYNTHETIC)) | Member.FORWARDS;
        }
        members.add(
            new Member(
                method.name,
                checked(method.desc),
                flags,
                "",
                annotations(method.access, method.visibleAnnotations, method.invisibleAnnotations),
                Reflection.entries(
                    method.visibleAnnotations,
                    method.visibleParameterAnnotations == null
                        ? List.of()
                        : Arrays.asList(method.visibleParameterAnnotations)),
                Objects.toString(method.signature, ""),
                each(method.exceptions, ClassParser::dotted)));
      }
    }
    return members;
  }

  /**
   * javac gives a public class a bridge for each public method of a hidden superclass. Clients do
   * link to those. Only the code tells them from other bridges: it calls the same descriptor.
   */
  private static Set<String> visibilityBridges(ClassNode type, ClassReader reader) {
    Set<String> found = new HashSet<>();
    // An interface, or a class that extends only Object, has no hidden superclass.
    if ((type.access & ACC_PUBLIC) != 0
        && !"java/lang/Object".equals(type.superName)
        && type.methods.stream().anyMatch(ClassParser::isBridge)) {
      ClassNode withCode =
          new ClassNode(Opcodes.ASM9) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] thrown) {
              // Declining a method spares decoding its code.
              return (access & ACC_BRIDGE) == 0
                  ? null
                  : super.visitMethod(access, name, descriptor, signature, thrown);
            }
          };
      reader.accept(withCode, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      withCode.methods.stream()
          .filter(method -> callsNamesake(method))
          .forEach(method -> found.add(method.name + method.desc));
    }
    return found;
  }

  private static boolean isBridge(MethodNode method) {
    return (method.access & ACC_BRIDGE) != 0;
  }

  private static boolean callsNamesake(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .anyMatch(
            step ->
                step instanceof MethodInsnNode call
                    && call.getOpcode() == Opcodes.INVOKESPECIAL
                    && call.name.equals(method.name)
                    && call.desc.equals(method.desc));
  }

  /** A Javadoc tag, and Scala, deprecate without the annotation. */
  private static List<String> annotations(
      int access,
      @Nullable List<AnnotationNode> visible,
      @Nullable List<AnnotationNode> invisible) {
    List<String> names = new ArrayList<>();
    orNone(visible).forEach(one -> names.add(typeName(one.desc)));
    orNone(invisible).forEach(one -> names.add(typeName(one.desc)));
    if ((access & Opcodes.ACC_DEPRECATED) != 0 && !names.contains(Deprecations.ANNOTATION)) {
      names.add(Deprecations.ANNOTATION);
    }
    return names;
  }

  private static Optional<List<String>> targets(ClassNode type) {
    for (AnnotationNode one : orNone(type.visibleAnnotations)) {
      if (one.desc.equals("Ljava/lang/annotation/Target;")
          && one.values.get(1) instanceof List<?> places) {
        // ASM gives an enum constant as its type and its name.
        return Optional.of(each(places, place -> place instanceof String[] pair ? pair[1] : ""));
      }
    }
    return Optional.empty();
  }

  private static <T> List<String> each(@Nullable List<T> nodes, Function<T, String> text) {
    List<String> texts = new ArrayList<>();
    orNone(nodes).forEach(node -> texts.add(text.apply(node)));
    return texts;
  }

  /** ASM has null for an empty list. */
  static <T> List<T> orNone(@Nullable List<T> nodes) {
    return nodes == null ? List.of() : nodes;
  }

  private static String typeName(String descriptor) {
    if (descriptor.indexOf('(') >= 0) {
      throw new IllegalArgumentException("not a type: " + descriptor);
    }
    return Type.getType(descriptor).getClassName();
  }

  /** Throws now, while the damage can still be put down to a file. */
  private static String checked(String descriptor) {
    if (descriptor.charAt(0) == '(') {
      for (Type parameter : Type.getArgumentTypes(descriptor)) {
        typeName(parameter.getDescriptor());
      }
      typeName(Type.getReturnType(descriptor).getDescriptor());
    } else {
      typeName(descriptor);
    }
    return descriptor;
  }

  private static String dotted(@Nullable String internalName) {
    return internalName == null ? "" : internalName.replace('/', '.');
  }

  private static boolean isCompilersOwn(int access, String name) {
    return (access & ACC_SYNTHETIC) != 0 && Member.isCompilersOwnName(name);
  }

  private static String literal(String descriptor, Object value) {
    if (value instanceof String text) {
      return '"' + Escapes.text(text) + '"';
    } else if (value instanceof Double number) {
      return Escapes.decimal(number);
    } else if (value instanceof Float number) {
      return Escapes.decimal(number);
    }
    return descriptor.equals("Z") ? String.valueOf(!value.equals(0)) : value.toString();
  }
}
