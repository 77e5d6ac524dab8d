package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.selection.TestChoice;
import io.github.dgrun.internal.engine.selection.TestLists;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.toolchain.Shortcuts;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * What a format is told of a run before it starts.
 *
 * @param reports the folder that they go to
 * @param account is told of the files that the run leaves out
 */
public record RunOptions(
    Settings settings,
    TargetSettings targets,
    Depth depth,
    Shortcuts shortcuts,
    Path reports,
    TestChoice choice,
    Consumer<Event> account) {

  /** The same, but that no list in the output folder counts. */
  public RunOptions withoutLists() {
    TestChoice plain = new TestChoice(choice.selection(), TestLists.NONE, choice.lastFailures());
    return new RunOptions(settings, targets, depth, shortcuts, reports, plain, account);
  }
}
