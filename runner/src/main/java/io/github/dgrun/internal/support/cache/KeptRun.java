package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One run of a program, which an earlier run may stand in for. It leaves no files behind then, so
 * it is not for a program whose files are looked at.
 */
public final class KeptRun {
  private final Cache cache;
  private final Command command;
  private final Key key;

  /** An earlier run, and what it read from outside its folder. */
  public record Earlier(Finished run, Inputs inputs) {}

  /**
   * Takes note of the command's folder, with the program and its data, so it comes before the run.
   *
   * @param name which test's run it is
   * @param surroundings all else that counts and is in no file: the board, and inherited variables
   */
  public KeptRun(
      Cache cache,
      String name,
      Command command,
      int outputLimit,
      Map<String, String> surroundings) {
    this.cache = cache;
    this.command = command;
    String words = command.arguments() + "\0" + new TreeMap<>(command.environment());
    key =
        new Key(
            "run " + name,
            Map.of(
                "the command",
                words.replace(command.folder().toString(), "\0"),
                "the limits",
                command.timeout() + " " + outputLimit,
                "the input",
                command.input() == null ? "" : Digests.now(command.input()),
                "the program or its data",
                Digests.ofWorkingFolder(command.folder())),
            surroundings);
  }

  public Optional<Earlier> find() {
    return cache
        .find(key)
        .map(
            entry -> {
              String[] parts = entry.text().split(" ", 3);
              Exit exit = new Exit.Status(Integer.parseInt(parts[0]));
              Output output = new Output(parts[2], Boolean.parseBoolean(parts[1]));
              return new Earlier(
                  new Finished(command, exit, output, Duration.ZERO, 0), entry.inputs());
            });
  }

  /** What has changed since a run of this name was kept, if anything was. */
  public Optional<String> change() {
    return cache.change(key);
  }

  /**
   * Keeps a run that gave the verdict wanted.
   *
   * @param inputs what it read from outside its folder: libraries, and any simulator
   */
  public void keep(Finished run, Inputs inputs) {
    // Text that is not well formed would not come back as it was.
    if (run.exit() instanceof Exit.Status status
        && run.strays() == 0
        && UTF_8.newEncoder().canEncode(run.output().exact())) {
      String text = status.code() + " " + run.output().whole() + " " + run.text();
      // Its run path would lead to this checkout's libraries from any other.
      boolean stays =
          inputs.movable() && cache.isPlaceIn(command.folder().resolve(command.arguments().get(0)));
      cache.put(key, inputs.stayingIf(cache.isPlaceIn(run.text())), text.getBytes(UTF_8), stays);
    }
  }
}
