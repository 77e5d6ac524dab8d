package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.toolchain.plan.Plan;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Shares tests among the processes that {@code make -j} starts on one suite. Whichever first makes
 * a test's link in their common folder runs it, at every standard and in every pass. The link leads
 * to that {@link Sibling}'s file.
 */
public final class Claims implements Consumer<Event> {
  /** GCC's makefiles name the folder in this variable. */
  public static final String VARIABLE = "GCC_RUNTEST_PARALLELIZE_DIR";

  public static final Claims NONE = new Claims(Optional.empty(), "", Path.of(""));

  private final Optional<Path> folder;
  private final String run;
  private final Path output;
  private final String prefix;
  private final String ownName;
  private final Once<FileChannel> own = new Once<>(this::join);
  private final Map<String, Boolean> taken = new ConcurrentHashMap<>();
  private final Set<TestCase> leftToOthers = ConcurrentHashMap.newKeySet();

  /** Only processes that give the same {@code run} share tests. */
  public Claims(Optional<Path> folder, String run, Path output) {
    this.folder = folder;
    this.run = run;
    this.output = output.toAbsolutePath().normalize();
    prefix = folder.map(any -> "dgrun-process-" + Digests.name(run) + "-").orElse("");
    ownName = prefix + Disk.uniqueName();
  }

  boolean areShared() {
    return folder.isPresent();
  }

  private FileChannel join() {
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(folder.orElseThrow(), prefix + "*")) {
      for (Path other : others) {
        if (!new Sibling(other).isOfThisRun(output)) {
          throw leftOver();
        }
      }
      return Sibling.create(folder.orElseThrow().resolve(ownName), output);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Whether this test falls to this process. */
  boolean take(TestCase test) {
    boolean ours = take(test.name());
    if (!ours) {
      leftToOthers.add(test.wholeFile());
    }
    return ours;
  }

  /** Whether this piece of work, such as a driver, falls to this process. */
  public boolean take(String name) {
    return folder.isEmpty() || taken.computeIfAbsent(name, this::claim);
  }

  private boolean claim(String name) {
    own.get();
    try {
      Files.createSymbolicLink(link(name), Path.of(ownName));
      return true;
    } catch (FileAlreadyExistsException e) {
      if (!Files.isSymbolicLink(link(name)) || !Files.exists(link(name))) {
        throw leftOver();
      }
      return false;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Tells the others that a test's verdict is in this process's reports. */
  @Override
  public void accept(Event event) {
    try {
      if (areShared() && event instanceof Event.TestFinished finished) {
        Sibling.append(own.get(), work(finished.report().testCase()));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A report for each test whose process has ended without one, unless another has given it. */
  List<TestReport> abandoned() {
    Map<Path, Predicate<String>> byOwner = new HashMap<>();
    Map<String, TestCase> lost = new TreeMap<>();
    try {
      for (TestCase test : leftToOthers) {
        Path owner = link(test.name()).toRealPath();
        if (!byOwner.containsKey(owner)) {
          byOwner.put(owner, new Sibling(owner).abandoned());
        }
        if (Objects.requireNonNull(byOwner.get(owner)).test(work(test))) {
          lost.put(test.name(), test);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    String cause = "the process that had claimed it ended without a verdict; run it again";
    return lost.values().stream()
        .filter(test -> claim("\0abandoned " + test.name()))
        .map(test -> new Plan.Invalid(test, OptionalInt.empty(), cause))
        .map(
            plan ->
                new TestReport(
                    plan.testCase(), List.of(Judge.invalid(plan)), List.of(), Duration.ZERO))
        .toList();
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

  private Path link(String name) {
    return folder.orElseThrow().resolve("dgrun-" + Digests.name(run + "\0" + name));
  }

  private static String work(TestCase test) {
    return test.pass().name() + "\0" + test.name();
  }

  private CannotRunException leftOver() {
    String path = ShellWords.quote(folder.orElseThrow().toString());
    return new CannotRunException(
        "%s holds the claims of an earlier run, whose tests would not run again; clear them with: find %s/ -mindepth 1 -maxdepth 1 -name 'dgrun-*' -delete"
            .formatted(VARIABLE, path));
  }

  private CannotRunException failure(IOException cause) {
    return CannotRunException.io("claim a test in", folder.orElseThrow(), cause);
  }
}
