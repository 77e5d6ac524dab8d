package io.github.dgrun.internal.toolchain.gcc;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The options that a shortcut is known to be safe with. Any other gets the plain path. */
final class KnownOptions {
  /** Options that only choose the dialect or the code, and that read and write no file. */
  private static final String CODE =
      "-[DU].+|-O\\w*|-g(gdb)?[0-2]?|-gdwarf(-\\d)?|-std(lib)?=.+|-ansi|-pthread|-pipe|-w"
          + "|-pedantic(-errors)?|-nostdinc(\\+\\+)?|-m(?!llvm|odule)[\\w.,=+-]+|-Qunused-arguments"
          + "|--param=?[\\w-]+=\\d+"
          + "|-f(no-)?(PIC|pic|PIE|pie|plt|common|exceptions|non-call-exceptions|rtti|char8_t"
          + "|concepts|coroutines|implicit-constexpr|aligned-new|sized-deallocation|permissive"
          + "|access-control|operator-names|elide-constructors|threadsafe-statics|gnu-keywords"
          + "|(un)?signed-char|short-(enums|wchar)|builtin(-\\w+)?|freestanding|hosted|asm"
          + "|inline(-functions)?|omit-frame-pointer|optimize-sibling-calls|(unroll|peel)-loops|tracer"
          + "|(tree-)?vectorize|strict-(aliasing|overflow|enums)|wrapv|trapv|lifetime-dse"
          + "|delete-null-pointer-checks|fast-math|math-errno|finite-math-only|rounding-math"
          + "|float-store|(function|data)-sections|(asynchronous-)?unwind-tables|openmp(-simd)?"
          + "|stack-(protector(-\\w+)?|clash-protection)|semantic-interposition"
          + "|visibility-inlines-hidden|show-column|(caret|color)-diagnostics"
          + "|diagnostics-(plain-output|show-caret|show-option|fixit-info|color)"
          + "|(visibility|checking|cf-protection|sanitize(-recover|-trap)?|abi-version|fp-contract"
          + "|(input|exec|wide-exec)-charset|template-(depth|backtrace-limit)|constexpr-[a-z-]+"
          + "|message-length|error-limit|max-errors|diagnostics-color|trivial-auto-var-init)"
          + "(=[\\w,-]+)?)";

  private static final String INCLUDE = "-(I|isystem|iquote|idirafter)";

  /** They choose tools or their folders, which are looked up once for the whole run. */
  private static final String TOOLS =
      "(-B|--sysroot=?|-isysroot|--gcc-toolchain=)/.*|(--target=|-target|-fuse-ld=)[\\w.-]+";

  private static final String LINK =
      "-[lL].+|-(static|shared)(-lib.*|-pie)?|-(no-)?pie|-rdynamic|-s"
          + "|-no(stdlib(\\+\\+)?|defaultlibs|startfiles)";

  /**
   * Warnings that are decided where the code stands, or from declarations that a precompiled header
   * keeps. One that is wrongly given does no harm, since the test is then built again.
   */
  private static final String LOCAL_WARNINGS =
      "-Wno-.+|-Werror|-Wfatal-errors|-W(error=)?(extra|pedantic|shadow|(sign-|float-)?conversion"
          + "|sign-compare|cast-(qual|align)|old-style-cast|double-promotion|float-equal|undef|vla"
          + "|format(=\\d|-security)?|nonnull|null-dereference|return-type|switch(-enum|-default)?"
          + "|implicit-fallthrough|deprecated(-declarations)?|unused-(parameter|result)"
          + "|non-virtual-dtor|overloaded-virtual|suggest-override|write-strings|pointer-arith"
          + "|zero-as-null-pointer-constant|strict-prototypes|(maybe-)?uninitialized)";

  private static final String PREFIX =
      String.join("|", CODE, INCLUDE + "/.*", TOOLS, LINK, "-Wl,.*", LOCAL_WARNINGS);

  /** With Clang's {@code -Wall}, {@link PrivateFields} has the last word. */
  private static final Pattern PRECOMPILING = Pattern.compile("(?s)" + PREFIX + "|-W(error=)?all");

  /** The tools report every file that these make them read. */
  private static final Pattern LISTED =
      Pattern.compile(
          String.join(
              "|",
              "(?s)" + CODE,
              LINK,
              "(" + INCLUDE + "|-include|-imacros)(?!-|=|\\$).+",
              "-W[\\w+=-]*|-x[a-z+]+|-g(gdb)?3|-f(no-)?lto(=\\w+)?|-fsyntax-only|-save-temps",
              "-fdump-[\\w-]+|-f(no-)?(implicit-templates|keep-inline-functions|whole-program)",
              "-f[a-z]+-prefix-map=.*|[^-@].*\\.(o|a|so[.\\d]*)"));

  private static final Pattern LISTED_BY_LINKER =
      Pattern.compile(
          "-[lL].+|-[sSE]|-O\\d|-z.*|-[()]|-B(static|dynamic|symbolic(-functions)?)"
              + "|--?(no-)?(as-needed|whole-archive|(start|end)-group|gc-sections|export-dynamic"
              + "|undefined|allow-shlib-undefined|fatal-warnings|threads|fork|relax|(push|pop)-state"
              + "|(en|dis)able-new-dtags|strip-(all|debug)|sort-common)"
              + "|--?(rpath|soname|wrap|defsym|build-id|hash-style|version-script|exclude-libs)(=.*)?"
              + "|[^-@].*");

  private static final Pattern TAKES_NEXT =
      Pattern.compile(INCLUDE + "|-([DULlBx]|include|imacros|isysroot|target|-sysroot|-param)");

  private static final Pattern CHOOSES_TOOLS = Pattern.compile(TOOLS);

  private KnownOptions() {}

  /** Whether a precompiled header leaves a build with these options as it was. */
  static boolean suitPrecompiling(List<String> options) {
    return joined(options).stream().allMatch(option -> PRECOMPILING.matcher(option).matches());
  }

  /** Whether every file that a build reads can be listed, given the run's flags and a test's. */
  static boolean haveListedInputs(List<String> ofRun, List<String> ofTest) {
    return joined(ofRun).stream()
            .allMatch(option -> CHOOSES_TOOLS.matcher(option).matches() || isListed(option))
        && joined(ofTest).stream().allMatch(KnownOptions::isListed);
  }

  private static boolean isListed(String option) {
    if (option.startsWith("-Wl,")) {
      return linkerWords(List.of(option)).stream()
          .allMatch(word -> LISTED_BY_LINKER.matcher(word).matches());
    }
    // A search that leaves the test's folder ends up in another place in each run.
    return LISTED.matcher(option).matches() && !option.matches("(-L|" + INCLUDE + ")\\.\\..*");
  }

  /** What these options hand on to the linker. */
  static List<String> linkerWords(List<String> options) {
    return joined(options).stream()
        .filter(option -> option.startsWith("-Wl,"))
        .flatMap(option -> List.of(option.substring("-Wl,".length()).split(",")).stream())
        .toList();
  }

  /** Each option as one word with its value. */
  static List<String> joined(List<String> words) {
    List<String> options = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String option = words.get(i).equals("-Xlinker") ? "-Wl," : words.get(i);
      if (i + 1 < words.size() && (option.equals("-Wl,") || TAKES_NEXT.matcher(option).matches())) {
        i++;
        option += words.get(i);
      }
      options.add(option);
    }
    return options;
  }
}
