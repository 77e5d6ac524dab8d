package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Once;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The table of what dgrun knows about the options of GCC and Clang. Each row is a kind of option,
 * and matches an option together with its value. A shortcut is taken only with options that are
 * known to suit it; any other gets the plain command.
 */
enum Option {
  // The names of options, by what their value is.

  /** A folder to search, so the option may be repeated. */
  SEARCH(
      "-(?:[ILFB]|isystem(?:-after)?|iquote|idirafter|cxx-isystem|iframework"
          + "|-include-directory(?:-after)?=?|-library-(?:directory|path)=?|-prefix=?)"),
  RUN_PATH("--?rpath(?:-link)?=?|-R"),
  /** A file that is read. */
  READ(
      "--?(?:include-pch|include|imacros|isysroot|sysroot|iprefix|include-prefix|specs|script"
          + "|config|gcc-toolchain|resource-dir|ivfsoverlay|version-script|dynamic-list)=?|-T"
          + "|-f(?:plugin|profile-(?:instr-|sample-)?use|auto-profile|prebuilt-module-path"
          + "|sanitize-(?:black|ignore)list|module-(?:file|mapper))=|-iplugindir=|--ld-path="),
  /** A folder that is made when it is first written to. */
  MADE("-fprofile-(?:dir|generate)="),
  /** A mere name, or a file that each test writes for itself. */
  NO_PATH(
      "-[DUl]|-(?:[xoeuzhmy]|M[FTQ]|arch|target|-param|mllvm|framework|dumpbase|dumpdir|aux-info"
          + "|iwithprefix(?:before)?|f[a-z]+-prefix-map|fopt-info[a-z-]*|fdump-[\\w-]*"
          + "|-?(?:soname|Map|wrap|defsym|entry|undefined|exclude-libs|library|out-implib"
          + "|dependency-file))=?"),
  TAKES_NEXT("", SEARCH, RUN_PATH, READ, NO_PATH),

  // What options do.

  /** They only choose the dialect or the code, and read and write no file. */
  CODE(
      "-[DU].+|-O\\w*|-g(gdb)?[0-2]?|-gdwarf(-\\d)?|-std(lib)?=.+|-ansi|-pthread|-pipe|-w"
          + "|-pedantic(-errors)?|-nostdinc(\\+\\+)?|-m(?!llvm|odule)[\\w.,=+-]+|-Qunused-arguments"
          + "|--param=?[\\w-]+=\\d+"
          + "|-f(no-)?(PIC|pic|PIE|pie|plt|common|exceptions|non-call-exceptions|rtti|char8_t"
          + "|concepts|coroutines(-ts)?|syntax-only|implicit-constexpr|aligned-new|sized-deallocation|permissive"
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
          + "(=[\\w,-]+)?)"),
  INCLUDE_FOLDER("-(I|isystem|iquote|idirafter)/.*"),
  /** They choose tools or their folders. */
  TOOLS("(-B|--sysroot=?|-isysroot|--gcc-toolchain=)/.*|(--target=|-target|-fuse-ld=)[\\w.-]+"),
  /** They choose the kind of the program. */
  MACHINE("-m(?!llvm).*|--?target.*|-static"),
  /**
   * Warnings that are decided where the code stands, or from declarations that a precompiled header
   * keeps.
   */
  LOCAL_WARNING(
      "-Wno-.+|-Werror|-Wfatal-errors|-W(error=)?(extra|pedantic|shadow|(sign-|float-)?conversion"
          + "|sign-compare|cast-(qual|align)|old-style-cast|double-promotion|float-equal|undef|vla"
          + "|format(=\\d|-security)?|nonnull|null-dereference|return-type|switch(-enum|-default)?"
          + "|implicit-fallthrough|deprecated(-declarations)?|unused-(parameter|result|variable)"
          + "|unreachable-code|thread-safety|user-defined-warnings"
          + "|non-virtual-dtor|overloaded-virtual|suggest-override|write-strings|pointer-arith"
          + "|zero-as-null-pointer-constant|strict-prototypes|(maybe-)?uninitialized)"),
  /** Inputs and options that a compilation must not be given. */
  FOR_LINKER("-[lL].*|-Wl,.*|-Xlinker.*|[^-].*"),
  /** Options of a link that change no compilation. */
  ONLY_LINKS("-(rdynamic|s|(no-)?pie|static(-lib.*|-pie)?|fuse-ld=.*)"),
  /** Options of a compilation that change no link. */
  ONLY_COMPILES(
      "-([IDUi]|W(?!l,)|std=|fvisibility|pedantic|Xclang).*|-w|-g[0-3]?|-O[0-3sg]?"
          + "|-f(PI[CE]|pi[ce]|no-(rtti|exceptions))"),
  /** What C and C++ must agree on to use one library. */
  FOR_ANY_LANGUAGE(
      "-([IDUOgm]|isystem|iquote|idirafter|isysroot|-sysroot|-?target|pthread|fsanitize"
          + "|f(no-)?(short-|pack-struct|(un)?signed-char)).*"),
  C_ONLY("-std=((c|gnu)\\d[\\dxy]|iso9899:\\w+)"),
  CXX_ONLY("-std=(c|gnu)\\+\\+\\w+|-stdlib=.*|-nostdinc\\+\\+"),
  /** They lay out messages, which dgrun reads plain. */
  LAYOUT(
      "-f(message-length=[1-9].*|error-limit=[1-9].*|show-column|(caret|color)-diagnostics"
          + "|diagnostics-(show-caret|fixit-info|color(=always)?))"),
  /** With these a test finds its modules by itself. */
  FINDS_MODULES("-f(module-(mapper|file|header|map-file).*|prebuilt-module-path.*|no-modules.*)"),

