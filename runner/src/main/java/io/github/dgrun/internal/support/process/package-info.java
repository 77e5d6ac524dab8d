/**
 * The only code that starts or stops a process, through Commons Exec. Each child leads a process
 * group of its own, so that a timeout or an interrupt ends all that it started. No argument passes
 * through a shell.
 */
@NullMarked
package io.github.dgrun.internal.support.process;

import org.jspecify.annotations.NullMarked;
