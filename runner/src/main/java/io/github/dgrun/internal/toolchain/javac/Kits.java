package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.UserFile;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.toolchain.javac.guest.Loaders;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds the jars that jtreg gives its tests. */
final class Kits {

  /** A class that shows a kit to be there, and the names of its jars in jtreg's {@code lib}. */
  private record Contents(String title, String witness, String jars) {}

  private final List<Path> classPath;
  private final Map<JavaWork.Kit, List<Path>> found = new ConcurrentHashMap<>();

  Kits(List<Path> classPath) {
    this.classPath = classPath;
  }

  /** None if the user's class path has the kit. */
  List<Path> jars(JavaWork.Kit kit) {
    return found.computeIfAbsent(kit, this::find);
  }

  private List<Path> find(JavaWork.Kit kit) {
    Contents contents =
        switch (kit) {
          case TESTNG ->
              new Contents("TestNG", "org/testng/TestNG.class", "testng|guice|jcommander|slf4j");
          case JUNIT -> new Contents("JUnit", "org/junit/", "junit|hamcrest");
          case ASMTOOLS -> new Contents("AsmTools", "org/openjdk/asmtools/Main.class", "asmtools");
        };
    try (URLClassLoader loader = Loaders.over(classPath)) {
      if (loader.findResource(contents.witness()) != null) {
        return List.of();
      }
      Optional<Path> lib =
          Stream.of(
                  Environment.find("JTREG_HOME").map(Path::of),
                  Environment.find("JT_HOME").map(Path::of),
                  Programs.find("jtreg").map(file -> UserFile.target(file).resolveSibling("..")))
              .flatMap(Optional::stream)
              .map(home -> home.resolve("lib").normalize())
              .filter(Files::isDirectory)
              .findFirst();
      List<Path> jars =
          (lib.isPresent() ? Disk.children(lib.get()) : List.<Path>of())
              .stream()
                  .filter(
                      jar -> jar.toFile().getName().matches("(" + contents.jars() + ").*\\.jar"))
                  .toList();
      if (jars.isEmpty()) {
        throw new BadTestException(
            "it needs %s; put that on the class path, or set JTREG_HOME to a jtreg that has it"
                .formatted(contents.title()));
      }
      return jars;
    } catch (IOException e) {
      throw new BadTestException("cannot look for " + contents.title() + ": " + e);
    }
  }
}
