package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;

import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/**
 * A field, method or constructor.
 *
 * @param descriptor as in the class file
 * @param access the flags that matter to clients. An annotation's element with a default counts as
 *     not abstract, and a bridge that only makes an inherited method public as no bridge.
 * @param constant a constant variable's value as a literal, or else empty
 * @param reflected what {@link Reflection} finds on it
 * @param generics the generic signature, or empty
 * @param exceptions the classes after {@code throws}
 * @param key the name and the descriptor, kept because every subclass asks for it
 */
record Member(
    String name,
    String descriptor,
    int access,
    String constant,
    List<String> annotations,
    List<String> reflected,
    String generics,
    List<String> exceptions,
    String key) {
  /** A flag beside the JVM's: the method only makes a hidden superclass's callable. */
  static final int FORWARDS = 1 << 24;

  /** The flags that only the compiler heeds. */
  static final int SOURCE_FLAGS = ACC_VARARGS | ACC_SYNTHETIC | FORWARDS;

  /**
   * The names of synthetic members that only their own class uses: accessors, lambda bodies,
   * Kotlin's holders of annotations, and the helpers of Groovy, Eclipse and JaCoCo. Other synthetic
   * members count: callers link to those for default arguments, traits and hidden deprecations.
   */
  private static final Pattern COMPILERS_OWN =
      Pattern.compile(
          "(access|lambda|super\\$\\d+|this\\$dist|\\$SWITCH_TABLE)\\$.*|.*\\$(anonfun\\$|lambda[$-]).*|.*\\$annotations"
              + "|\\$(deserializeLambda\\$|jacoco\\w+|getLookup|getCallSiteArray|getStaticMetaClass)|__\\$stMC");

  Member(
      String name,
      String descriptor,
      int access,
      String constant,
      List<String> annotations,
      List<String> reflected,
      String generics,
      List<String> exceptions) {
    this(
        name,
        descriptor,
        access,
        constant,
        annotations,
        reflected,
        generics,
        exceptions,
        name + ":" + descriptor);
  }

  boolean isNamedLikeCompilersOwn() {
    return isCompilersOwnName(name);
  }

  static boolean isCompilersOwnName(String name) {
    return name.indexOf('$') >= 0 && COMPILERS_OWN.matcher(name).matches();
  }

  Member withAccess(int flags) {
    return new Member(
        name, descriptor, flags, constant, annotations, reflected, generics, exceptions, key);
  }

  Member withGenerics(String signature, List<String> thrown) {
    return new Member(
        name, descriptor, access, constant, annotations, reflected, signature, thrown, key);
  }

  boolean is(int flag) {
    return (access & flag) != 0;
  }

  boolean isMethod() {
    return descriptor.charAt(0) == '(';
  }

  boolean isConstructor() {
    return name.equals("<init>");
  }

  boolean isVisible() {
    return is(ACC_PUBLIC | ACC_PROTECTED);
  }

  /** {@code name} or {@code name(int,java.lang.String)}. */
  String signature() {
    if (!isMethod()) {
      return name;
    }
    StringJoiner parameters = new StringJoiner(",", name + "(", ")");
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      parameters.add(parameter.getClassName());
    }
    return parameters.toString();
  }

  /** A field's type, or what a method returns. */
  String type() {
    return (isMethod() ? Type.getReturnType(descriptor) : Type.getType(descriptor)).getClassName();
  }

  String visibility() {
    return ClassInfo.visibility(access);
  }

  Member annotated(String annotation) {
    return new Member(
        name,
        descriptor,
        access,
        constant,
        Lists.concat(annotations, List.of(annotation)),
        reflected,
        generics,
        exceptions,
        key);
  }
}
