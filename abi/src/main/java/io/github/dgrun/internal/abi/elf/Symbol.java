package io.github.dgrun.internal.abi.elf;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * An exported symbol. A version's own name is listed as an unversioned object of size 0.
 *
 * @param size 0 for code, whose size is no part of the interface
 * @param version empty if it has none
 * @param linkage whether programs have a copy of their own
 */
record Symbol(
    Kind kind,
    long size,
    String name,
    String version,
    Use use,
    Visibility visibility,
    Linkage linkage) {
  /**
   * What the standard headers define: names in their namespaces, with the tables, guards, thunks
   * and local statics of those; placement new and delete; the type information of pointers and
   * functions.
   */
  private static final Pattern STANDARD =
      Pattern.compile(
          "_Z(?:T[VTCISHW]|G[VR]|T[hv][n\\d_]+_)?Z*(?:N[rVK]*[RO]?)?"
              + "(?:S[tabsiod]|9__gnu_cxx|11__gnu_debug|6__pstl).*"
              + "|_Zn[wa][mj]Pv|_Zd[la]PvS_|_ZT[IS][PFM].*");

  /** Linkers define these, or not, as they please. */
  private static final Set<String> FROM_THE_LINKER =
      Set.of(
          "_DYNAMIC",
          "_GLOBAL_OFFSET_TABLE_",
          "_PROCEDURE_LINKAGE_TABLE_",
          "_edata",
          "_end",
          "_etext",
          "_init",
          "_fini",
          "__bss_start",
          "__bss_start__",
          "__bss_end__",
          "_bss_end__",
          "__end__",
          "_fbss",
          "_fdata",
          "_ftext",
          "_gp_disp");

  /** An IFUNC is a FUNC: callers cannot tell them apart. */
  enum Kind {
    FUNC,
    NOTYPE,
    OBJECT,
    TLS;

    boolean hasSize() {
      return this == OBJECT || this == TLS;
    }
  }

  enum Use {
    /** {@code name@@VERSION}, or no version: what new programs link to. */
    DEFAULT,
    /** {@code name@VERSION}: kept for programs that were linked earlier. */
    COMPATIBILITY
  }

  enum Visibility {
    DEFAULT,
    PROTECTED
  }

  enum Linkage {
    ORDINARY,
    /**
     * A weak copy of the standard library's inline code, which comes and goes with optimization.
     */
    INSTANTIATION,
    /** Named like one, but defined by this library alone, as a specialization is. */
    STRONG
  }

  /** From {@code name}, {@code name@VERSION} or {@code name@@VERSION}. */
  static Symbol of(Kind kind, long size, String spelling, Visibility visibility, boolean strong) {
    int at = spelling.indexOf('@');
    String name = at < 0 ? spelling : spelling.substring(0, at);
    String version = at < 0 ? "" : spelling.substring(spelling.lastIndexOf('@') + 1);
    if (kind == Kind.OBJECT && size == 0 && name.equals(version)) {
      // Some releases of readelf print a version's own name as VERSION@@VERSION.
      return label(name);
    }
    Use use = at < 0 || spelling.startsWith("@@", at) ? Use.DEFAULT : Use.COMPATIBILITY;
    Linkage standard = strong ? Linkage.STRONG : Linkage.INSTANTIATION;
    return new Symbol(
        kind,
        kind.hasSize() ? size : 0,
        name,
        version,
        use,
        visibility,
        STANDARD.matcher(name).matches() ? standard : Linkage.ORDINARY);
  }

  static Symbol label(String version) {
    return new Symbol(
        Kind.OBJECT, 0, version, "", Use.DEFAULT, Visibility.DEFAULT, Linkage.ORDINARY);
  }

  boolean looksLikeLabel() {
    return equals(label(name));
  }

  boolean isFromTheLinker() {
    return FROM_THE_LINKER.contains(name);
  }

  /** What a program that uses it asks the loader for. */
  String key() {
    return version.isEmpty() ? name : name + "@" + version;
  }

  String line() {
    return kind
        + ":"
        + (kind.hasSize() ? size + ":" : "")
        + name
        + (version.isEmpty() ? "" : (use == Use.DEFAULT ? "@@" : "@") + version)
        + (visibility == Visibility.PROTECTED ? " protected" : "");
  }
}
