package io.github.dgrun.internal.model;

/**
 * How a language writes its comments and literals.
 *
 * @param blockStart empty if it has no block comments
 * @param javaLiterals whether it has text blocks and Unicode escapes, in place of C's raw strings
 *     and spliced lines
 */
public record Syntax(String lineComment, String blockStart, String blockEnd, boolean javaLiterals) {
  public static final Syntax C = new Syntax("//", "/*", "*/", false);
  public static final Syntax JAVA = new Syntax("//", "/*", "*/", true);
}
