/**
 * The binary interface of a jar, by chapter 13 of the Java Language Specification.
 *
 * <p>The old side is always an {@code Api}: the classes that a client can name, with what they
 * inherit from hidden classes folded in. It reads the same from a jar and from {@code ApiText}, so
 * both kinds of baseline give the same findings. The new side is the whole jar. For each member
 * that a client could reach through an old class, {@code Hierarchy} resolves the reference as the
 * JVM would, and the rules compare the two ends. So a method that moved up is no finding at all.
 * {@link io.github.dgrun.internal.abi.jar.JarCheck} is the way in.
 */
@NullMarked
package io.github.dgrun.internal.abi.jar;

import org.jspecify.annotations.NullMarked;
