package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.toolchain.javac.guest.ActionServer;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.testlib.Verify;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The classes that other JVMs need, cut out of whatever jar dgrun runs from, so that they see
 * nothing else that is in it.
 */
final class ShippedJars {
  private ShippedJars() {}

  static Path testlib(Cache cache) {
    return keep(Verify.class, cache, "testlib");
  }

  static Path guest(Cache cache) {
    return keep(CompileServer.class, cache, "guest");
  }

  /** They outlast the run, so that the commands in its log can be repeated. */
  private static Path keep(Class<?> member, Cache cache, String name) {
    try {
      byte[] bytes = cut(member);
      // Named after its contents, so that two versions of dgrun can share a cache.
      String digest = Digests.name(Digests.of(bytes));
      return cache.keep("java/" + name + "-" + digest.substring(0, 12) + ".jar", bytes);
    } catch (IOException e) {
      throw CannotRunException.io("unpack " + name + " from", Resources.origin(member), e);
    }
  }

  /** A jar of a class's package, and those below it. As a module, it has that package's name. */
  private static byte[] cut(Class<?> member) throws IOException {
    String prefix = member.getPackageName().replace('.', '/') + "/";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      zip.putNextEntry(entry(JarFile.MANIFEST_NAME));
      String manifest = "Manifest-Version: 1.0\nAutomatic-Module-Name: " + member.getPackageName();
      if (member == CompileServer.class) {
        manifest += "\nPremain-Class: " + ActionServer.class.getName();
      }
      zip.write((manifest + "\n").getBytes(StandardCharsets.UTF_8));
      for (Map.Entry<String, byte[]> file : classes(Resources.origin(member), prefix).entrySet()) {
        zip.putNextEntry(entry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static ZipEntry entry(String name) {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    return entry;
  }

  private static Map<String, byte[]> classes(Path origin, String prefix) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    if (Files.isDirectory(origin)) {
      for (String name : FileTree.matching(origin, List.of(prefix + "**/*.class")).keySet()) {
        classes.put(name, Files.readAllBytes(origin.resolve(name)));
      }
      return classes;
    }
    try (ZipFile zip = new ZipFile(origin.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith(prefix) && entry.getName().endsWith(".class")) {
          classes.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    return classes;
  }
}
