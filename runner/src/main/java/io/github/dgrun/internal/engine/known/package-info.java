/**
 * Failures that are listed in a manifest, in the format of GCC's {@code validate_failures.py}, and
 * so do not fail the run. {@code ManifestReader} turns files into entries, a {@code Manifest} marks
 * one variation's results and notes which entries were needed, and {@code KnownFailures} reports on
 * the entries and updates the files when the run is over. A mark never changes a verdict.
 */
@NullMarked
package io.github.dgrun.internal.engine.known;

import org.jspecify.annotations.NullMarked;
