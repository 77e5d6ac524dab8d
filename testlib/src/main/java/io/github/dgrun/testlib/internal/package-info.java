/** What the utilities and the JUnit extensions share. Not exported, and free to change. */
@NullMarked
package io.github.dgrun.testlib.internal;

import org.jspecify.annotations.NullMarked;
