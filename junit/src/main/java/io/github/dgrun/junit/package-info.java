/** Runs a suite from JUnit 5, and so from an IDE or Gradle. See {@code Dgrun}. */
@NullMarked
package io.github.dgrun.junit;

import org.jspecify.annotations.NullMarked;
