package io.github.dgrun.internal.toolchain.javac.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Compiles simple tests with a compiler that has already read the JDK's classes, which is most of
 * the work for a small file. It uses the pool that JShell and javac's own tests use, but does not
 * rely on that to forget a test: tests that share a compiler cannot name each other's classes, and
 * a compiler that has said anything that it might say only once is dropped.
 */
final class WarmCompiler {
  private static final String POOL = "com.sun.tools.javac.api.JavacTaskPool";

  /** The pool is no public API, so a later JDK's is not trusted unseen. */
  private static final int NEWEST_JDK = 25;

  /** Bounds the memory that a compiler gathers. */
  private static final int MAX_TESTS = 100;

  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern NOT_PLAIN_TEXT = Pattern.compile("[^\\s -~]|\\$|\\\\u");
  private static final Set<String> FOR_FILES = Set.of("-d", "-cp", "-sourcepath", "-encoding");
  private static final Set<String> WITH_VALUE =
      Set.of("-Xmaxerrs", "-Xmaxwarns", "-source", "--source", "-target", "--target");

  /**
   * These change what is written or warned of, and a test that is warned goes to a new compiler.
   */
  private static final Pattern HARMLESS =
      Pattern.compile("-(proc:none|parameters|g(:.*)?|Xlint(:.*)?|Werror|deprecation|nowarn)");

  /**
   * Errors in the source. The order within an intersection type depends on what was read, and so
   * does whether a package is known.
   */
  private static final Pattern REPEATABLE =
      Pattern.compile(
          "(?!.*(INT#|&|cant\\.access)).*:\\d+: error: (?!.*(package|pkg))"
              + ".* \\[compiler\\.err\\.\\S+\\]");

  private final JavaFileManager files;
  private final Set<String> earlierWords = new HashSet<>();
  private final Set<String> earlierClasses = new HashSet<>();
  private final Set<String> earlierPackages = new HashSet<>();
  private @Nullable JavaFileManager filesOfRelease;
  private @Nullable Object pool;
  private int tests;

  WarmCompiler(JavaFileManager files) {
    this.files = files;
  }

  /** javac's status; or none, and nothing printed or written, if a new compiler must decide. */
  OptionalInt compile(List<String> options, JavaFileObject source, PrintWriter out)
      throws IOException {
    String text = new String(Files.readAllBytes(Path.of(source.getName())), UTF_8);
    Set<String> words =
        WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    if (Runtime.version().feature() > NEWEST_JDK
        || NOT_PLAIN_TEXT.matcher(text).find()
        || source.getName().endsWith("package-info.java")
        || words.contains("module")
        || !Collections.disjoint(earlierClasses, words)) {
      return OptionalInt.empty();
    }
    List<String> forCompiler = new ArrayList<>(Messages.OPTIONS);
    String release = null;
    for (int i = 0; i < options.size(); i++) {
      String option = options.get(i);
      if (FOR_FILES.contains(option)) {
        files.handleOption(option, List.of(options.get(++i)).iterator());
      } else if (WITH_VALUE.contains(option) && i + 1 < options.size()) {
        forCompiler.addAll(List.of(option, options.get(++i)));
      } else if (option.equals("--release") && i + 1 < options.size()) {
        release = options.get(++i);
      } else if (HARMLESS.matcher(option).matches()) {
        forCompiler.add(option);
      } else {
        return OptionalInt.empty();
      }
    }
    if (release != null) {
      if (forCompiler.stream().anyMatch(word -> word.matches("--?(source|target)"))
          || !openRelease(release)) {
        return OptionalInt.empty();
      }
      forCompiler.addAll(List.of("-source", release, "-target", release));
    }
    Attempt attempt = new Attempt();
    boolean trusted = attempt.run(forCompiler, source) && isRepeatable(attempt);
    earlierWords.addAll(words);
    earlierClasses.addAll(attempt.declared);
    earlierPackages.add(attempt.home);
    if (!trusted || ++tests == MAX_TESTS) {
      pool = null;
      tests = 0;
      earlierWords.clear();
      earlierClasses.clear();
      earlierPackages.clear();
    }
    if (!trusted) {
      for (JavaFileObject made :
          files.list(StandardLocation.CLASS_OUTPUT, "", Set.of(JavaFileObject.Kind.CLASS), true)) {
        made.delete();
      }
      return OptionalInt.empty();
    }
    out.print(attempt.said);
    return OptionalInt.of(attempt.status);
  }

