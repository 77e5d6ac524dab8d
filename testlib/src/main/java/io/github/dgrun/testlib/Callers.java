package io.github.dgrun.testlib;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the code that called into this library. */
final class Callers {
  private static final String OUR_PACKAGE = packageOf(Callers.class.getName());

  /** What stands between a call and its target: reflection, a lambda's class, a proxy. */
  private static final Pattern GO_BETWEEN =
      Pattern.compile(
          "(java\\.lang|jdk\\.internal|sun)\\.(reflect|invoke)\\..*|(.*\\.)?\\$Proxy\\d+");

  private Callers() {}

  static StackTraceElement frame() {
    return Stream.of(new Throwable().getStackTrace())
        .filter(frame -> !isOurs(frame.getClassName()))
        .findFirst()
        .orElseGet(() -> new StackTraceElement("an unknown class", "", null, -1));
  }

  /** The class of a frame, if the test's loader or this library's knows it. */
  static Optional<Class<?>> named(String name) {
    for (ClassLoader loader :
        Arrays.asList(
            Callers.class.getClassLoader(), Thread.currentThread().getContextClassLoader())) {
      try {
        return Optional.of(Class.forName(name, false, loader));
      } catch (ClassNotFoundException | LinkageError unknown) {
        // The other may know it.
      }
    }
    return Optional.empty();
  }

  static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  /** The caller as a stack trace shows it, which an IDE turns into a link. */
  static String place() {
    StackTraceElement frame = frame();
    return frame.getClassName() + "." + frame.getMethodName() + "(" + fileAndLine(frame) + ")";
  }

  static String fileAndLine(StackTraceElement frame) {
    String file = Objects.toString(frame.getFileName(), frame.getClassName());
    return frame.getLineNumber() > 0 ? file + ":" + frame.getLineNumber() : file;
  }

  /** The folder or jar that a class was loaded from. */
  static Optional<Path> origin(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(CodeSource::getLocation)
        .flatMap(Callers::localPath);
  }

  static Optional<Path> localPath(URL url) {
    if (!url.getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Paths.get(url.toURI()));
    } catch (URISyntaxException | IllegalArgumentException unescaped) {
      return Optional.of(new File(url.getPath()).toPath());
    }
  }

  private static boolean isOurs(String name) {
    return GO_BETWEEN.matcher(name).matches()
        || (packageOf(name).equals(OUR_PACKAGE)
            && named(name)
                .map(Class::getProtectionDomain)
                .equals(Optional.of(Callers.class.getProtectionDomain())));
  }
}
