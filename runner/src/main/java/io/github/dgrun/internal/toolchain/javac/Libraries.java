package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.javac.guest.Loaders;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/**
 * The compiled code that every test has.
 *
 * @param offerProcessors whether javac would find a processor there by itself
 * @param offerPlugins whether it would find a plugin
 */
record Libraries(
    List<Path> classPath, List<Path> processorPath, boolean offerProcessors, boolean offerPlugins) {
  static Libraries of(List<Path> classPath, List<Path> processorPath) {
    try (URLClassLoader loader = Loaders.over(Lists.concat(processorPath, classPath))) {
      return new Libraries(
          classPath,
          processorPath,
          loader.findResource("META-INF/services/javax.annotation.processing.Processor") != null,
          loader.findResource("META-INF/services/com.sun.source.util.Plugin") != null);
    } catch (IOException e) {
      throw new CannotRunException(
          "cannot read the class path: " + CannotRunException.describe(e), e);
    }
  }
}
