package io.github.dgrun.testlib;

import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Checks encoded names against their readable form.
 *
 * <pre>{@code
 * Demangle.verifyDescriptor("(I[Ljava/lang/String;)V", "void (int, java.lang.String[])");
 * Demangle.verifyItanium("_ZN3foo3barEi", "foo::bar(int)");
 * }</pre>
 */
public final class Demangle {
  private static final String FIELD = "\\[{0,255}+(?:[BCDFIJSZ]|L[^.;\\[/]++(?:/[^.;\\[/]++)*+;)";
  private static final Pattern FIELD_TYPE = Pattern.compile(FIELD);
  private static final Pattern METHOD_TYPE =
      Pattern.compile("\\(((?:" + FIELD + ")*+)\\)(V|" + FIELD + ")");

  private Demangle() {}

  /**
   * Fails unless a JVM field or method descriptor reads as expected. Types read as {@link
   * Class#getTypeName} gives them, and a method as {@code result (first, second)}.
   */
  public static void verifyDescriptor(String descriptor, String expected) {
    Matcher method = METHOD_TYPE.matcher(descriptor);
    if (method.matches()) {
      String parameters =
          FIELD_TYPE
              .matcher(method.group(1))
              .results()
              .map(type -> typeName(type.group()))
              .collect(Collectors.joining(", "));
      compare(descriptor, typeName(method.group(2)) + " (" + parameters + ")", expected);
    } else if (descriptor.equals("V") || FIELD_TYPE.matcher(descriptor).matches()) {
      compare(descriptor, typeName(descriptor), expected);
    } else {
      throw new AssertionError("\"" + descriptor + "\" is not a JVM descriptor");
    }
  }

  /**
   * Fails unless a C++ symbol or type, mangled by the Itanium ABI, reads as expected. The reading
   * is that of {@code c++filt} or {@code llvm-cxxfilt}; with neither on {@code PATH}, the test is
   * skipped.
   */
  public static void verifyItanium(String mangled, String expected) {
    String readable = mangled.matches("[\\w$.]+") ? demangle(mangled) : mangled;
    // The tools repeat a name that they cannot read.
    if (readable.equals(mangled)) {
      throw new AssertionError("\"" + mangled + "\" is not an Itanium mangled name");
    }
    compare(mangled, readable, expected);
  }

  private static String demangle(String mangled) {
    // GNU's -i keeps std::string short, as __cxa_demangle does. LLVM's tool has no such flag, and
    // on macOS goes by GNU's name.
    List<List<String>> commands =
        List.of(
            List.of("c++filt", "-n", "-t", "-i", mangled),
            List.of("c++filt", "-n", "-t", mangled),
            List.of("llvm-cxxfilt", "-n", "-t", mangled));
    Optional<Subprocess.Result> failed = Optional.empty();
    for (List<String> command : commands) {
      Optional<Subprocess.Result> result = Subprocess.tool(command);
      if (result.isPresent() && result.get().status() == 0) {
        return result.get().output().strip();
      }
      failed = result.isPresent() ? result : failed;
    }
    Subprocess.Result last =
        failed.orElseThrow(() -> Skip.exception("neither c++filt nor llvm-cxxfilt is on PATH"));
    throw new AssertionError(
        "the demangler exited with status "
            + last.status()
            + " on "
            + mangled
            + last.outputForMessage());
  }

  private static String typeName(String type) {
    return switch (type.charAt(0)) {
      case '[' -> typeName(type.substring(1)) + "[]";
      case 'L' -> type.substring(1, type.length() - 1).replace('/', '.');
      default -> ClassDesc.ofDescriptor(type).displayName();
    };
  }

  private static void compare(String encoded, String actual, String expected) {
    if (!actual.equals(expected)) {
      throw new AssertionError(encoded + " reads \"" + actual + "\", not \"" + expected + "\"");
    }
  }
}
