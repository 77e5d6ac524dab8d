package io.github.dgrun.internal.action;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Tracer;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The actions of one pass, and the results that rest on them. Many threads use it at once. */
public final class Actions {
  /** Which actions are watched and kept. */
  public enum Scope {
    NONE,
    /** Probes and support builds. */
    SHARED,
    ALL
  }

  final Cache cache;
  final Places places;
  final InputLists lists;
  final Portability portability;
  private final Instant start = Instant.now();
  private final Scope scope;
  private final List<String> ignoredVariables;

  /** What every process depends on and finds in no file, under names that tell what changed. */
  final Once<Map<String, String>> surroundings = new Once<>(this::findSurroundings);

  final Once<String> surroundingsName =
      new Once<>(() -> Digests.name(surroundings.get().toString()));
  private final Map<Path, Workspace> workspaces = new ConcurrentHashMap<>();
  private final Map<Path, Server> servers = new ConcurrentHashMap<>();
  private final Map<String, Object> locks = new ConcurrentHashMap<>();
  private final KeptResults results;

  /**
   * Starts nothing yet.
   *
   * @param scratch holds every working folder, and is deleted after the run
   * @param ignoredVariables globs for the variables that no test reads
   */
  public Actions(Cache cache, Path scratch, Scope scope, List<String> ignoredVariables) {
    this.cache = cache;
    this.scope = scope;
    this.ignoredVariables = ignoredVariables;
    places = new Places(scratch, cache.folder(), cache.checkout());
    lists = new InputLists(cache, places);
    portability = new Portability(places);
    results = new KeptResults(this);
  }

  public Scope scope() {
    return scope;
  }

  public KeptResults results() {
    return results;
  }

  /** The workspace of a folder. What reads a file from there inherits its inputs. */
  public Workspace in(Path folder) {
    return workspaces.computeIfAbsent(folder, any -> new Workspace(this, folder, Renaming.NONE));
  }

  /** Forgets a folder that nothing will read any more. */
  public void release(Path folder) {
    workspaces.remove(folder);
  }

  /** The workspace that made a file of the scratch folder, unless dgrun wrote it. */
  Optional<Workspace> makerOf(Path file) {
    return Stream.iterate(file, Objects::nonNull, Path::getParent)
        .map(workspaces::get)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /**
   * The command of a process that stays to serve many tests, watched if tests are.
   *
   * @see Workspace#addRequest
   */
  public Command serving(Command command) {
    if (scope != Scope.ALL || Tracer.defect().isPresent()) {
      return command;
    }
    Path trace = newTrace();
    servers.put(trace, new Server(this, new Trace(trace, command.folder())));
    return command.tracedTo(trace);
  }

  Optional<Server> server(Command command) {
    return Optional.ofNullable(command.trace()).map(servers::get);
  }

  Path newTrace() {
    return Disk.createFolder(places.scratch()).resolve("trace-" + Disk.uniqueName());
  }

  Object lock(String key) {
    return locks.computeIfAbsent(key, any -> new Object());
  }

  /** A text that differs whenever the file's contents or permissions do. */
  public String state(Path file) {
    return Aspect.CONTENTS.of(file, cache);
  }

  /** The inputs of files that dgrun itself has read for a test. */
  public Inputs reading(List<Path> files) {
    if (scope != Scope.ALL) {
      return Inputs.NONE;
    }
    Footprint footprint = new Footprint();
    files.forEach(footprint::consult);
    Observation seen = new Observation(footprint, this, start, any -> false);
    return new Inputs(lists.store(seen.rows).lists(), seen.obstacle());
  }

  boolean counts(String variable) {
    return ignoredVariables.stream().noneMatch(glob -> TclGlob.matches(glob, variable));
  }

  private Map<String, String> findSurroundings() {
    Map<String, String> facts = new TreeMap<>();
    Environment.all().entrySet().stream()
        .filter(variable -> counts(variable.getKey()))
        .forEach(
            variable ->
                facts.put("the variable " + variable.getKey(), places.marked(variable.getValue())));
    String processor =
        Platform.processorFacts()
            .lines()
            .filter(line -> line.matches("(model name|flags|Features|CPU part|isa|cpu)\\s*:.*"))
            .distinct()
            .limit(2)
            .collect(Collectors.joining());
    facts.put("the machine", processor + System.getProperty("os.version"));
    facts.put("the user", System.getProperty("user.name"));
    return facts;
  }
}
