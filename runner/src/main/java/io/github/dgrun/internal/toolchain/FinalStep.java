package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import java.util.Optional;

/** One thing that a test's {@code dg-final} code did, or that was read from its folder. */
public sealed interface FinalStep {
  /** It asked for a scan; the text is absent if the test did not produce it. */
  record Scanned(Scan scan, Optional<String> text) implements FinalStep {}

  /** What processors wrote, for a golden file; absent if there was no processor to run. */
  record Generated(Optional<String> text) implements FinalStep {}

  /** The text for {@code dg-check} and its kin; absent if the test did not produce it. */
  record ToCheck(Optional<String> text) implements FinalStep {}

  /** FileCheck has run on that text. */
  record FileChecked(TextChecks.FileCheck check, Finished process) implements FinalStep {}

  /** It gave a verdict of its own. */
  record Said(Verdict verdict, String name) implements FinalStep {}

  /** It could not go on. */
  record Broke(int line, String cause) implements FinalStep {}
}
