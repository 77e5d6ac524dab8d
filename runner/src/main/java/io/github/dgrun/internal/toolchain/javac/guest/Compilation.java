package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** One run of javac, with a compiler context of its own. Its methods return javac's status. */
final class Compilation {
  private static final int OLDEST_WARM = 17;

  private final List<String> options;
  private final List<String> sources;
  private final FileManagers managers;
  private final PrintWriter out;

  Compilation(List<String> words, FileManagers managers, PrintWriter out) {
    options = words.subList(0, words.lastIndexOf("--"));
    sources = words.subList(options.size() + 1, words.size());
    this.managers = managers;
    this.out = out;
  }

  int compileWarm() throws IOException {
    OptionalInt status = OptionalInt.empty();
    if (sources.size() == 1 && CompileServer.FEATURE >= OLDEST_WARM) {
      try (FileManagers.Lease lease = managers.lease(options, new Messages(out))) {
        JavaFileObject file =
            lease.manager().getJavaFileObjectsFromStrings(sources).iterator().next();
        status = lease.warm().compile(options, withAnyClassName(file), out);
      }
    }
    return status.isPresent() ? status.getAsInt() : compile();
  }

  int compile() throws IOException {
    Messages messages = new Messages(out);
    messages.showColumns(options.contains(CompileServer.COLUMNS));
    List<String> all = new ArrayList<>(options);
    all.addAll(Messages.OPTIONS);
    try (FileManagers.Lease lease = managers.lease(options, messages)) {
      List<JavaFileObject> files = new ArrayList<>();
      for (JavaFileObject file : lease.manager().getJavaFileObjectsFromStrings(sources)) {
        files.add(withAnyClassName(file));
      }
      JavaCompiler.CompilationTask task;
      try {
        task =
            ToolProvider.getSystemJavaCompiler()
                .getTask(out, lease.manager(), messages, all, null, files);
      } catch (IllegalArgumentException e) {
        out.println("error: " + String.valueOf(e.getMessage()).replaceFirst("^error: ", ""));
        return CompileServer.REFUSED;
      }
      task.setLocale(Locale.ROOT);
      messages.wordAs(task);
      boolean succeeded = task.call();
      return Math.max(succeeded ? 0 : 1, messages.status());
    }
  }

  /** No class can be named after {@code 1.java}, so there a public one may have any name. */
  private static JavaFileObject withAnyClassName(JavaFileObject file) {
    String stem = new File(file.getName()).getName().replace(".java", "");
    if (SourceVersion.isName(stem) || stem.equals("module-info") || stem.equals("package-info")) {
      return file;
    }
    return new ForwardingJavaFileObject<JavaFileObject>(file) {
      @Override
      public boolean isNameCompatible(String name, Kind kind) {
        return kind == Kind.SOURCE && SourceVersion.isName(name);
      }
    };
  }

  int link() throws IOException {
    int status = compile();
    if (status != 0) {
      return status;
    }
    Path classes = Paths.get(valueOf("-d"));
    String classPath = classes + File.pathSeparator + valueOf("-cp");
    if (options.contains("--module-path")) {
      classPath += File.pathSeparator + valueOf("--module-path");
    }
    try (URLClassLoader loader =
            Loaders.over(Loaders.entries(classPath), ClassLoader.getSystemClassLoader());
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.sorted().toArray(Path[]::new)) {
        String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
        if (name.endsWith(".class") && !name.equals("module-info.class")) {
          status |= verify(name.substring(0, name.lastIndexOf('.')), loader);
        }
      }
    }
    return status;
  }

  @SuppressWarnings("ReturnValueIgnored")
  private int verify(String name, ClassLoader loader) {
    try {
      // Asking for members makes the JVM link the class, and runs none of its code.
      Class<?> type = Class.forName(name, false, loader);
      type.getDeclaredMethods();
      type.getDeclaredFields();
      return 0;
    } catch (ClassNotFoundException | LinkageError | SecurityException e) {
      out.println("error: cannot link " + name + ": " + Messages.oneLine(e.toString()));
      return 1;
    }
  }

  private String valueOf(String option) {
    return options.get(options.indexOf(option) + 1);
  }
}
