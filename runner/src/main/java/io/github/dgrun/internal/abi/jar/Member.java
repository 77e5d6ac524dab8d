package io.github.dgrun.internal.abi.jar;

import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import java.util.List;
import java.util.StringJoiner;
import org.objectweb.asm.Type;

/**
 * A field, method or constructor.
 *
 * @param descriptor as in the class file
 * @param access the flags that matter to linking. An annotation's element with a default counts as
 *     not abstract, and a bridge that only makes an inherited method public as no bridge.
 * @param constant a constant variable's value as a literal, or else empty
 */
record Member(
    String name, String descriptor, int access, String constant, List<String> annotations) {
  String key() {
    return name + ":" + descriptor;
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
}
