/** C and C++, with GCC or with a compiler that takes its options, as Clang does. */
@NullMarked
package io.github.dgrun.internal.toolchain.gcc;

import org.jspecify.annotations.NullMarked;
