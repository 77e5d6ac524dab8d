package io.github.dgrun.internal.goal.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import io.github.dgrun.internal.support.CannotRunException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The suite, the inputs of its tests, and the folders that their commands name. It only wakes the
 * watch: which tests run again is the cache's to say.
 */
final class WatchedFiles implements AutoCloseable {
  /** An editor saves a file in several steps. */
  private static final int QUIET_MILLIS = 10;

  private static final int POLL_MILLIS = 200;
  private static final Pattern CODE =
      Pattern.compile(
          "(?i).*\\.([ch](c|h|pp|xx|\\+\\+)?|[it](cc|pp|nc|nl)|s|def|java|class|jar|o|a|so[.\\d]*|toml|in|golden)");
  private static final Pattern EDITORS_OWN = Pattern.compile("[.#].*|.*~");
  private static final Pattern NAMED =
      Pattern.compile("(?:^|[\\s:,=])(?:-\\w+)?(/[^\\s:,']+)|'(?:-\\w+)?(/[^']+)'");

  private final Path suite;
  private final List<Path> written;
  private final WatchService service;
  private final Set<Path> known = new HashSet<>();
  private final Set<Path> folders = new HashSet<>();
  private final Set<Path> trees = new HashSet<>();
  private long runStart = System.currentTimeMillis();

  /** Saved during the run, before its folder was watched. */
  private Optional<Path> missed = Optional.empty();

  /** It passes over the folders that dgrun itself writes to. */
  WatchedFiles(Path suite, List<Path> written) {
    this.suite = suite;
    this.written = written.stream().filter(folder -> !suite.startsWith(folder)).toList();
    try {
      service = FileSystems.getDefault().newWatchService();
    } catch (IOException e) {
      throw CannotRunException.io("watch", suite, e);
    }
    addTree(suite);
  }

  void add(Set<Path> inputs) {
    for (Path given : inputs) {
      if (isWritten(given) || known.contains(given)) {
        continue;
      }
      for (Path input : withTarget(given)) {
        known.add(input);
        watch(input.resolveSibling(""));
        if (Files.isDirectory(input)) {
          watch(input);
        } else if (input.toFile().lastModified() > runStart
            && input.toFile().lastModified() <= System.currentTimeMillis()) {
          missed = Optional.of(input);
        }
      }
    }
  }

  /** A save shows in the folder that really holds the file. */
  private static List<Path> withTarget(Path file) {
    try {
      return List.of(file, file.normalize(), file.toRealPath());
    } catch (IOException e) {
      return List.of(file);
    }
  }

  /** A test that failed has no list of inputs, but its command names where they are. */
  void addNamedIn(String command) {
    for (MatchResult found : NAMED.matcher(command).results().toList()) {
      Path path = Path.of(Objects.requireNonNullElse(found.group(1), found.group(2)));
      if (!Files.isDirectory(path)) {
        add(Set.of(path));
      } else if (path.getNameCount() > 1 && !path.startsWith("/usr") && trees.add(path)) {
        addTree(path);
      }
    }
  }

  private void addTree(Path folder) {
    if (!isWritten(folder) && watch(folder)) {
      for (File child : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
        addEntry(child.toPath());
      }
    }
  }

  /** A link to a folder may lead round a loop, so only a link to a file is followed. */
  private void addEntry(Path entry) {
    if (entry.toFile().isHidden()) {
      return;
    } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      addTree(entry);
    } else if (entry.startsWith(suite)
        && Files.isSymbolicLink(entry)
        && Files.isRegularFile(entry)) {
      known.remove(entry);
      add(Set.of(entry));
    }
  }

  private boolean watch(Path folder) {
    try {
      if (!folders.contains(folder)) {
        folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
        folders.add(folder);
      }
      return true;
    } catch (IOException e) {
      if (Files.isDirectory(folder) && Files.isReadable(folder)) {
        throw CannotRunException.io("watch", folder, e);
      }
      return false;
    }
  }

  private boolean isWritten(Path path) {
    return written.stream().anyMatch(path::startsWith);
  }

  /** The first file to be saved. Empty if the wait was ended. */
  Optional<Path> awaitChange(BooleanSupplier isEnding) {
    Optional<Path> saved = missed;
    missed = Optional.empty();
    try {
      while (!isEnding.getAsBoolean()) {
        WatchKey key =
            service.poll(saved.isPresent() ? QUIET_MILLIS : POLL_MILLIS, TimeUnit.MILLISECONDS);
        List<Path> changes = key == null ? List.of() : changes(key);
        if (saved.isPresent() && key == null) {
          runStart = System.currentTimeMillis();
          missed = Optional.empty();
          return saved;
        }
        saved = saved.or(() -> changes.stream().findFirst());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Optional.empty();
  }

  private List<Path> changes(WatchKey key) {
    Path folder = (Path) key.watchable();
    List<Path> changes = new ArrayList<>();
    for (WatchEvent<?> event : key.pollEvents()) {
      // Without a name, there were too many to tell.
      Path file = event.context() instanceof Path name ? folder.resolve(name) : folder;
      if (file.equals(folder) || counts(file, event.kind())) {
        changes.add(file);
        if (Files.isDirectory(file)) {
          folders.removeIf(below -> below.startsWith(file));
          addTree(file);
        } else {
          addEntry(file);
        }
      }
    }
    if (!key.reset()) {
      folders.remove(folder);
      watch(folder.resolveSibling(""));
      known.add(folder);
    }
    return changes;
  }

  /** A log that grows beside the tests is no reason to run them. */
  private boolean counts(Path file, WatchEvent.Kind<?> kind) {
    String name = String.valueOf(file.getFileName());
    if (isWritten(file)) {
      return false;
    }
    boolean isNewInSuite =
        kind.equals(ENTRY_CREATE) && file.startsWith(suite) && Files.exists(file);
    return known.contains(file)
        || (!EDITORS_OWN.matcher(name).matches() && (CODE.matcher(name).matches() || isNewInSuite));
  }

  @Override
  public void close() {
    try {
      service.close();
    } catch (IOException e) {
      throw CannotRunException.io("watch", suite, e);
    }
  }
}
