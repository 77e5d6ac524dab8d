package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.support.process.Tracer;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs actions in one working folder, and gathers their inputs. One thread uses it at a time. */
public final class Workspace {
  static final String DISTURBED =
      "it does not bear a tracer, as LeakSanitizer and debuggers do not";

  private final Actions actions;
  private final Path folder;
  private final Renaming renaming;
  private Account account = new Account();
  private SoftReference<Snapshot> latest = new SoftReference<>(null);
  private boolean runsPrograms;
  private @Nullable Path linksBelow;
  private volatile boolean accelerates;

  /** The files that an accelerator was made from. */
  private volatile List<Path> read = List.of();

  public Workspace(Actions actions, Path folder, Renaming renaming) {
    this.actions = actions;
    this.folder = folder;
    this.renaming = renaming;
  }

  public Path folder() {
    return folder;
  }

  public Actions.Scope scope() {
    return actions.scope();
  }

  public Account account() {
    return account;
  }

  /** Gives the account so far, and begins another. */
  public Account settle() {
    Account closed = account;
    account = new Account();
    return closed;
  }

  /** Whether programs run even if they have passed before, as for a test that has since failed. */
  public void alwaysRunPrograms(boolean always) {
    runsPrograms = always;
  }

  /** Says that its files only make builds quicker, so that only their own inputs count. */
  public void markAsAccelerator() {
    accelerates = true;
  }

  /** Says that the folders from this one down to the workspace's hold links to lasting files. */
  public void markLinksBelow(Path top) {
    linksBelow = top;
  }

  /** A replayed action has taken no time. */
  public Finished run(Task task) {
    boolean shared = task.kind() == Task.Kind.SHARED;
    if (actions.scope() == Actions.Scope.NONE
        || (actions.scope() == Actions.Scope.SHARED && !shared)) {
      return task.launch().apply(task.command());
    }
    KeptAction kept = new KeptAction(actions, task, folder, renaming, snapshot());
    if (!shared) {
      return replayOrWatch(task, kept);
    }
    synchronized (actions.lock(kept.key())) {
      return replayOrWatch(task, kept);
    }
  }

  private Snapshot snapshot() {
    Snapshot now = new Snapshot(folder, latest.get());
    latest = new SoftReference<>(now);
    return now;
  }

  /** Whether it would be replayed here. */
  public boolean isKept(Task task) {
    return actions.scope() == Actions.Scope.ALL
        && new KeptAction(actions, task, folder, renaming, snapshot()).holds();
  }

  private Finished replayOrWatch(Task task, KeptAction kept) {
    Task.Kind kind = task.kind();
    Optional<KeptAction.Replayed> earlier =
        kind == Task.Kind.UNKEPT || (kind == Task.Kind.RUN && runsPrograms)
            ? Optional.empty()
            : kept.replay();
    if (earlier.isPresent()) {
      account.add(earlier.get().inputs());
      account.replayed().add(kind.name().toLowerCase(Locale.ROOT).replace("portable_", ""));
      return earlier.get().process();
    }
    Optional<String> hindrance =
        Tracer.defect()
            .or(() -> actions.cache.find(DISTURBED + kept.key()).map(rows -> rows.get(0).get(0)));
    return hindrance.map(reason -> unwatched(task, reason)).orElseGet(() -> watch(task, kept));
  }

  private Finished unwatched(Task task, String reason) {
    account.add(Inputs.unknown(reason));
    return task.launch().apply(task.command());
  }

  private Finished watch(Task task, KeptAction kept) {
    Snapshot before = kept.before;
    Command command = task.command();
    Path trace = actions.newTrace();
    Instant start = Instant.now();
    Finished process = task.launch().apply(command.tracedTo(trace));
    Footprint footprint = new Trace(trace, command.folder()).toEnd();
    addUnseen(task, process, footprint);
    Observation seen = new Observation(footprint, actions, start, any -> false);
    if (seen.isDisturbed() || Tracer.spokeIn(process)) {
      actions.cache.put(DISTURBED + kept.key(), List.of(List.of(DISTURBED)));
      Snapshot after = snapshot();
      if (!after.apply(before.changesFrom(after))) {
        throw new BadTestException(
            DISTURBED + ", and its folder cannot be put back; the next run will not watch it");
      }
      return unwatched(task, DISTURBED);
    } else if (process.exit() instanceof Exit.TimedOut && task.kind() != Task.Kind.SHARED) {
      // The failure stands. But the tracer may be what made it slow.
      actions.cache.put(
          DISTURBED + kept.key(), List.of(List.of("it has timed out while it was watched")));
    }
    Inputs inputs = inputs(seen).and(new Inputs(Set.of(), seen.obstacle()));
    account.add(inputs);
    if (task.kind() != Task.Kind.UNKEPT) {
      kept.prepare(process, inputs, seen.inScratch, seen.read, snapshot())
          .ifPresent(task.keptAtOnce().test(process) ? Runnable::run : account.pending::add);
    }
    return process;
  }

  private void addUnseen(Task task, Finished process, Footprint footprint) {
    Command command = task.command();
    if (footprint.uses().isEmpty() && process.exit() instanceof Exit.Lost) {
      // Suites find out in this way whether they have a tool.
      Programs.candidates(command).forEach(footprint::consult);
    } else if (footprint.uses().isEmpty()) {
      footprint.obstruct("it runs on another machine");
    }
    if (command.input() != null) {
      footprint.add("open", List.of(command.input().toString()), "O_RDONLY", "");
    }
    boolean builds =
        accelerates || (task.kind() != Task.Kind.RUN && task.kind() != Task.Kind.UNKEPT);
    if (builds && footprint.asksLocalTime()) {
      footprint.obstruct("its build asks for the time");
    }
  }

  /** With the inputs of the other workspaces whose files were used. */
  private Inputs inputs(Observation seen) {
    Set<Workspace> makers = new HashSet<>();
    for (Path path : List.copyOf(seen.inScratch.keySet())) {
      if (linksBelow != null
          && path.startsWith(linksBelow)
          && !path.startsWith(folder)
          && !folder.startsWith(path)) {
        return Inputs.unknown("it uses " + folder.relativize(path) + ", outside its own folder");
      }
      Optional<Workspace> maker =
          path.startsWith(folder) ? Optional.empty() : actions.makerOf(path);
      maker.ifPresent(makers::add);
      maker.filter(other -> other.accelerates).ifPresent(other -> seen.inScratch.remove(path));
    }
    makers.stream()
        .filter(other -> other.accelerates)
        .forEach(other -> seen.read.addAll(other.read));
    read = accelerates ? Lists.concat(read, seen.read) : read;
    return makers.stream()
        .map(other -> other.account.inputs())
        .reduce(actions.lists.store(seen.rows), Inputs::and);
  }

  /**
   * Adds what a server has used for its last request, and all that it may remember from earlier
   * ones.
   *
   * @param server as {@link Actions#serving} gave it
   * @param readAfresh the paths that it reads again for each request that needs them
   * @param onlyPresence the paths of which, unless it opens them, it learns only that they are
   *     there
   */
  public synchronized void addRequest(
      Command server, Predicate<String> readAfresh, Predicate<String> onlyPresence) {
    Optional<Server> watched = actions.server(server);
    if (watched.isPresent()) {
      Observation seen = watched.get().look(readAfresh, onlyPresence);
      account.add(inputs(seen).and(watched.get().common()));
      account.disturbed |= watched.get().isDisturbed();
    } else if (actions.scope() == Actions.Scope.ALL) {
      account.add(Inputs.unknown(Tracer.defect().orElse(DISTURBED)));
    }
  }
}
