package io.github.dgrun.internal.toolchain.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A step that uses the JDK. Classes are written to folders below the test's own, whose place is
 * known only when it runs; {@link #FOLDER} stands for that in any text.
 */
public sealed interface JavaWork extends ScriptStep.Work {

  String FOLDER = "\u0005";

  /** Jars that come with jtreg, unless the user's class path has their like. */
  enum Kit {
    TESTNG,
    JUNIT,
    ASMTOOLS
  }

  /**
   * What all the steps of a test have in common.
   *
   * @param modules those that it needs
   * @param exports such as {@code java.base/sun.nio.ch}
   * @param ownJvm whether no step may share a JVM
   */
  record Setting(
      Map<String, String> properties,
      List<String> modules,
      List<String> exports,
      List<String> opens,
      boolean preview,
      boolean ownJvm,
      List<Kit> kits) {}

  Setting setting();

  @Override
  default boolean builds() {
    return !(this instanceof Run || this instanceof Shell);
  }

  /**
   * A file to compile.
   *
   * @param unless the class file, below the output folder, whose presence makes that needless
   */
  record Source(Path file, Optional<String> unless) {}

  /**
   * A run of javac. Its Java assembly sources, if it has any, go to AsmTools.
   *
   * @param sourcePath the test's own folder, and then its libraries
   * @param ofLibrary whether other tests are likely to ask for the same classes
   */
  record Compile(
      Setting setting,
      String output,
      List<String> sourcePath,
      List<String> classPath,
      List<String> options,
      List<Source> sources,
      boolean ofLibrary)
      implements JavaWork {}

  /** Deletes the class files that the globs match below a folder. */
  record Clean(Setting setting, String output, List<String> globs) implements JavaWork {}

  /**
   * Runs a class.
   *
   * @param framework none for its {@code main}
   * @param mayBeEmpty whether a class in which the framework finds no test is only a helper
   */
  record Run(
      Setting setting,
      Optional<Kit> framework,
      boolean mayBeEmpty,
      List<String> classPath,
      List<String> options,
      boolean ownJvm,
      String className,
      List<String> arguments)
      implements JavaWork {}

  /** Runs a Bourne shell script, which has the properties as variables. */
  record Shell(Setting setting, List<String> words) implements JavaWork {}
}
