package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer.Mode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One compilation, into {@code classes} and {@code generated} below its folder.
 *
 * @param caseText what is compiled in place of the first source's text
 */
record JavacCall(
    Action action,
    List<Path> sources,
    JavacOptions options,
    Libraries libraries,
    ModuleLayout modules,
    Path folder,
    Duration timeout,
    Optional<byte[]> caseText) {
  static final String PREVIEW = "--enable-preview";
  private static final String NO_CAP = Integer.toString(Integer.MAX_VALUE);

  JavacCall withText(Optional<byte[]> text) {
    return new JavacCall(action, sources, options, libraries, modules, folder, timeout, text);
  }

  static Path classes(Path folder) {
    return folder.resolve("classes");
  }

  /** It exists only if there were processors to run. */
  static Path generated(Path folder) {
    return folder.resolve("generated");
  }

  /** What the sources are compiled against, and what they then run with, modules included. */
  List<Path> classPath() {
    return Lists.concat(options.classPath(), libraries.classPath());
  }

  private boolean runsForeignCode() {
    return options.callForeignCode()
        || libraries.offerPlugins()
        || (libraries.offerProcessors() && !options.forbidProcessors())
        || !options.classPath().isEmpty()
        || action == Action.PREPROCESS;
  }

  /** A build without a program, whose command is the one that does the same by hand. */
  Build run(Javac javac, Jdk jdk, CompileServer.Verb compile) {
    long start = System.nanoTime();
    Mode mode = mode();
    List<String> arguments = jdk.forJavac(arguments());
    List<String> files = sources.stream().map(file -> readable(file).toString()).toList();
    CompileServer.Verb verb =
        action == Action.LINK
            ? CompileServer.Verb.LINK
            : mode == Mode.SHARED ? compile : CompileServer.Verb.COMPILE;
    createOutput();
    Resident.Reply reply =
        javac.ask(
            Lists.concat(List.of(verb.name()), arguments, List.of("--"), files),
            mode,
            Lists.concat(options.jvmOptions(), loadsPreview() ? List.of(PREVIEW) : List.of()),
            folder,
            timeout,
            this::emptyOutput);
    String text = options.withoutIdleFlags(Platform.withPlainLineEnds(reply.output().text()));
    for (int i = 0; i < files.size(); i++) {
      text = text.replace(files.get(i), sources.get(i).toString());
    }
    List<String> jvm =
        Lists.concat(
            options.has("-Xplugin") && !jdk.isJava8() ? Javac.OPEN_COMPILER : List.of(),
            options.jvmOptions());
    List<String> byHand =
        Lists.concat(
            List.of(jdk.tool("javac")),
            jvm.stream().map(option -> "-J" + option).toList(),
            arguments,
            caseText.isPresent() ? files : sources.stream().map(Path::toString).toList());
    Command command = ToolchainContext.command(byHand, folder, timeout);
    Output output = new Output(text.stripLeading(), reply.output().whole());
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return new Build(
        new Finished(command, reply.exit(), output, elapsed, 0), fault(reply), Optional.empty());
  }

  private boolean loadsPreview() {
    return action == Action.LINK && options.has(PREVIEW);
  }

  private Mode mode() {
    if (!options.arePortable() || loadsPreview()) {
      return Mode.SINGLE;
    } else if (!runsForeignCode()) {
      return Mode.SHARED;
    }
    // A processor may read the files that the test's folder starts with.
    boolean empty = Objects.requireNonNullElse(folder.toFile().list(), new String[0]).length == 0;
    return empty ? Mode.SERIAL : Mode.SINGLE;
  }

  private List<String> arguments() {
    List<String> words = new ArrayList<>();
    List<Path> compiledAgainst = modules.compileClassPath(classPath());
    words.addAll(List.of("-d", classes(folder).toString(), "-cp", Jdk.join(compiledAgainst)));
    words.addAll(modules.javacOptions());
    words.addAll(List.of("-encoding", "UTF-8", "-Xmaxerrs", NO_CAP, "-Xmaxwarns", NO_CAP));
    if (runsForeignCode()) {
      // Since JDK 23, processors on the class path run only if it is named as their path.
      List<Path> path =
          Lists.concat(options.processorPath(), libraries.processorPath(), classPath());
      words.addAll(List.of("-s", generated(folder).toString(), "-processorpath", Jdk.join(path)));
    } else if (!options.has("-proc:") && !options.has("-A")) {
      words.add("-proc:none");
    }
    words.addAll(options.words());
    if (action == Action.PREPROCESS) {
      words.add("-proc:only");
    }
    return words;
  }

  private void createOutput() {
    Disk.createFolder(classes(folder));
    if (runsForeignCode()) {
      Disk.createFolder(generated(folder));
    }
  }

  private void emptyOutput() {
    Disk.deleteTree(classes(folder));
    Disk.deleteTree(generated(folder));
    createOutput();
  }

  /** The file, or a copy: of one case, or without the byte-order mark that javac would refuse. */
  private Path readable(Path file) {
    byte[] bytes = Disk.head(file, Integer.MAX_VALUE);
    Optional<byte[]> own = caseText.filter(any -> file.equals(sources.get(0)));
    if (own.isEmpty() && (!options.readUtf8() || !Text.hasMark(bytes))) {
      return file;
    }
    Path copy = folder.resolve("source" + sources.indexOf(file)).resolve(file.getFileName());
    Disk.replace(copy, own.orElseGet(() -> Text.withoutMark(bytes)));
    return copy;
  }

  private static Optional<String> fault(Resident.Reply reply) {
    if (!(reply.exit() instanceof Exit.Status status)) {
      return Optional.of(reply.exit().describe());
    } else if (reply instanceof Resident.Unanswered) {
      return Optional.of(status.describe() + " before it had finished");
    } else if (status.code() == CompileServer.REFUSED) {
      return Optional.of("refused its options");
    }
    return status.code() > 1 ? Optional.of("crashed") : Optional.empty();
  }
}
