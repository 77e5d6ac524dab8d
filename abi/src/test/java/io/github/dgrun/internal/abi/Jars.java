package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Builds real jars with javac. */
final class Jars {
  private Jars() {}

  /** Each source may hold several public classes. */
  static Path compile(Path classes, List<String> sources, String... options) throws IOException {
    DiagnosticCollector<JavaFileObject> messages = javac(classes, sources, options);
    assertThat(messages.getDiagnostics())
        .noneMatch(message -> message.getKind() == Diagnostic.Kind.ERROR);
    return classes;
  }

  /** Compiles those of the sources that are valid Java, and says which they are. */
  static Set<String> compileValid(Path classes, Collection<String> sources, Path classpath)
      throws IOException {
    Set<String> valid = new LinkedHashSet<>(sources);
    for (boolean dropped = true; dropped && !valid.isEmpty(); ) {
      dropped = false;
      for (Diagnostic<? extends JavaFileObject> message :
          javac(
                  classes,
                  List.copyOf(valid),
                  "-cp",
                  classpath.toString(),
                  "-Xmaxerrs",
                  "100000",
                  "-XDshould-stop.ifError=FLOW")
              .getDiagnostics()) {
        dropped |=
            message.getKind() == Diagnostic.Kind.ERROR
                && valid.remove(message.getSource().getCharContent(true).toString());
      }
    }
    return valid;
  }

  private static DiagnosticCollector<JavaFileObject> javac(
      Path classes, List<String> sources, String... options) throws IOException {
    List<JavaFileObject> files = new ArrayList<>();
    for (String source : sources) {
      boolean isModule = source.startsWith("module ");
      boolean isPackage = source.startsWith("@");
      files.add(
          new SimpleJavaFileObject(
              URI.create("string:///S" + files.size() + ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreErrors) {
              return source;
            }

            @Override
            public boolean isNameCompatible(String name, Kind kind) {
              return name.equals("module-info")
                  ? isModule
                  : !name.equals("package-info") || isPackage;
            }
          });
    }
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", Files.createDirectories(classes).toString()));
    arguments.addAll(List.of(options));
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    ToolProvider.getSystemJavaCompiler()
        .getTask(null, null, messages, arguments, null, files)
        .call();
    return messages;
  }

  /** Packs what is under {@code root/folder}. */
  static Path pack(Path jar, Path root, String folder) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(root.resolve(folder))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        out.putNextEntry(new ZipEntry(root.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  static Path build(Path folder, String name, String... sources) throws IOException {
    return pack(folder.resolve(name + ".jar"), compile(folder.resolve(name), List.of(sources)), "");
  }

  static void manifest(Path root, String line) throws IOException {
    Files.writeString(
        Files.createDirectories(root.resolve("META-INF")).resolve("MANIFEST.MF"),
        "Manifest-Version: 1.0\n" + line + "\n");
  }

  /** Runs a client on the JVM, and gives the error that stopped it from linking. */
  static Optional<LinkageError> run(String mainClass, Path... classpath) throws Exception {
    try (URLClassLoader loader = loader(classpath)) {
      return run(mainClass, loader);
    }
  }

  static Optional<LinkageError> run(String mainClass, ClassLoader loader) throws Exception {
    try {
      ((Callable<?>) loader.loadClass(mainClass).getConstructor().newInstance()).call();
      return Optional.empty();
    } catch (LinkageError e) {
      return Optional.of(e);
    }
  }

  static URLClassLoader loader(Path... classpath) throws IOException {
    URL[] urls = new URL[classpath.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = classpath[i].toUri().toURL();
    }
    return new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
  }

  static String client(String library, String body) {
    return "package client."
        + library
        + "; import "
        + library
        + ".*; public class Main implements java.util.concurrent.Callable<Object> {"
        + " public Object call() throws Exception { "
        + body
        + " return null; } }";
  }
}
