/**
 * What differs between suites, as data. A profile is a stack of TOML files: a built-in one, those
 * it extends, and the suite's own {@code dgrun.toml} on top. Each record here reads its own table
 * from the stack; a key that no record reads is an error.
 */
@NullMarked
package io.github.dgrun.internal.config.profile;

import org.jspecify.annotations.NullMarked;
