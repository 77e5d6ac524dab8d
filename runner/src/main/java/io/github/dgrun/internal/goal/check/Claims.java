package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.cache.Digests;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Shares tests among the processes that {@code make -j} starts on one suite. Whichever first makes
 * a test's file in their common folder runs it, at every standard and in every pass.
 */
public final class Claims {
  public static final Claims NONE = new Claims(Optional.empty(), "");

  private final Optional<Path> folder;
  private final String run;
  private final Map<String, Boolean> taken = new ConcurrentHashMap<>();

  /** Only processes that give the same {@code run} share tests. */
  public Claims(Optional<Path> folder, String run) {
    this.folder = folder;
    this.run = run;
  }

  boolean areShared() {
    return folder.isPresent();
  }

  /** Whether this test, or this driver, falls to this process. */
  public boolean take(String name) {
    return folder.isEmpty() || taken.computeIfAbsent(name, this::create);
  }

  private boolean create(String name) {
    Path file = folder.orElseThrow().resolve("dgrun-" + Digests.name(run + "\0" + name));
    try {
      Files.createFile(file);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } catch (IOException e) {
      throw CannotRunException.io("claim a test in", folder.orElseThrow(), e);
    }
  }

  /** How many tests went to other processes, if any did. */
  Optional<Event> account() {
    List<String> others = taken.keySet().stream().filter(name -> !take(name)).sorted().toList();
    return folder
        .filter(shared -> !others.isEmpty())
        .map(
            shared ->
                new Event.Omitted(
                    new LeftOut(
                        "test", "taken by another process, in " + shared, others, List.of())));
  }
}
