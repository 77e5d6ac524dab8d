package io.github.dgrun.internal.format.directives.dialect;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.FinalCode;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import io.github.dgrun.internal.toolchain.plan.Tolerance;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a dialect has to say of a test that is built once, as one with directives is.
 *
 * @param prunes patterns for the messages that do not count
 */
public record OneBuild(
    Action action,
    List<String> options,
    List<ExpectedMessage> messages,
    List<String> prunes,
    Expectations.Ending ending) {

  public TestPlan plan(
      TestCase test, Profile profile, Map<String, Path> extraFiles, Tolerance tolerance) {
    return new TestPlan(
        test,
        test.label(),
        action,
        options,
        List.of(),
        List.of(),
        extraFiles,
        profile.rules().environment(),
        null,
        profile.rules().timeout(),
        new Expectations(
            messages,
            List.of(),
            prunes,
            Expect.PASS,
            Expect.PASS,
            Expect.PASS,
            ending,
            Optional.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            TextChecks.NONE,
            List.of(),
            ""),
        new FinalCode.Scans(List.of()),
        profile.demand(test.name()),
        tolerance,
        Optional.empty());
  }
}
