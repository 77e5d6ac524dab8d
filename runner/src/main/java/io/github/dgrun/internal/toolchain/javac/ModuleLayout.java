package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.Lists;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Which of one test's libraries are modules, and the module that the test itself is, if any. */
record ModuleLayout(List<Path> modulePath, Optional<OwnModule> own) {
  static final ModuleLayout NONE = new ModuleLayout(List.of(), Optional.empty());

  /**
   * What a test's {@code module-info.java} declares.
   *
   * @param caller the module from which testlib calls its {@code main}
   */
  record OwnModule(String name, String caller) {}

  List<Path> compileClassPath(List<Path> all) {
    return all.stream().filter(entry -> !modulePath.contains(entry)).toList();
  }

  List<Path> runClassPath(Path classes, List<Path> all) {
    return Lists.concat(own.isPresent() ? List.of() : List.of(classes), compileClassPath(all));
  }

  List<String> javacOptions() {
    return modulePath.isEmpty()
        ? List.of()
        : Lists.concat(
            List.of("--module-path", Jdk.join(modulePath)),
            own.isPresent() ? List.of() : List.of("--add-modules", "ALL-MODULE-PATH"));
  }

  /** The main class's name has slashes. */
  List<String> jvmOptions(Path classes, String mainClass) {
    if (own.isEmpty()) {
      return javacOptions();
    }
    String home = mainClass.substring(0, Math.max(0, mainClass.lastIndexOf('/'))).replace('/', '.');
    return List.of(
        "--module-path",
        Jdk.join(Lists.concat(List.of(classes), modulePath)),
        "--add-modules",
        own.get().name(),
        "--add-opens",
        own.get().name() + "/" + home + "=" + own.get().caller());
  }
}
