/**
 * The only code that starts or stops a process, through Commons Exec. A timeout or an interrupt
 * ends all that a child started. No argument passes through a shell.
 */
@NullMarked
package io.github.dgrun.internal.support.process;

import org.jspecify.annotations.NullMarked;
