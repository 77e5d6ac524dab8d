/**
 * The code that runs in the JVMs that dgrun starts, under the JDK being tested. It is copied to a
 * jar of its own, so it may use nothing but the JDK and testlib's launcher. {@code Channel} is the
 * other end of a {@code Resident}. All but {@code WarmCompiler} is compiled for Java 8.
 */
@NullMarked
package io.github.dgrun.internal.toolchain.javac.guest;

import org.jspecify.annotations.NullMarked;
