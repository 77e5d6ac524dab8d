package io.github.dgrun.internal.abi.jar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/** The type arguments of a class's supertypes, a field's type or a method's result. */
final class TypeArguments extends SignatureVisitor {
  private final Deque<String> open = new ArrayDeque<>();
  private final List<String> arguments = new ArrayList<>();

  private TypeArguments() {
    super(Opcodes.ASM9);
  }

  static List<String> of(String signature) {
    TypeArguments visitor = new TypeArguments();
    try {
      if (signature.indexOf('<') >= 0) {
        new SignatureReader(signature).accept(visitor);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // The JVM does not check signatures, and obfuscators leave broken ones.
    }
    return visitor.arguments;
  }

  @Override
  public SignatureVisitor visitReturnType() {
    // Parameters do not count: javac refuses even a lambda that takes a type it cannot name.
    arguments.clear();
    return this;
  }

  @Override
  public void visitClassType(String name) {
    open.push(name.replace('/', '.'));
  }

  @Override
  public void visitInnerClassType(String name) {
    open.push(open.pop() + "$" + name);
  }

  @Override
  public void visitEnd() {
    String name = open.pop();
    if (!open.isEmpty()) {
      arguments.add(name);
    }
  }
}
