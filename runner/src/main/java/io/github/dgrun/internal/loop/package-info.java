/**
 * What a developer does between two edits: run only what failed, stop early, retry, repeat, list,
 * keep a working folder, bless. {@code EditLoop} lasts for a run and stands between {@code Check}
 * and the running of each test; {@code Tries} makes one test's report out of several tries.
 */
@NullMarked
package io.github.dgrun.internal.loop;

import org.jspecify.annotations.NullMarked;
