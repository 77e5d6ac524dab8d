package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes and holds the precompiled headers of one pass, for both formats. A header stands for the
 * lines that some tests begin with.
 */
final class PrefixHeaders {
  /** A test can turn on any warning for itself, whatever its options. */
  static final Pattern ENABLES_WARNING = Pattern.compile("diagnostic\\s+(warning|error)");

  private static final int MAX_HEADERS = 8 + Runtime.getRuntime().availableProcessors();
  private static final long DISK_LIMIT = 1536L << 20;

  /**
   * What {@link PrefixCheck} cannot see: through a prefix each header lies one level deeper, and
   * the preprocessor keeps some pragmas to itself.
   */
  private static final Pattern UNCHECKED =
      Pattern.compile(
          "__INCLUDE_LEVEL__|GCC\\s+poison|include_alias|clang\\s+(poison|deprecated|final|restrict_expansion|max_tokens)");

  /** Clang forgets these marks on the macros of a precompiled header, so they are made again. */
  private static final Pattern MARK_ON_MACRO =
      Pattern.compile(
          "pragma[ \\t]+clang[ \\t]+(deprecated|final|restrict_expansion)[ \\t]*\\([ \\t]*(\\w+)");

  /**
   * What a header is made from.
   *
   * @param compiler the tests' command, without any source or output
   */
  record Recipe(
      Command compiler, Language language, Compiler.Family family, List<PrefixLine> lines) {
    Command command(Path source, List<String> more, Path folder) {
      List<String> input =
          List.of("-x", language == Language.C ? "c-header" : "c++-header", source.toString());
      return compiler.in(folder).withArguments(Lists.concat(compiler.arguments(), input, more));
    }
  }

  private record Header(Path file, Optional<Path> marks, OnceHeaders once) {
    Path precompiled() {
      return Path.of(file + ".gch");
    }
  }

  private final Path scratch;
  private final Actions actions;
  private final Consumer<Event> events;

  /** The one used last comes last. */
  private final Map<Object, Header> ready = new LinkedHashMap<>(MAX_HEADERS, 1, true);

  PrefixHeaders(Path scratch, Actions actions, Consumer<Event> events) {
    this.scratch = scratch;
    this.actions = actions;
    this.events = events;
  }

  /**
   * Makes a header, and holds it under the key if it compiles without a message.
   *
   * @param remark ends its name in the log
   * @return false if these lines could change what a test's build says
   */
  boolean makeIfSafe(Object key, Recipe recipe, String remark) {
    Workspace workspace = actions.in(scratch.resolve("header-" + Disk.uniqueName()));
    workspace.markAsAccelerator();
    Optional<List<Path>> sources = sourcesIfSafe(recipe, workspace);
    if (sources.isEmpty()) {
      return false;
    }
    Path file = workspace.folder().resolve("prefix.h");
    Disk.replace(file, PrefixLine.source(recipe.lines()));
    Command command = recipe.command(file, List.of("-c", "-o", "prefix.h.gch"), workspace.folder());
    Finished built = workspace.run(Task.of(Task.Kind.UNKEPT, command));
    String purpose = "header " + PrefixLine.describe(recipe.lines()) + remark;
    events.accept(new Event.Prepared(purpose, Step.of(Step.Purpose.BUILD, built)));
    if (built.clean()) {
      hold(
          key,
          new Header(
              file, marks(recipe, sources.get(), file), OnceHeaders.among(sources.get(), recipe)));
    } else {
      Disk.deleteTree(workspace.folder());
    }
    return true;
  }

  /** The files that the lines include, if a test can read the lines again to no effect. */
  private static Optional<List<Path>> sourcesIfSafe(Recipe recipe, Workspace workspace) {
    Path folder = workspace.folder();
    Path twice = folder.resolve(PrefixCheck.MARK + ".h");
    String source = PrefixLine.source(recipe.lines());
    Disk.replace(twice, source + PrefixCheck.MARK + "\n" + source);
    List<String> options = Lists.concat(PrefixCheck.OPTIONS, List.of("-MD", "-MF", "headers"));
    Finished read =
        workspace.run(Task.of(Task.Kind.UNKEPT, recipe.command(twice, options, folder)));
    if (!read.succeeded()
        || !read.output().whole()
        || !PrefixCheck.passes(read.text())
        || PrefixCheck.mayHidePrivateFields(recipe, twice)) {
      return Optional.empty();
    }
    return Optional.of(OnceHeaders.inRules(Text.read(folder.resolve("headers")), folder))
        .filter(files -> files.stream().noneMatch(file -> escapesTheCheck(file, recipe)));
  }

  private static boolean escapesTheCheck(Path file, Recipe recipe) {
    if (file.startsWith("/usr/include") || OwnAsserts.isHeader(file)) {
      return false;
    }
    String text = Text.read(file);
    return UNCHECKED.matcher(text).find()
        && (recipe.family() != Compiler.Family.CLANG
            || UNCHECKED.matcher(MARK_ON_MACRO.matcher(text).replaceAll("")).find());
  }

  /**
   * A file that marks each macro which the sources may have marked. One mark too many can only give
   * a message, after which the test is built plainly.
   */
  private static Optional<Path> marks(Recipe recipe, List<Path> sources, Path header) {
    String marks =
        sources.stream()
            .filter(any -> recipe.family() == Compiler.Family.CLANG)
            .flatMap(file -> MARK_ON_MACRO.matcher(Text.read(file)).results())
            .map(
                mark ->
                    "#ifdef %2$s\n#pragma clang %1$s(%2$s)\n#endif\n"
                        .formatted(mark.group(1), mark.group(2)))
            .distinct()
            .collect(Collectors.joining());
    Optional<Path> file =
        Optional.of(header.resolveSibling("marks.h")).filter(any -> !marks.isEmpty());
    file.ifPresent(place -> Disk.replace(place, marks));
    return file;
  }

  private synchronized void hold(Object key, Header header) {
    ready.put(key, header);
    while (ready.size() > MAX_HEADERS
        || ready.values().stream().mapToLong(one -> one.precompiled().toFile().length()).sum()
            > DISK_LIMIT) {
      // A build that has just been given it reads the plain header instead.
      Disk.deleteFile(ready.remove(ready.keySet().iterator().next()).precompiled());
    }
  }

  synchronized boolean has(Object key) {
    return ready.containsKey(key);
  }

  /**
   * The flags that give a test this header. It does not wait for one: building plainly is quicker.
   */
  Optional<List<String>> flags(Object key, Path test, Path workingFolder) {
    return held(key)
        .filter(header -> !header.once().mayHideCopyFrom(test, workingFolder))
        .map(
            header ->
                Stream.concat(Stream.of(header.file()), header.marks().stream())
                    .flatMap(file -> Stream.of("-include", file.toString()))
                    .toList());
  }

  private synchronized Optional<Header> held(Object key) {
    return Optional.ofNullable(ready.get(key));
  }
}
