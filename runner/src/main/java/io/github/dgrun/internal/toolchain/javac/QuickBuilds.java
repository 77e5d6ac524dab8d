package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Has the JVM that compiles other Java tests build a jtreg test that asks nothing of javac. Only a
 * silent success is taken from there.
 */
final class QuickBuilds {
  private final ToolchainContext context;
  private final JavaSettings settings;
  private final Supplier<Javac> javac;
  private final Once<JavacOptions> runOptions;
  private final Once<Boolean> suitsRun = new Once<>(this::suitsRun);

  QuickBuilds(ToolchainContext context, JavaSettings settings, Supplier<Javac> javac) {
    this.context = context;
    this.settings = settings;
    this.javac = javac;
    runOptions = new Once<>(() -> JavacOptions.of(settings.javacFlags(), List.of()));
  }

  private boolean suitsRun() {
    JavacOptions options = runOptions.get();
    Libraries libraries = Libraries.of(settings.classPath(), List.of());
    return !context.shortcuts().plain()
        && JvmFlags.leaveJdkAlone(settings.jvmFlags())
        && !Jdk.isSteeredBy(context.rules().environment())
        && options.arePortable()
        && options.classPath().isEmpty()
        && !options.callForeignCode()
        && !libraries.offerProcessors()
        && !libraries.offerPlugins();
  }

  /** Whether it is the first build of one class, with no library, module or option. */
  boolean suits(JavaWork.Compile work, Path output) {
    JavaWork.Setting setting = work.setting();
    return work.sources().size() == 1
        && work.sources().get(0).unless().isPresent()
        && work.classPath().equals(List.of(work.sourcePath().get(0), work.output()))
        && Stream.of(work.options(), setting.modules(), setting.opens(), setting.kits())
            .allMatch(List::isEmpty)
        && !setting.preview()
        && Objects.requireNonNull(output.toFile().list()).length == 0
        && suitsRun.get();
  }

  /** If this says that it has not built the class, it has left the output folder empty. */
  boolean build(JavaWork.Compile work, Path output, Path folder, Duration timeout) {
    // A warm compiler does not read a class again, so no tracer would see who needs it.
    CompileServer.Verb verb =
        context.shortcuts().incremental()
            ? CompileServer.Verb.COMPILE
            : CompileServer.Verb.COMPILE_WARM;
    String own = work.sourcePath().get(0);
    List<String> request =
        Lists.concat(
            List.of(verb.name(), "-d", output.toString(), "-proc:none"),
            List.of("-cp", Jdk.join(Lists.concat(List.of(Path.of(own)), settings.classPath()))),
            List.of("-sourcepath", own),
            runOptions.get().words(),
            List.of("--", work.sources().get(0).file().toString()));
    Runnable empty =
        () -> {
          Disk.deleteTree(output);
          Disk.createFolder(output);
        };
    Resident.Reply reply =
        javac.get().ask(request, CompileServer.Mode.SHARED, List.of(), folder, timeout, empty);
    boolean built =
        reply instanceof Resident.Answered
            && reply.exit().succeeded()
            && reply.output().text().isEmpty();
    if (!built) {
      empty.run();
    }
    return built;
  }
}
