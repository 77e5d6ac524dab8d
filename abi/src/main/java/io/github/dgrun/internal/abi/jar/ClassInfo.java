package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;

import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A class as the linker sees it. Names are binary names with dots: {@code a.b.Outer$Inner}.
 *
 * @param access for a nested class, as its source declares it
 * @param superclass empty for Object
 * @param outer empty unless it is a member of a class
 * @param permits present if it is sealed
 * @param components a record's, each as {@code name:type}
 * @param reflected what {@link Reflection} finds on it
 * @param targets an annotation's, if it names them
 * @param generics the generic signature, or empty
 */
record ClassInfo(
    String name,
    int access,
    String superclass,
    List<String> interfaces,
    String outer,
    Optional<List<String>> permits,
    List<String> components,
    List<String> annotations,
    List<String> reflected,
    Optional<List<String>> targets,
    String generics,
    List<Member> members) {
  static final String OBJECT = "java.lang.Object";

  /** A flag beside the JVM's: the class is a dependency's, as a baseline recorded it. */
  static final int DEPENDENCY = 1 << 24;

  boolean is(int flag) {
    return (access & flag) != 0;
  }

  /** The JVM knows only public classes and others, and takes a protected one for public. */
  boolean isVisible() {
    return is(ACC_PUBLIC | ACC_PROTECTED);
  }

  String packageName() {
    return packageOf(name);
  }

  static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  List<String> supertypes() {
    List<String> direct = new ArrayList<>(interfaces);
    if (!superclass.isEmpty()) {
      direct.add(0, superclass);
    }
    return direct;
  }

  /** Whether a client can name it after {@code extends} or {@code implements}. */
  boolean isExtensible() {
    return !is(ACC_FINAL)
        && permits.isEmpty()
        && (is(ACC_INTERFACE) || hasConstructor(ACC_PUBLIC | ACC_PROTECTED));
  }

  boolean hasConstructor(int flags) {
    for (Member member : members) {
      if (member.isConstructor() && member.is(flags)) {
        return true;
      }
    }
    return false;
  }

  String kind() {
    if (is(ACC_INTERFACE)) {
      return is(ACC_ANNOTATION) ? "annotation" : "interface";
    } else if (is(ACC_ENUM)) {
      return "enum";
    }
    return is(ACC_RECORD) ? "record" : "class";
  }

  static String visibility(int access) {
    if ((access & ACC_PUBLIC) != 0) {
      return "public";
    } else if ((access & ACC_PROTECTED) != 0) {
      return "protected";
    }
    return (access & ACC_PRIVATE) != 0 ? "private" : "package-private";
  }

  ClassInfo withMembers(List<Member> others) {
    return with(annotations, others);
  }

  ClassInfo annotated(String annotation) {
    return with(Lists.concat(annotations, List.of(annotation)), members);
  }

  private ClassInfo with(List<String> otherAnnotations, List<Member> others) {
    return new ClassInfo(
        name,
        access,
        superclass,
        interfaces,
        outer,
        permits,
        components,
        otherAnnotations,
        reflected,
        targets,
        generics,
        others);
  }
}
