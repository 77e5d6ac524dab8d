package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/** The files that a command's processes read, wrote and started, by the paths that they gave. */
public record FilesUsed(Finished process, Set<Path> read, Set<Path> written, Set<Path> executed) {
  /** Runs the command, with the tracer writing to this file. */
  public static FilesUsed by(Command command, Path trace) {
    Finished process = Processes.runProgram(command.tracedTo(trace), Output.LIMIT_BYTES);
    Footprint footprint = new Trace(trace, command.folder()).toEnd();
    return new FilesUsed(
        process,
        having(footprint, Footprint.Use.READ),
        having(footprint, Footprint.Use.CHANGED),
        having(footprint, Footprint.Use.EXECUTED));
  }

  private static Set<Path> having(Footprint footprint, Footprint.Use use) {
    return footprint.uses().entrySet().stream()
        .filter(file -> file.getValue().contains(use))
        .map(file -> Path.of(file.getKey()))
        .collect(Collectors.toSet());
  }
}
