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
    for (String written : packages) {
      // Only the star is a wildcard. With the dot, "a.b.*" covers a.b itself, as in an import.
      String glob = written.replace("\\", "\\\\").replace("?", "\\?").replace("[", "\\[");
      if (TclGlob.matches(glob.endsWith("*") ? glob : glob + ".*", type.packageName() + ".")) {
        return true;
      }
    }
    return coversAny(type.annotations());
  }

  boolean coversAny(List<String> present) {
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