  /**
   * {@code --release} is a level and a file manager with that release's classes. A pooled compiler
   * cannot take the option twice, so it is given those two.
   */
  private boolean openRelease(String release) {
    if (filesOfRelease == null) {
      try {
        Object task =
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    Writer.nullWriter(),
                    files,
                    said -> {},
                    List.of("--release", release),
                    null,
                    null);
        Object context = task.getClass().getMethod("getContext").invoke(task);
        filesOfRelease =
            (JavaFileManager)
                context
                    .getClass()
                    .getMethod("get", Class.class)
                    .invoke(context, JavaFileManager.class);
      } catch (ReflectiveOperationException | IllegalArgumentException e) {
        // A new compiler says what is wrong with the release.
        return false;
      }
    }
    return true;
  }

  private boolean isRepeatable(Attempt attempt) throws IOException {
    for (String name : attempt.declared) {
      String full = attempt.home.isEmpty() ? name : attempt.home + "." + name;
      if (earlierWords.contains(name)
          || files.getJavaFileForInput(StandardLocation.CLASS_PATH, full, JavaFileObject.Kind.CLASS)
              != null) {
        return false;
      }
    }
    for (String imported : attempt.importedWhole) {
      // A package that only an earlier test made must not be there to import.
      if (!imported.equals(attempt.home)
          && earlierPackages.stream().anyMatch(made -> (made + ".").startsWith(imported + "."))
          && !files
              .list(StandardLocation.CLASS_PATH, imported, Set.of(JavaFileObject.Kind.CLASS), false)
              .iterator()
              .hasNext()) {
        return false;
      }
    }
    String said = attempt.said.toString();
    // A source found on the class path is compiled, and warned of, only for the first test.
    return attempt.sources == 1
        && said.isEmpty() == (attempt.status == 0)
        && said.lines().allMatch(REPEATABLE.asMatchPredicate());
  }

  /** One compilation, and the package, top-level classes and imports of its source. */
  private final class Attempt implements TaskListener {
    private final StringWriter said = new StringWriter();
    private final Messages messages = new Messages(new PrintWriter(said));
    private final Set<String> declared = new HashSet<>();
    private final Set<String> importedWhole = new HashSet<>();
    private String home = "";
    private int sources;
    private int status;

    /** Returns whether it came to an end. */
    boolean run(List<String> options, JavaFileObject source) {
      try {
        Class<?> pools = Class.forName(POOL);
        Class<?> workers = Class.forName(POOL + "$Worker");
        if (pool == null) {
          pool = pools.getConstructor(int.class).newInstance(1);
        }
        InvocationHandler work = (proxy, method, arguments) -> call((JavacTask) arguments[0]);
        pools
            .getMethod(
                "getTask",
                Writer.class,
                JavaFileManager.class,
                DiagnosticListener.class,
                Iterable.class,
                Iterable.class,
                Iterable.class,
                workers)
            .invoke(
                pool,
                said,
                Objects.requireNonNullElse(filesOfRelease, files),
                messages,
                options,
                null,
                List.of(source),
                Proxy.newProxyInstance(workers.getClassLoader(), new Class<?>[] {workers}, work));
        return true;
      } catch (ReflectiveOperationException e) {
        // If javac crashed, a new compiler will crash too and say why.
        return false;
      }
    }

    private int call(JavacTask task) {
      task.addTaskListener(this);
      messages.wordAs(task);
      status = Math.max(task.call() ? 0 : 1, messages.status());
      return status;
    }

    @Override
    public void finished(TaskEvent event) {
      if (event.getKind() == TaskEvent.Kind.PARSE) {
        sources++;
        home = Objects.toString(event.getCompilationUnit().getPackageName(), "");
        for (ImportTree line : event.getCompilationUnit().getImports()) {
          if (line.getQualifiedIdentifier() instanceof MemberSelectTree name
              && name.getIdentifier().contentEquals("*")) {
            importedWhole.add(name.getExpression().toString());
          }
        }
        for (Tree declaration : event.getCompilationUnit().getTypeDecls()) {
          if (declaration instanceof ClassTree type) {
            declared.add(type.getSimpleName().toString());
          }
        }
      }
    }
  }
}
