package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.javac.guest.Loaders;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The compiled code that every test has.
 *
 * @param offerProcessors whether javac would find a processor or a plugin there by itself
 */
record Libraries(List<Path> classPath, List<Path> processorPath, boolean offerProcessors) {
  static Libraries of(List<Path> classPath, List<Path> processorPath) {
    try (URLClassLoader loader = Loaders.over(Jdk.join(Lists.concat(processorPath, classPath)))) {
      return new Libraries(
          classPath,
          processorPath,
          Stream.of("javax.annotation.processing.Processor", "com.sun.source.util.Plugin")
              .anyMatch(service -> loader.findResource("META-INF/services/" + service) != null));
    } catch (IOException e) {
      throw new CannotRunException(
          "cannot read the class path: " + CannotRunException.describe(e), e);
    }
  }
}
