package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.jar.GenericType.ArrayOf;
import io.github.dgrun.internal.abi.jar.GenericType.Named;
import io.github.dgrun.internal.abi.jar.GenericType.Primitive;
import io.github.dgrun.internal.abi.jar.GenericType.Variable;
import io.github.dgrun.internal.abi.jar.GenericType.Wildcard;
import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/** Turns a class file's signatures into {@link Signature}s. */
final class SignatureParser extends SignatureVisitor {
  private final List<Signature.Parameter> variables = new ArrayList<>();
  private final List<GenericType> types = new ArrayList<>();
  private final List<GenericType> thrown = new ArrayList<>();
  private GenericType result = GenericType.OBJECT;

  private SignatureParser() {
    super(Opcodes.ASM9);
  }

  static Signature of(ClassInfo type) {
    return parse(type.generics())
        .orElseGet(
            () ->
                new Signature(
                    List.of(), Signature.raw(type.supertypes()), GenericType.OBJECT, List.of()));
  }

  static Signature of(Member member) {
    String prefix = member.isMethod() ? "" : "()";
    Signature erased = erased(member);
    Signature generic =
        member.generics().isEmpty() ? erased : parse(prefix + member.generics()).orElse(erased);
    // An inner class's constructor has a parameter that its signature leaves out.
    int implicit = Math.max(0, erased.types().size() - generic.types().size());
    return new Signature(
        generic.variables(),
        Lists.concat(erased.types().subList(0, implicit), generic.types()),
        generic.result(),
        generic.thrown().isEmpty() ? erased.thrown() : generic.thrown());
  }

  /** What is left of a member for those who use its class as a raw type. */
  static Signature erased(Member member) {
    Signature plain =
        parse((member.isMethod() ? "" : "()") + member.descriptor())
            .orElseGet(() -> new Signature(List.of(), List.of(), GenericType.OBJECT, List.of()));
    return new Signature(
        List.of(), plain.types(), plain.result(), Signature.raw(member.exceptions()));
  }

  /** Empty for a broken one: the JVM does not check signatures, and obfuscators leave such. */
  static Optional<Signature> parse(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    SignatureParser parser = new SignatureParser();
    try {
      new SignatureReader(text).accept(parser);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
    return parser.variables.stream().anyMatch(variable -> variable.bounds().isEmpty())
        ? Optional.empty()
        : Optional.of(new Signature(parser.variables, parser.types, parser.result, parser.thrown));
  }

  @Override
  public void visitFormalTypeParameter(String name) {
    variables.add(new Signature.Parameter(name, new ArrayList<>()));
  }

  @Override
  public SignatureVisitor visitClassBound() {
    return new OneType(variables.get(variables.size() - 1).bounds()::add);
  }

  @Override
  public SignatureVisitor visitInterfaceBound() {
    return visitClassBound();
  }

  @Override
  public SignatureVisitor visitSuperclass() {
    return new OneType(types::add);
  }

  @Override
  public SignatureVisitor visitInterface() {
    return new OneType(types::add);
  }

  @Override
  public SignatureVisitor visitParameterType() {
    return new OneType(types::add);
  }

  @Override
  public SignatureVisitor visitReturnType() {
    return new OneType(type -> result = type);
  }

  @Override
  public SignatureVisitor visitExceptionType() {
    return new OneType(thrown::add);
  }

  private static final class OneType extends SignatureVisitor {
    private final Consumer<GenericType> done;
    private final List<GenericType> arguments = new ArrayList<>();
    private String name = "";

    OneType(Consumer<GenericType> done) {
      super(Opcodes.ASM9);
      this.done = done;
    }

    @Override
    public void visitBaseType(char descriptor) {
      done.accept(new Primitive(String.valueOf(descriptor)));
    }

    @Override
    public void visitTypeVariable(String variable) {
      done.accept(new Variable(variable));
    }

    @Override
    public SignatureVisitor visitArrayType() {
      return new OneType(element -> done.accept(new ArrayOf(element)));
    }

    @Override
    public void visitClassType(String internalName) {
      name = internalName.replace('/', '.');
    }

    @Override
    public void visitInnerClassType(String simpleName) {
      name += "$" + simpleName;
    }

    @Override
    public void visitTypeArgument() {
      arguments.add(Wildcard.ANY);
    }

    @Override
    public SignatureVisitor visitTypeArgument(char kind) {
      return new OneType(
          type -> arguments.add(kind == INSTANCEOF ? type : new Wildcard(kind == SUPER, type)));
    }

    @Override
    public void visitEnd() {
      done.accept(new Named(name, List.copyOf(arguments)));
    }
  }
}
