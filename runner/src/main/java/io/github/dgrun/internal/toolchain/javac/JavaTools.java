package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** One variation's JDK, flags and libraries, as tests and probes both use them. */
final class JavaTools implements AutoCloseable {
  final JavaSettings settings;
  final Jdk jdk;
  final Javac javac;
  final Launcher launcher;
  private final ToolchainContext context;
  private final Path testlib;
  private final Once<JdkFacts> facts;
  private final Once<ModulePaths> modules;
  private final List<Path> supportSources;
  private final Once<Libraries> givenLibraries = new Once<>(this::findGiven);
  private final Once<Libraries> libraries = new Once<>(this::compileSupport);

  JavaTools(ToolchainContext context, JavaSettings given) {
    this.context = context;
    settings = given.after(context);
    jdk = Jdk.at(settings.jdk());
    Path guest = ShippedJars.guest(context.cache());
    javac = new Javac(context, jdk, guest);
    javac.startEarly();
    testlib = ShippedJars.testlib(context.cache());
    launcher = new Launcher(context, jdk, List.of(guest, testlib), settings);
    modules = new Once<>(() -> new ModulePaths(settings, testlib));
    facts = new Once<>(() -> JdkFacts.ask(javac, jdk));
    supportSources =
        List.copyOf(
            FileTree.matching(context.suite(), context.profile().java().support()).values());
  }

  JdkFacts facts() {
    return facts.get();
  }

  Libraries libraries() {
    return libraries.get();
  }

  /** All that dgrun itself reads or decides for a test, since no tracer sees that. */
  String identity(List<Path> sources, List<String> javacOptions, List<String> jvmOptions) {
    Path noFolder = context.scratch().resolve("none");
    JavacOptions all =
        JavacOptions.of(
            settings.javacFlags(), OptionPaths.ofTest(javacOptions, sources.get(0), noFolder));
    return List.of(
            jdk.home(),
            settings,
            supportSources,
            givenLibraries.get(),
            all,
            modules.get().layout(sources, all),
            OptionPaths.ofTest(jvmOptions, sources.get(0), noFolder))
        .toString();
  }

  private Libraries findGiven() {
    settings.requireLibraries();
    return Libraries.of(
        Lists.concat(settings.classPath(), List.of(testlib)), settings.processorPath());
  }

  private Libraries compileSupport() {
    Libraries given = givenLibraries.get();
    if (supportSources.isEmpty()) {
      return given;
    }
    Path folder = Disk.createFolder(context.scratch().resolve("java-support"));
    Build build =
        compile(
            new JavacCall(
                Action.COMPILE,
                supportSources,
                JavacOptions.of(settings.javacFlags(), List.of()),
                given,
                ModuleLayout.NONE,
                folder,
                context.rules().timeout(),
                Optional.empty()));
    context.logged("support classes", build.compiler());
    if (build.fault().isPresent() || !build.compiler().succeeded()) {
      throw new CannotRunException(
          "cannot build the suite's support classes: javac %s\n%s"
              .formatted(build.fault().orElse("said:"), build.compiler().output().excerpt())
              .strip());
    }
    return Libraries.of(
        Lists.concat(List.of(JavacCall.classes(folder)), given.classPath()), given.processorPath());
  }

  /** The first source is the one that holds {@code main}. */
  JavacCall call(
      Action action, List<Path> sources, List<String> options, Path folder, Duration timeout) {
    JavacOptions all =
        JavacOptions.of(settings.javacFlags(), OptionPaths.ofTest(options, sources.get(0), folder));
    return new JavacCall(
        action,
        sources,
        all,
        libraries(),
        modules.get().layout(sources, all),
        folder,
        timeout,
        Optional.empty());
  }

  Build compile(JavacCall call) {
    // javac may be given a copy of a source.
    context.addInputs(call.folder(), context.actions().reading(call.sources()));
    return call.run(javac, jdk, CompileServer.Verb.COMPILE);
  }

  /**
   * Compiles more quickly, but the classes may differ in their bytes from those of the javac
   * command.
   */
  Build compileWarm(JavacCall call) {
    // A warm compiler does not read a class again, so no tracer would see who needs it.
    return context.shortcuts().plain() || context.shortcuts().incremental()
        ? compile(call)
        : call.run(javac, jdk, CompileServer.Verb.COMPILE_WARM);
  }

  static List<ClassFile> classes(JavacCall call) {
    return ClassFile.below(JavacCall.classes(call.folder())).stream().map(ClassFile::read).toList();
  }

  Launcher.Program program(JavacCall call, List<ClassFile> classes, List<String> jvmOptions) {
    Path source = call.sources().get(0);
    String main =
        MainClass.of(
            classes,
            call.classPath(),
            source.getFileName().toString(),
            facts().mainRule(call.options()));
    Path own = JavacCall.classes(call.folder());
    return new Launcher.Program(
        source,
        main.replace('/', '.'),
        call.modules().runClassPath(own, call.classPath()),
        Lists.concat(
            call.modules().jvmOptions(own, main),
            call.options().has(JavacCall.PREVIEW) ? List.of(JavacCall.PREVIEW) : List.of(),
            OptionPaths.ofTest(jvmOptions, source, call.folder())),
        call.folder());
  }

  @Override
  public void close() {
    launcher.close();
    javac.close();
  }
}
