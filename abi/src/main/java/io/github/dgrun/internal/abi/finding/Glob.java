package io.github.dgrun.internal.abi.finding;

/** Names in which {@code *} stands for any text. */
public final class Glob {
  private Glob() {}

  public static boolean matches(String glob, String name) {
    int star = glob.indexOf('*');
    if (star < 0) {
      return glob.equals(name);
    }
    if (name.regionMatches(0, glob, 0, star)) {
      String rest = glob.substring(star + 1);
      for (int i = star; i <= name.length(); i++) {
        if (matches(rest, name.substring(i))) {
          return true;
        }
      }
    }
    return false;
  }
}
