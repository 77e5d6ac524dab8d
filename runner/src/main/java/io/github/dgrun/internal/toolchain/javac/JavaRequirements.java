package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Condition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The effective targets of Java tests. */
public final class JavaRequirements {
  private static final int OLDEST = 8;

  /** So that a test can name a JDK that is yet to come. */
  private static final int RELEASES_AHEAD = 30;

  private static final Set<String> NATIVE_ONLY = Set.of("c", "c++", "gcc", "clang");

  private JavaRequirements() {}

  /**
   * The profile's requirements with Java's laid over them. One about a C or C++ language or library
   * is false. Any other C probe stays, and cannot be answered: to say "no" would skip the test.
   */
  static Map<String, Requirement> of(Profile profile, JdkFacts jdk) {
    Map<String, Requirement> all = new TreeMap<>(profile.requirements());
    all.replaceAll(
        (name, requirement) ->
            requirement instanceof Requirement.Probe probe
                    && (probe.needsCxx()
                        || !probe.testOptions().isEmpty()
                        || NATIVE_ONLY.contains(name))
                ? constant(false)
                : requirement);
    for (String name : List.of("java", "threads", "wchar_t", "exceptions", "fileio", "int32")) {
      all.put(name, constant(true));
    }
    int feature = jdk.feature();
    for (int release = OLDEST; release <= feature + RELEASES_AHEAD; release++) {
      all.put("java" + release, constant(feature >= release));
      all.put("java" + release + "_only", constant(feature == release));
      all.put("java" + release + "_down", constant(feature <= release));
    }
    boolean wide = jdk.bits().equals("64");
    boolean windows = jdk.system().startsWith("Windows");
    all.put("lp64", constant(wide && !windows));
    all.put("llp64", constant(wide && windows));
    all.put("ilp32", constant(!wide));
    all.put("le", constant(jdk.byteOrder().equals("LITTLE_ENDIAN")));
    all.put("be", constant(jdk.byteOrder().equals("BIG_ENDIAN")));
    all.put("mkfifo", constant(!windows));
    all.putAll(profile.java().requirements());
    return all;
  }

  /** The same names without asking a JDK. The answers are those of no real one. */
  public static Map<String, Requirement> withoutJdk(Profile profile) {
    return of(profile, new JdkFacts(Runtime.version().feature(), "", "", "", ""));
  }

  private static Requirement constant(boolean holds) {
    return new Requirement.Derived(holds ? Condition.ALWAYS : new Condition.Not(Condition.ALWAYS));
  }
}
