package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Registry;
import java.util.List;

/** A language that tests are written in. Each has one instance. */
public final class Language implements Comparable<Language> {
  /** What sets some languages apart. */
  public enum Trait {
    /** It is compiled to machine code, and so runs on any board. */
    NATIVE,
    /** The harness chooses its {@code -std}. */
    CXX_STANDARDS,
    /** Its programs run in a virtual machine that takes {@code dg-run-options}. */
    RUN_OPTIONS,
    /** Some of its standards have no line comments. */
    BLOCK_COMMENTS_ONLY
  }

  public static final Language C =
      new Language("C", List.of(".c"), Syntax.C, "native", Trait.NATIVE, Trait.BLOCK_COMMENTS_ONLY);
  public static final Language CXX =
      new Language("C++", List.of(), Syntax.C, "native", Trait.NATIVE, Trait.CXX_STANDARDS);
  public static final Language JAVA =
      new Language("Java", List.of(".java"), Syntax.JAVA, "java", Trait.RUN_OPTIONS);
  public static final Registry<Language> ALL =
      new Registry<>(Language::toString, List.of(C, CXX, JAVA));

  private final String name;
  private final List<String> endings;
  private final Syntax syntax;
  private final String toolchain;
  private final List<Trait> traits;

  public Language(
      String name, List<String> endings, Syntax syntax, String toolchain, Trait... traits) {
    this.name = name;
    this.endings = endings;
    this.syntax = syntax;
    this.toolchain = toolchain;
    this.traits = List.of(traits);
  }

  /** The language of a file; any ending that a profile includes and that is not listed is C++. */
  public static Language of(String file) {
    String ending = file.substring(Math.max(0, file.lastIndexOf('.')));
    return ALL.stream().filter(one -> one.endings.contains(ending)).findFirst().orElse(CXX);
  }

  /** Whether a file is named as an interface of a C++ module is. */
  public static boolean isModuleInterface(String file) {
    return file.matches("(?s).*\\.(cppm|ccm|cxxm|c\\+\\+m|ixx|mpp)");
  }

  public static List<Language> builtBy(String toolchain) {
    return ALL.stream().filter(language -> language.toolchain.equals(toolchain)).toList();
  }

  public Syntax syntax() {
    return syntax;
  }

  /** The name of the toolchain that builds it. */
  public String toolchain() {
    return toolchain;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public int compareTo(Language other) {
    return name.compareTo(other.name);
  }

  @Override
  public String toString() {
    return name;
  }
}
