package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Which of the tests that a format finds are to run.
 *
 * @param lastFailures present if only they are to run again
 */
public record TestChoice(
    Selection selection, TestLists lists, Optional<LastFailures> lastFailures) {

  /** The tests, sorted by name. To choose none is an error, since nothing would be tested. */
  public List<TestFile> among(Suite suite, Consumer<Event> account) {
    List<TestFile> asked = selection.select(suite, lists, account);
    return lastFailures.map(last -> last.among(asked, account)).orElse(asked);
  }

  public TestChoice withPatterns(List<String> patterns) {
    return new TestChoice(selection.withPatterns(patterns), lists, lastFailures);
  }

  /** Whether a list names the tests. */
  public boolean hasList() {
    return selection.list() != null || lists.edited(selection.kind()).isPresent();
  }
}
