package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.tcl.syntax.TclGlob;
import java.util.List;

/**
 * What is no part of the interface.
 *
 * @param packages names or globs; each covers its subpackages
 * @param annotations full or simple names; one on a class or package covers all that is in it
 */
public record Exclusions(List<String> packages, List<String> annotations) {
  public static final Exclusions NONE = new Exclusions(List.of(), List.of());

  boolean covers(ClassInfo type) {
    return leavesOutPackage(type.packageName()) || coversAny(type.annotations());
  }

  /** Whether the user left the class out. What Kotlin hides may still be in a stream. */
  boolean leavesOut(ClassInfo type) {
    return leavesOutPackage(type.packageName()) || names(type.annotations());
  }

  boolean leavesOutPackage(String name) {
    return packages.stream().anyMatch(written -> isWithin(name, written));
  }

  /** Whether a package is, or lies below, one that the user wrote. */
  public static boolean isWithin(String packageName, String written) {
    // Only the star is a wildcard. With the dot, "a.b.*" covers a.b itself, as in an import.
    String glob = written.replace("\\", "\\\\").replace("?", "\\?").replace("[", "\\[");
    return TclGlob.matches(glob.endsWith("*") ? glob : glob + ".*", packageName + ".");
  }

  boolean coversAny(List<String> present) {
    return present.contains(KotlinVisibility.INTERNAL) || names(present);
  }

  /** Whether it names one of these annotations. */
  public boolean names(List<String> present) {
    for (String excluded : annotations) {
      String wanted = excluded.replace("@", "").replace('$', '.');
      for (String annotation : present) {
        String name = annotation.replace('$', '.');
        if (name.equals(wanted) || name.endsWith("." + wanted)) {
          return true;
        }
      }
    }
    return false;
  }
}