  /** They are about the test's own source, and would keep a module from being built. */
  NOT_FOR_MODULES("-fsyntax-only|-Xclang-verify.*"),

  CHOOSES_LTO("-flto(=.*)?|-fno-lto"),
  NAMES_OUTPUT("-o|--output(=.*)?"),
  /** What names one file's language and outputs, or its precompiled header's faults. */
  NOT_FOR_TESTS(
      "-[cS-]|-[ox].*|-M(M?D|P|[FTQJ].*)|-Wp,-M.*|-Winvalid-pch"
          + "|-(Wl,|Xlinker)--dependency-file.*"),

  // Which shortcuts they allow.

  /** They say what to link with, so tests that differ in them may share a precompiled header. */
  LINK_ONLY("-[lL].+|-Wl,.*|-static(-lib.*)?"),
  /**
   * A precompiled header is safe with these. For Clang's {@code -Wall}, {@link PrefixCheck}
   * decides.
   */
  PRECOMPILABLE(
      "-W(error=)?all|-shared(-lib.*)?|-no(stdlib(\\+\\+)?|defaultlibs|startfiles)",
      CODE,
      INCLUDE_FOLDER,
      TOOLS,
      LOCAL_WARNING,
      LINK_ONLY,
      ONLY_LINKS),
  /** A compile and then a link do with these what one command does. */
  STAGEABLE(
      "-(I|isystem|iquote|idirafter|include|imacros).+|-W[\\w+=-]*|-g(gdb)?3|-f[a-z]+-prefix-map=.*|-Xlinker.+|[^-@].*\\.(o|a|so[.\\d]*)",
      PRECOMPILABLE),
  /** The program's reports name its sources. */
  SANITIZES("-fsanitize.*"),
  /** The object leads to other files in the folder where it was compiled. */
  NAMES_FOLDER("--?coverage|-f(profile-|test-coverage).*|-gsplit-dwarf");

  final String regex;

  @SuppressWarnings("ImmutableEnumChecker") // It only puts off the work until it is needed.
  private final Once<Pattern> pattern;

  Option(String own, Option... included) {
    regex =
        Stream.concat(
                Stream.of(own).filter(text -> !text.isEmpty()),
                Stream.of(included).map(kind -> kind.regex))
            .collect(Collectors.joining("|"));
    pattern = new Once<>(() -> Pattern.compile(regex, Pattern.DOTALL));
  }

  /** Each option, with its value if that is a word of its own. */
  static List<List<String>> split(List<String> words) {
    List<List<String>> options = new ArrayList<>();
    for (int start = 0, end; start < words.size(); start = end) {
      String word = words.get(start);
      boolean valued =
          start + 1 < words.size()
              && (word.startsWith("-X")
                  || word.equals("-mllvm")
                  || (TAKES_NEXT.matches(word) && !words.get(start + 1).startsWith("-")));
      end = start + (valued ? 2 : 1);
      options.add(words.subList(start, end));
    }
    return options;
  }

  /** The words of the wanted options. */
  static List<String> join(List<List<String>> options, Predicate<List<String>> wanted) {
    return options.stream().filter(wanted).flatMap(List::stream).toList();
  }

  boolean matches(String word) {
    return pattern.get().matcher(word).matches();
  }

  boolean is(List<String> option) {
    return matches(String.join("", option));
  }

  boolean isAmong(List<String> words) {
    return split(words).stream().anyMatch(this::is);
  }

  boolean isAllOf(List<String> words) {
    return split(words).stream().allMatch(this::is);
  }

  List<String> within(List<String> words) {
    return join(split(words), this::is);
  }

  List<String> without(List<String> words) {
    return join(split(words), option -> !is(option));
  }
}
