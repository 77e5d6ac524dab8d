package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.Executor;
import io.github.dgrun.internal.format.directives.Planning;
import io.github.dgrun.internal.format.directives.TestBed;
import io.github.dgrun.internal.model.TestFile;
import java.util.function.Predicate;

/**
 * What blessing needs of one pass.
 *
 * @param takes whether a test is in the pass
 */
public record BlessedPass(
    TestBed bed, Planning planning, Executor executor, Predicate<TestFile> takes) {}
