package io.github.dgrun.testlib;

import java.io.File;
import java.lang.reflect.Proxy;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;

/** Finds the code that called into this library. */
final class Callers {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private Callers() {}

  static StackWalker.StackFrame frame() {
    return WALKER
        .walk(frames -> frames.filter(frame -> !isOurs(frame.getDeclaringClass())).findFirst())
        .orElseThrow();
  }

  /** The caller as a stack trace shows it, which an IDE turns into a link. */
  static String place() {
    StackWalker.StackFrame frame = frame();
    return frame.getClassName() + "." + frame.getMethodName() + "(" + fileAndLine(frame) + ")";
  }

  static String fileAndLine(StackWalker.StackFrame frame) {
    String file = Objects.requireNonNullElse(frame.getFileName(), frame.getClassName());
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
      return Optional.of(Path.of(url.toURI()));
    } catch (URISyntaxException | IllegalArgumentException unescaped) {
      return Optional.of(new File(url.getPath()).toPath());
    }
  }

  private static boolean isOurs(Class<?> type) {
    return Proxy.isProxyClass(type)
        || (type.getPackageName().equals(Callers.class.getPackageName())
            && type.getProtectionDomain().equals(Callers.class.getProtectionDomain()));
  }
}
