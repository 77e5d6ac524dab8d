package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Plans the precompiled headers for g++ commands that a suite's own Tcl has written. Unlike in
 * {@link PrecompiledPrefixes}, neither their options nor which tests are skipped is known
 * beforehand, so a header is made once enough tests have shown that it would have served.
 */
public final class CommandPrefixes {
  private static final int USES_BEFORE_BUILDING = 3;
  private static final int MIN_STILL_TO_COME = 8;

  /** Such a test looks at what the compiler says or writes, or at how long it takes. */
  private static final Pattern LOOKS_CLOSER =
      Pattern.compile(
          "no_pch|dg-(?!(do|options|additional-options|add-options|require-[\\w-]+|skip-if|xfail-run-if|timeout-factor|additional-files)\\s)");

  private record Key(List<String> start, List<PrefixLine> lines, String environment) {}

  private final PrefixHeaders headers;
  private final Map<Path, List<PrefixLine>> prefixes = new HashMap<>();
  private final Map<List<PrefixLine>, Integer> toCome = new HashMap<>();
  private final Set<Path> begun = new HashSet<>();
  private final Map<Key, Integer> uses = new HashMap<>();

  /** Those being made, and those that could not be. */
  private final Set<Key> tried = ConcurrentHashMap.newKeySet();

  /** Reads the start of each test that may be built. */
  public CommandPrefixes(List<Path> tests, Path scratch, Actions actions, Consumer<Event> events) {
    headers = new PrefixHeaders(scratch, actions, events);
    for (Path test : tests) {
      String text =
          test.toString().endsWith(".cc") && Files.isRegularFile(test)
              ? Text.normalize(RawLines.bytesOf(test))
              : "no_pch";
      if (!LOOKS_CLOSER.matcher(text).find()
          && !PrefixHeaders.ENABLES_WARNING.matcher(text).find()) {
        prefixes.put(test, SourcePrefix.of(test));
        starts(test).forEach(lines -> toCome.merge(lines, 1, Integer::sum));
      }
    }
  }

  private List<List<PrefixLine>> starts(Path test) {
    return PrefixLine.starts(prefixes.getOrDefault(test, List.of()));
  }

  /** The build, if a header served it and it gave no message. Otherwise it must be made plainly. */
  public Optional<Finished> build(Command command, Path test) {
    List<String> words = command.arguments();
    List<String> options =
        Option.join(
            Option.split(words.subList(1, words.size())),
            option ->
                !option.get(0).equals(test.toString())
                    && !option.get(0).matches("-[oSc]|[^-].*\\.a")
                    && !Option.LINK_ONLY.is(option));
    if (!words.contains(test.toString()) || !Option.PRECOMPILABLE.isAllOf(options)) {
      return Optional.empty();
    }
    List<String> start = Lists.concat(words.subList(0, 1), options);
    String searched =
        command.environment().get("CPATH") + " " + command.environment().get("CPLUS_INCLUDE_PATH");
    List<Key> keys = starts(test).stream().map(lines -> new Key(start, lines, searched)).toList();
    due(test, keys).ifPresent(key -> make(key, command.tracedTo(null).withArguments(start)));
    return keys.stream()
        .filter(headers::has)
        .findFirst()
        .flatMap(key -> headers.flags(key, test, command.folder()))
        .map(flags -> Lists.concat(words.subList(0, 1), flags, words.subList(1, words.size())))
        .map(all -> Processes.run(command.withArguments(all)))
        .filter(Finished::clean);
  }

  /** Counts the test, and gives the header that it is now time to make, if any. */
  private synchronized Optional<Key> due(Path test, List<Key> keys) {
    if (begun.add(test)) {
      keys.forEach(key -> toCome.merge(key.lines(), -1, Integer::sum));
    }
    // A test that a longer prefix serves is no reason for a shorter one.
    List<Key> unserved = keys.stream().takeWhile(key -> !headers.has(key)).toList();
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

  private void make(Key key, Command compiler) {
    headers.makeIfSafe(
        key,
        new PrefixHeaders.Recipe(compiler, Language.CXX, Compiler.Family.GCC, key.lines()),
        "");
    if (headers.has(key)) {
      // If it is dropped to make room, it may be made again.
      tried.remove(key);
    }
  }
}
