/**
 * Carries out plans and says what happened: the compiler's messages, the program's status and
 * output. It never judges. Each language family has a subpackage that implements {@code Toolchain}.
 */
@NullMarked
package io.github.dgrun.internal.toolchain;

import org.jspecify.annotations.NullMarked;
