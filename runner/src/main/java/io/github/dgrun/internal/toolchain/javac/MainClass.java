package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.toolchain.javac.guest.Loaders;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  static String of(List<ClassFile> classes, List<Path> classPath, String fileName, Rule rule) {
    List<ClassNode> all = classes.stream().map(ClassFile::outline).toList();
    Function<String, Optional<ClassNode>> lookUp =
        name ->
            all.stream()
                .filter(type -> type.name.equals(name))
                .findFirst()
                .or(() -> inLibrary(name, classPath));
    List<ClassNode> own =
        all.stream()
            .filter(type -> type.sourceFile == null || type.sourceFile.equals(fileName))
            .toList();
    List<ClassNode> candidates = own.stream().filter(type -> hasMain(type, lookUp, rule)).toList();
    Predicate<ClassNode> named = type -> ("/" + type.name + ".java").endsWith("/" + fileName);
    if (candidates.stream().noneMatch(named)
        && own.stream()
            .filter(named)
            .flatMap(type -> type.methods.stream())
            .anyMatch(method -> method.name.equals("main"))) {
      // Another class's main would pass in its place.
      throw new BadTestException(
          "java cannot start the main of the class that is named after the file; "
              + "make it a public static void main(String[])");
    }
    List<Predicate<ClassNode>> preferences =
        List.of(
            named,
            type -> true,
            MainClass::isTopLevel,
            type -> isTopLevel(type) && (type.access & Opcodes.ACC_PUBLIC) != 0,
            type ->
                isTopLevel(type) && type.methods.stream().anyMatch(method -> starts(method, rule)));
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

  private static boolean isTopLevel(ClassNode type) {
    return type.innerClasses.stream().noneMatch(inner -> inner.name.equals(type.name));
  }

  private static boolean hasMain(
      ClassNode type, Function<String, Optional<ClassNode>> lookUp, Rule rule) {
    return type.methods.stream().anyMatch(method -> starts(method, rule))
        || Stream.ofNullable(type.superName)
            .flatMap(name -> lookUp.apply(name).stream())
            .anyMatch(parent -> hasMain(parent, lookUp, rule))
        || (rule == Rule.ANY_BUT_PRIVATE && hasDefaultMain(type, lookUp));
  }

  private static boolean hasDefaultMain(
      ClassNode type, Function<String, Optional<ClassNode>> lookUp) {
    Predicate<MethodNode> inherited =
        method -> (method.access & Opcodes.ACC_STATIC) == 0 && starts(method, Rule.ANY_BUT_PRIVATE);
    return type.interfaces.stream()
        .flatMap(name -> lookUp.apply(name).stream())
        .anyMatch(
            parent ->
                parent.methods.stream().anyMatch(inherited) || hasDefaultMain(parent, lookUp));
  }

  private static Optional<ClassNode> inLibrary(String name, List<Path> classPath) {
    if (name.startsWith("java/")) {
      return Optional.empty();
    }
    try (URLClassLoader loader = Loaders.over(classPath);
        InputStream in = loader.getResourceAsStream(name + ".class")) {
      return in == null
          ? Optional.empty()
          : Optional.of(ClassFile.parse(in.readAllBytes()).outline());
    } catch (IOException e) {
      throw new BadTestException("cannot read " + name + ": " + CannotRunException.describe(e));
    }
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
