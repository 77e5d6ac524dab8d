/** All that differs between Linux, macOS and Windows. It starts no process itself. */
@NullMarked
package io.github.dgrun.internal.support.platform;

import org.jspecify.annotations.NullMarked;
