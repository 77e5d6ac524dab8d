package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.base.BadTestException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the class that a test starts in. */
final class MainClass {
  private static final String WITH_ARGUMENTS = "([Ljava/lang/String;)V";
  private static final int PUBLIC_STATIC = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;

  /** Which methods the {@code java} command would start. */
  enum Rule {
    PUBLIC_STATIC_WITH_ARGUMENTS,
    ANY_BUT_PRIVATE
  }

  private MainClass() {}

  /** Of the classes with a {@code main}: the one named after the file, or else the only one. */
  static String of(List<ClassFile> classes, String fileName, Rule rule) {
    List<ClassNode> all = classes.stream().map(ClassFile::outline).toList();
    List<ClassNode> candidates =
        all.stream()
            .filter(type -> type.sourceFile == null || type.sourceFile.equals(fileName))
            .filter(type -> hasMain(type, all, rule))
            .toList();
    List<Predicate<ClassNode>> preferences =
        List.of(
            type -> ("/" + type.name + ".java").endsWith("/" + fileName),
            type -> true,
            type -> type.nestHostClass == null,
            type -> type.nestHostClass == null && (type.access & Opcodes.ACC_PUBLIC) != 0);
    for (Predicate<ClassNode> preference : preferences) {
      List<ClassNode> chosen = candidates.stream().filter(preference).toList();
      if (chosen.size() == 1) {
        return chosen.get(0).name;
      }
    }
    throw new BadTestException(
        candidates.isEmpty()
            ? "no class in it has a public static void main(String[]); "
                + "a test that is not to run says { dg-do compile }"
            : "several classes have a main method, so make one public or name it after the file: "
                + candidates.stream().map(type -> type.name).collect(Collectors.joining(", ")));
  }

  private static boolean hasMain(ClassNode type, List<ClassNode> all, Rule rule) {
    Optional<ClassNode> parent =
        all.stream().filter(other -> other.name.equals(type.superName)).findFirst();
    return type.methods.stream().anyMatch(method -> starts(method, rule))
        || (parent.isPresent() && hasMain(parent.get(), all, rule));
  }

  private static boolean starts(MethodNode method, Rule rule) {
    if (!method.name.equals("main")) {
      return false;
    }
    return rule == Rule.ANY_BUT_PRIVATE
        ? (method.access & Opcodes.ACC_PRIVATE) == 0
            && (method.desc.equals(WITH_ARGUMENTS) || method.desc.equals("()V"))
        : (method.access & PUBLIC_STATIC) == PUBLIC_STATIC && method.desc.equals(WITH_ARGUMENTS);
  }
}
