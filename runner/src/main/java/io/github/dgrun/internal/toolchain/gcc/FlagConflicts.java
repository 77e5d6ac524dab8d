package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flags of a run that dgrun cannot hand on as they are. */
final class FlagConflicts {

  private FlagConflicts() {}

  /** The run's flags go to C and C++ alike, but each compiler refuses the other's standards. */
  static boolean suits(String flag, Language language) {
    return !(language == Language.C ? Option.CXX_ONLY : Option.C_ONLY).matches(flag);
  }

  /** Refuses a flag that would lose to one of dgrun's own, or make a setting lose. */
  static void refuse(List<String> flags, @Nullable String linker) {
    for (List<String> option : Option.split(flags)) {
      String flag = option.get(0);
      if (Option.NAMES_OUTPUT.matches(flag)) {
        throw new CannotRunException(
            "the flag " + flag + " cannot be obeyed: dgrun names what each test builds");
      } else if (linker != null
          && flag.startsWith("-fuse-ld=")
          && !flag.equals("-fuse-ld=" + linker)) {
        throw new CannotRunException(
            "the flag " + flag + " and the linker " + linker + " cannot both be obeyed");
      }
    }
  }

  /** A sentence for each flag that has no effect on this language. */
  static Stream<String> ignored(List<String> flags, Language language) {
    boolean hasOwn = flags.stream().anyMatch(flag -> isStandard(flag) && suits(flag, language));
    String name = language == Language.C ? "C" : "C++";
    return Stream.concat(
        flags.stream()
            .filter(flag -> !hasOwn && isStandard(flag) && !suits(flag, language))
            .map(flag -> flag + " is ignored for " + name + ": it is another language's standard"),
        flags.stream()
            .filter(Option.LAYOUT::matches)
            .map(flag -> flag + " is ignored for " + name + ": dgrun reads every message, plain"));
  }

  /** A sentence if the standard in the compiler's own command loses to one in later flags. */
  static Optional<String> overridden(List<String> command, List<String> later, Language language) {
    return lastStandard(command, language)
        .flatMap(
            own ->
                lastStandard(later, language)
                    .filter(last -> !last.equals(own))
                    .map(last -> own + " in the compiler's command is overridden by " + last));
  }

  private static Optional<String> lastStandard(List<String> flags, Language language) {
    return flags.stream()
        .filter(flag -> isStandard(flag) && suits(flag, language))
        .reduce((a, b) -> b);
  }

  private static boolean isStandard(String flag) {
    return flag.startsWith("-std=");
  }
}
