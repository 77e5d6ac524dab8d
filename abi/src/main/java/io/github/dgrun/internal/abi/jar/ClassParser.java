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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.RecordComponentVisitor;
import org.objectweb.asm.Type;

/** Turns a class file into a {@link ClassInfo}. */
final class ClassParser extends ClassVisitor {
  private static final int VISIBILITY = ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE;
  private static final int CLASS_FLAGS =
      VISIBILITY
          | ACC_FINAL
          | ACC_ABSTRACT
          | ACC_INTERFACE
          | ACC_ANNOTATION
          | ACC_ENUM
          | ACC_RECORD;
  private static final int FIELD_FLAGS = VISIBILITY | ACC_STATIC | ACC_FINAL | ACC_ENUM;
  private static final int METHOD_FLAGS =
      VISIBILITY | ACC_STATIC | ACC_FINAL | ACC_ABSTRACT | ACC_BRIDGE;
  private static final int NO_CODE =
      ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES;

  private final ClassReader reader;
  private final List<String> permits = new ArrayList<>();
  private final List<String> components = new ArrayList<>();
  private final List<String> annotations = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private int flags;
  private String outer = "";
  private String generics = "";
  private boolean hasBridges;

  private ClassParser(ClassReader reader) {
    super(Opcodes.ASM9);
    this.reader = reader;
  }

  /** ASM refuses versions newer than itself, though what is read here does not change with them. */
  static ClassReader open(byte[] bytes) {
    bytes[6] = 0;
    bytes[7] = (byte) Opcodes.V17;
    return new ClassReader(bytes);
  }

  static ClassInfo parse(ClassReader reader) {
    ClassParser parser = new ClassParser(reader);
    reader.accept(parser, NO_CODE);
    if (parser.hasBridges && (reader.getAccess() & ACC_PUBLIC) != 0) {
      parser.unmarkVisibilityBridges();
    }
    String superclass = reader.getSuperName();
    List<String> interfaces = new ArrayList<>();
    for (String name : reader.getInterfaces()) {
      interfaces.add(dotted(name));
    }
    // Whether an enum is final, abstract or sealed depends on its constants' bodies alone.
    boolean isEnum = (parser.flags & ACC_ENUM) != 0;
    return new ClassInfo(
        dotted(reader.getClassName()),
        isEnum ? (parser.flags | ACC_FINAL) & ~ACC_ABSTRACT : parser.flags,
        superclass == null ? "" : dotted(superclass),
        interfaces,
        parser.outer,
        isEnum || parser.permits.isEmpty() ? Optional.empty() : Optional.of(parser.permits),
        parser.components,
        parser.annotations,
        parser.generics,
        parser.members);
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

  private static String dotted(String internalName) {
    return internalName.replace('/', '.');
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      String signature,
      String superName,
      String[] interfaces) {
    generics = Objects.toString(signature, "");
    flags = access & CLASS_FLAGS & ((access & ACC_SYNTHETIC) == 0 ? ~0 : ~VISIBILITY);
  }

  @Override
  public void visitInnerClass(
      String name, @Nullable String outerName, String innerName, int access) {
    if (name.equals(reader.getClassName())) {
      // Local and anonymous classes have no outer name, and no client can name them.
      boolean nameable = outerName != null && (reader.getAccess() & ACC_SYNTHETIC) == 0;
      flags = (flags & ~VISIBILITY) | (nameable ? access & VISIBILITY : 0);
      outer = outerName == null ? "" : dotted(outerName);
    }
  }

  @Override
  public void visitPermittedSubclass(String name) {
    permits.add(dotted(name));
  }

  @Override
  public @Nullable RecordComponentVisitor visitRecordComponent(
      String name, String descriptor, String signature) {
    components.add(name + ":" + typeName(descriptor));
    return null;
  }

  @Override
  public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
    annotations.add(typeName(descriptor));
    return null;
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access, String name, String descriptor, String signature, @Nullable Object value) {
    if (isCompilersOwn(access, name)) {
      return null;
    }
    List<String> found = new ArrayList<>();
    String constant = value == null || (access & ACC_FINAL) == 0 ? "" : literal(descriptor, value);
    members.add(
        new Member(
            name,
            checked(descriptor),
            access & FIELD_FLAGS,
            constant,
            found,
            Objects.toString(signature, "")));
    return new FieldVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        found.add(typeName(annotation));
        return null;
      }
    };
  }

  private static boolean isCompilersOwn(int access, String name) {
    return (access & ACC_SYNTHETIC) != 0 && Member.COMPILERS_OWN.matcher(name).matches();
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

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    if (name.equals("<clinit>") || isCompilersOwn(access, name)) {
      return null;
    }
    List<String> found = new ArrayList<>();
    hasBridges |= (access & ACC_BRIDGE) != 0;
    members.add(
        new Member(
            name,
            checked(descriptor),
            access & METHOD_FLAGS,
            "",
            found,
            Objects.toString(signature, "")));
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        found.add(typeName(annotation));
        return null;
      }

      @Override
      public @Nullable AnnotationVisitor visitAnnotationDefault() {
        clear(name, descriptor, ACC_ABSTRACT);
        return null;
      }
    };
  }

  /**
   * javac gives a public class a bridge for each public method of a hidden superclass. Clients do
   * link to those. Only the code tells them from other bridges: it calls the same descriptor.
   */
  private void unmarkVisibilityBridges() {
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            if ((access & ACC_BRIDGE) == 0) {
              return null;
            }
            return new MethodVisitor(Opcodes.ASM9) {
              @Override
              public void visitMethodInsn(
                  int opcode,
                  String owner,
                  String called,
                  String calledDescriptor,
                  boolean isInterface) {
                if (opcode == Opcodes.INVOKESPECIAL
                    && called.equals(name)
                    && calledDescriptor.equals(descriptor)) {
                  clear(name, descriptor, ACC_BRIDGE);
                }
              }
            };
          }
        },
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  private void clear(String name, String descriptor, int flag) {
    members.replaceAll(
        member ->
            member.name().equals(name) && member.descriptor().equals(descriptor)
                ? member.withAccess(member.access() & ~flag)
                : member);
  }
}
