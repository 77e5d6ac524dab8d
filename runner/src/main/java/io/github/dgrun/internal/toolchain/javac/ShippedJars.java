package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.testlib.Verify;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The classes that other JVMs need, cut out of whatever jar dgrun runs from, so that they see
 * nothing else that is in it.
 */
record ShippedJars(Path testlib, Path guest) {
  static ShippedJars unpack(Path folder) {
    return new ShippedJars(
        cut(Verify.class, folder.resolve("dgrun-testlib.jar")),
        cut(CompileServer.class, folder.resolve("dgrun-guest.jar")));
  }

  /** The jar or folder that a class of dgrun comes from. */
  static Path origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException | RuntimeException e) {
      throw new CannotRunException("cannot find the jar of " + type.getName() + ": " + e, e);
    }
  }

  /** Copies the package of a class, and those below it. */
  private static Path cut(Class<?> member, Path jar) {
    String prefix = member.getPackageName().replace('.', '/') + "/";
    Disk.replace(
        jar,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          zip.setLevel(Deflater.NO_COMPRESSION);
          for (String name : names(origin(member), prefix)) {
            try (InputStream in = member.getResourceAsStream("/" + name)) {
              if (in != null && name.endsWith(".class")) {
                zip.putNextEntry(new ZipEntry(name));
                in.transferTo(zip);
              }
            }
          }
          zip.close();
        });
    return jar;
  }

  private static List<String> names(Path origin, String prefix) throws IOException {
    if (Files.isDirectory(origin)) {
      try (Stream<Path> files = Files.walk(origin.resolve(prefix))) {
        return files
            .map(file -> origin.relativize(file).toString().replace(File.separatorChar, '/'))
            .toList();
      }
    }
    try (ZipFile zip = new ZipFile(origin.toFile())) {
      return zip.stream().map(ZipEntry::getName).filter(name -> name.startsWith(prefix)).toList();
    }
  }
}
