/**
 * The Maven plugin. A mojo turns parameters into a settings record and an outcome into an
 * exception, and does nothing else. Internal; the goals and parameters are the contract.
 */
@NullMarked
package io.github.dgrun.maven;

import org.jspecify.annotations.NullMarked;
