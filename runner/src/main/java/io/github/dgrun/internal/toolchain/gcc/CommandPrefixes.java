package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Precompiled prefixes for g++ commands that a suite's own Tcl has written. Their options are not
 * known beforehand, so a header is made once enough tests have shown that it would have served.
 */
public final class CommandPrefixes {
  private static final int USES_BEFORE_BUILDING = 3;
  private static final int MIN_STILL_TO_COME = 8;
  private static final int MAX_HEADERS = 10;

  /** Such a test looks at what the compiler says or writes, or at how long it takes. */
  private static final Pattern LOOKS_CLOSER =
      Pattern.compile(
          "no_pch|dg-(?!(do|options|additional-options|add-options|require-[\\w-]+|skip-if|xfail-run-if|timeout-factor|additional-files)\\s)");

  private record Key(List<String> start, List<PrefixLine> lines, String environment) {}

  private final Path scratch;
  private final Actions actions;
  private final Consumer<Event> events;
  private final Map<Path, List<PrefixLine>> prefixes = new HashMap<>();
  private final Map<List<PrefixLine>, Integer> toCome = new HashMap<>();
  private final Set<Path> begun = new HashSet<>();
  private final Map<Key, Integer> uses = new HashMap<>();
  private final Set<Key> tried = new HashSet<>();

  /** The one used last comes last. */
  private final Map<Key, Path> ready = new LinkedHashMap<>(MAX_HEADERS, 1, true);

  /** Reads the start of each test that may be built. */
  public CommandPrefixes(List<Path> tests, Path scratch, Actions actions, Consumer<Event> events) {
    this.actions = actions;
    this.scratch = scratch;
    this.events = events;
    for (Path test : tests) {
      String text =
          test.toString().endsWith(".cc") && Files.isRegularFile(test)
              ? Text.normalize(RawLines.bytesOf(test))
              : "no_pch";
      if (!LOOKS_CLOSER.matcher(text).find()
          && !PrecompiledPrefixes.ENABLES_WARNING.matcher(text).find()) {
        prefixes.put(test, SourcePrefix.of(test));
        starts(test).forEach(lines -> toCome.merge(lines, 1, Integer::sum));
      }
    }
  }

  /** The longest first. */
  private List<List<PrefixLine>> starts(Path test) {
    List<PrefixLine> all = prefixes.getOrDefault(test, List.of());
    return IntStream.iterate(all.size(), size -> size > 0, size -> size - 1)
        .mapToObj(size -> all.subList(0, size))
        .filter(lines -> lines.get(lines.size() - 1).text().startsWith(PrefixLine.INCLUDE))
        .toList();
  }

  /** The build, if a header served it and it gave no message. Otherwise it must be made plainly. */
  public Optional<Finished> build(Command command, Path test) {
    List<String> words = command.arguments();
    List<String> options =
        Option.split(words.subList(1, words.size())).stream()
            .filter(
                option ->
                    !option.get(0).equals(test.toString())
                        && !option.get(0).matches("-[oSc]|[^-].*\\.a")
                        && !Option.LINK_ONLY.is(option))
            .flatMap(List::stream)
            .toList();
    if (!words.contains(test.toString()) || !Option.PRECOMPILABLE.isAllOf(options)) {
      return Optional.empty();
    }
    List<Key> keys =
        starts(test).stream()
            .map(
                lines ->
                    new Key(
                        Lists.concat(words.subList(0, 1), options),
                        lines,
                        command.environment().getOrDefault("CPATH", "")
                            + command.environment().get("CPLUS_INCLUDE_PATH")))
            .toList();
    due(test, keys)
        .ifPresent(key -> precompile(key, command).ifPresent(header -> publish(key, header)));
    return best(keys)
        .map(
            header ->
                Processes.run(
                    command.withArguments(
                        Lists.concat(
                            words.subList(0, 1),
                            List.of("-include", header.toString()),
                            words.subList(1, words.size())))))
        .filter(Finished::clean);
  }

  /** Counts the test, and gives the header that it is now time to make, if any. */
  private synchronized Optional<Key> due(Path test, List<Key> keys) {
    if (begun.add(test)) {
      keys.forEach(key -> toCome.merge(key.lines(), -1, Integer::sum));
    }
    // A test that a longer prefix serves is no reason for a shorter one.
    List<Key> unserved = keys.stream().takeWhile(key -> !ready.containsKey(key)).toList();
    unserved.forEach(key -> uses.merge(key, 1, Integer::sum));
    Optional<Key> due =
        unserved.stream()
            .filter(
                key ->
                    uses.getOrDefault(key, 0) >= USES_BEFORE_BUILDING
                        && toCome.getOrDefault(key.lines(), 0) >= MIN_STILL_TO_COME)
            .findFirst();
    due.ifPresent(chosen -> unserved.forEach(key -> uses.put(key, 0)));
    return due.filter(tried::add);
  }

  private synchronized Optional<Path> best(List<Key> keys) {
    return keys.stream().filter(ready::containsKey).findFirst().map(ready::get);
  }

  private synchronized void publish(Key key, Path header) {
    ready.put(key, header);
    if (ready.size() > MAX_HEADERS) {
      Key oldest = ready.keySet().iterator().next();
      // A build that has just been given it reads the plain header instead.
      Disk.deleteFile(Path.of(ready.remove(oldest) + ".gch"));
      tried.remove(oldest);
    }
  }

  private Optional<Path> precompile(Key key, Command like) {
    Path folder = scratch.resolve("header-" + Disk.uniqueName());
    Path header = folder.resolve("prefix.h");
    Path twice = folder.resolve(PrefixCheck.MARK + ".h");
    String source = PrefixLine.source(key.lines());
    Disk.replace(twice, source + PrefixCheck.MARK + "\n" + source);
    Disk.replace(header, source);
    Function<List<String>, Command> compile =
        more ->
            like.in(folder)
                .tracedTo(null)
                .withArguments(Lists.concat(key.start(), List.of("-x", "c++-header"), more));
    Workspace workspace = actions.in(folder);
    workspace.markAsAccelerator();
    Finished read =
        workspace.run(
            Task.of(
                Task.Kind.UNKEPT,
                compile.apply(
                    Lists.concat(
                        PrefixCheck.OPTIONS, List.of(twice.toString(), "-MD", "-MF", "headers")))));
    if (!read.succeeded()
        || !read.output().whole()
        || !PrefixCheck.passes(read.text())
        || Headers.inRules(Text.read(folder.resolve("headers")), folder).stream()
            .anyMatch(file -> PrecompiledPrefix.showsThePrefix(file) || OnceHeaders.isOne(file))) {
      return Optional.empty();
    }
    Finished built =
        workspace.run(
            Task.of(
                Task.Kind.UNKEPT,
                compile.apply(List.of(header.toString(), "-c", "-o", "prefix.h.gch"))));
    events.accept(
        new Event.Prepared(
            "header " + PrefixLine.describe(key.lines()), Step.of(Step.Purpose.BUILD, built)));
    return Optional.of(header).filter(unused -> built.clean());
  }
}
