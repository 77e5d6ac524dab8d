package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.cache.Key;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Builds in two stages what a suite's own Tcl asks for in one command. The source is always
 * compiled, since the compiler is often what is under test. An unchanged object is not linked
 * again.
 */
public final class CommandStages {
  private static final String OBJECT = ".dgrun-0.o";
  private static final Pattern SOURCE = Pattern.compile("[^-].*\\.(c|cc|cpp|cxx|C)");
  private static final Pattern LOCAL_PART = Pattern.compile("(\\./)?[^-/][^/]*\\.[oa]");
  private static final Pattern CHOOSES_LINKER =
      Pattern.compile("-(B|m|fuse-ld=|-sysroot|-target).*");

  /** With these, the linker reads files of the working folder that the command does not name. */
  private static final Pattern READS_FOLDER =
      Pattern.compile("(-L|--?version-script=)[^/].*|[^-/].*");

  private final Cache cache;
  private final Path scratch;
  private final LinkRecord record;
  private final Map<List<String>, Once<Optional<CommandLinker>>> linkers =
      new ConcurrentHashMap<>();
  private final Map<Path, Boolean> intermediate = new ConcurrentHashMap<>();
  private final AtomicInteger reused = new AtomicInteger();

  public CommandStages(Cache cache, Path scratch) {
    this.cache = cache;
    this.scratch = scratch;
    record = new LinkRecord(cache, scratch);
  }

  /** How many links have been spared. */
  public int reused() {
    return reused.get();
  }

  /**
   * The build, if both stages succeeded in silence. Otherwise it must be made plainly.
   *
   * @param environment all of the command's variables
   */
  public Optional<Finished> build(
      Command command, Map<String, String> environment, Function<Command, Finished> compiler) {
    List<String> words =
        new ArrayList<>(command.arguments().subList(1, command.arguments().size()));
    int goal = words.indexOf("-o");
    if (goal < 0 || goal == words.size() - 1) {
      return Optional.empty();
    }
    Path product = command.folder().resolve(words.get(goal + 1)).normalize();
    words.subList(goal, goal + 2).clear();
    List<String> sources =
        KnownOptions.joined(words).stream().filter(SOURCE.asMatchPredicate()).toList();
    List<String> options =
        KnownOptions.joined(words).stream().filter(SOURCE.asMatchPredicate().negate()).toList();
    if (sources.size() != 1 || !command.folder().equals(product.getParent()) || !suit(options)) {
      return Optional.empty();
    }
    Map<String, String> variables = new TreeMap<>(environment);
    variables
        .keySet()
        .removeIf(
            name -> !StagedBuilds.TOOL_VARIABLE.matcher(name).matches() && !name.endsWith("PATH"));
    List<String> driver =
        Lists.concat(
            command.arguments().subList(0, 1),
            options.stream().filter(CHOOSES_LINKER.asMatchPredicate()).toList());
    try {
      return linkers
          .computeIfAbsent(
              Lists.concat(driver, List.of(variables.toString())),
              unused -> new Once<>(() -> CommandLinker.of(command.withArguments(driver))))
          .get()
          .flatMap(
              linker ->
                  new Program(command, sources.get(0), options, product, variables, linker)
                      .build(compiler));
    } finally {
      List.of(OBJECT, LinkRecord.FILE)
          .forEach(name -> Disk.deleteFile(command.folder().resolve(name)));
    }
  }

  private boolean suit(List<String> options) {
    return KnownOptions.haveListedInputs(options, List.of())
        && Lists.concat(options, KnownOptions.linkerWords(options)).stream()
            .noneMatch(
                word ->
                    StagedBuilds.UNSUITED.matcher(word).matches()
                        || word.contains(scratch.toString())
                        || (READS_FOLDER.matcher(word).matches()
                            && !LOCAL_PART.matcher(word).matches()));
  }

  /** The linker would have the compiler finish such an object. */
  private static boolean needsCompiler(Path file) {
    return file.toString().matches(".*\\.[oa]") && ToolFiles.bytes(file).contains(".gnu.lto_");
  }

  private final class Program {
    private final Command command;
    private final String source;
    private final List<String> options;
    private final Path product;
    private final Map<String, String> variables;
    private final CommandLinker linker;

    Program(
        Command command,
        String source,
        List<String> options,
        Path product,
        Map<String, String> variables,
        CommandLinker linker) {
      this.command = command;
      this.source = source;
      this.options = options;
      this.product = product;
      this.variables = variables;
      this.linker = linker;
    }

    Optional<Finished> build(Function<Command, Finished> compiler) {
      List<String> compiling =
          options.stream()
              .filter(
                  word ->
                      !StagedBuilds.FOR_LINKER.matcher(word).matches()
                          && !LOCAL_PART.matcher(word).matches())
              .toList();
      Finished compiled =
          compiler.apply(
              UnnamedFolder.of(command)
                  .withArguments(
                      Lists.concat(
                          List.of(command.arguments().get(0), source),
                          compiling,
                          List.of("-c", "-o", OBJECT))));
      return Optional.of(compiled)
          .filter(Finished::clean)
          .flatMap(first -> link(command.timeout().minus(first.elapsed())))
          .map(
              taken ->
                  new Finished(
                      command,
                      new Exit.Status(0),
                      Output.EMPTY,
                      taken.plus(compiled.elapsed()),
                      0));
    }

    /** Gives the time that it took. */
    private Optional<Duration> link(Duration limit) {
      List<Path> parts =
          Lists.concat(List.of(OBJECT), options, KnownOptions.linkerWords(options)).stream()
              .filter(LOCAL_PART.asMatchPredicate())
              .map(command.folder()::resolve)
              .toList();
      Key key =
          new Key(
              "hosted program " + command.line().replace(command.folder().toString(), ""),
              Map.of(
                  "the linker",
                  linker.toString(),
                  "the objects",
                  parts.stream().map(Digests::now).toList().toString()),
              variables);
      Optional<Cache.Entry> kept = cache.find(key);
      if (kept.isPresent()) {
        kept.get().writeTo(product);
        product.toFile().setExecutable(true, false);
        reused.incrementAndGet();
        return Optional.of(Duration.ZERO);
      }
      List<String> words =
          command.arguments().stream().map(word -> word.equals(source) ? OBJECT : word).toList();
      Finished linked =
          Processes.run(
              command
                  .withArguments(Lists.concat(words, List.of(LinkRecord.OPTION)))
                  .withTimeout(limit));
      if (!linked.clean()) {
        Disk.deleteFile(product);
        return Optional.empty();
      }
      record
          .read(command.folder(), linker.tools(), options, linker.libraryPath())
          .filter(
              inputs ->
                  parts.stream().noneMatch(CommandStages::needsCompiler) && isFinished(inputs))
          .ifPresent(inputs -> cache.put(key, inputs.stayingIf(true), product));
      return Optional.of(linked.elapsed());
    }

    private boolean isFinished(Inputs inputs) {
      return inputs.shared().stream()
          .noneMatch(file -> intermediate.computeIfAbsent(file, CommandStages::needsCompiler));
    }
  }
}
