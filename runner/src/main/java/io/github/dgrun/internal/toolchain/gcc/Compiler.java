package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Triplets;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a compiler says of itself.
 *
 * @param name with its whole version, such as {@code gcc-12.2.0}; empty if it is not known
 * @param includePath the folders that it searches for headers, with the run's flags
 * @param configured whether a specs file or the like gives it flags that no command line shows
 * @param standardYear the year in {@code __cplusplus} or {@code __STDC_VERSION__}, or else 1990
 * @param ndebug whether its flags define {@code NDEBUG}
 */
record Compiler(
    Family family,
    int major,
    String name,
    String triplet,
    List<Path> includePath,
    boolean configured,
    int standardYear,
    boolean ndebug) {

  enum Family {
    GCC,
    CLANG,
    UNKNOWN
  }

  private static final Pattern CRASH =
      Pattern.compile(
          "(?m)^(\\S[^\\n]*?: )?(internal compiler error: |fatal error: [^\\n]* signal terminated program"
              + "|fatal error: \\S+ terminated with signal |confused by earlier errors, bailing out"
              + "|error: unable to execute command: |PLEASE submit a bug report"
              + "|out of memory allocating |virtual memory exhausted)");

  private static final Pattern SHORTAGE =
      Pattern.compile(
          "No space left|quota exceeded|too large|[Mm]emory exhausted|allocate memory|Killed");

  private static final Pattern CONFIGURED =
      Pattern.compile(
          "(?m)^(?:Reading specs from |Configuration file: |### CCC_OVERRIDE_OPTIONS)(.*)");

  /** Asks the compiler, in one process. */
  static Compiler identify(
      List<String> command,
      Language language,
      Map<String, String> variables,
      ToolchainContext context) {
    List<String> question =
        List.of("-w", "-E", "-dM", "-v", "-x", language == Language.C ? "c" : "c++", "-");
    Command asking = context.command(Lists.concat(command, question), context.scratch());
    Finished answer = Processes.run(asking.withEnvironment(variables));
    if (answer.exit() instanceof Exit.Lost lost) {
      throw new CannotRunException("cannot start the " + language + " compiler: " + lost.cause());
    }
    Map<Boolean, List<String>> lines =
        answer
            .text()
            .lines()
            .collect(Collectors.partitioningBy(line -> line.startsWith("#define ")));
    List<String> macros = lines.getOrDefault(true, List.of());
    // The hundreds of macros would slow each search.
    String text = String.join("\n", lines.getOrDefault(false, List.of())) + "\n";
    String errors =
        answer.succeeded()
            ? ""
            : text.lines()
                .filter(line -> line.matches("(\\S+|<command.line>\\S*): (fatal )?error: .*"))
                .collect(Collectors.joining("\n"));
    boolean unusable =
        answer.exit() instanceof Exit.Status status
            && (status.code() == 126 || status.code() == 127);
    if (unusable || !errors.isEmpty()) {
      String said = errors.isEmpty() ? text.strip() : errors;
      throw new CannotRunException(
          "the compiler does not work as " + ShellWords.join(command) + ":\n" + said);
    }
    Optional<String> clang = number(macros, "__clang_major__");
    Optional<String> gcc = number(macros, "__GNUC__");
    Optional<Path> frontEnd = find(text, "(?m)^ \"?(/.*?)\"? (-E|-cc1) ").map(Path::of);
    // GCC's build leaves a copy of the built-in specs beside the front end.
    Optional<Path> ownSpecs = frontEnd.map(file -> file.resolveSibling("specs"));
    Compiler compiler =
        new Compiler(
            clang.isPresent() ? Family.CLANG : gcc.isPresent() ? Family.GCC : Family.UNKNOWN,
            clang.or(() -> gcc).map(Integer::parseInt).orElse(0),
            name(macros),
            Triplets.canonical(find(text, "(?m)^Target: (\\S+)").orElse("unknown-unknown-unknown")),
            includePath(text),
            CONFIGURED
                .matcher(text)
                .results()
                .anyMatch(found -> !ownSpecs.equals(Optional.of(Path.of(found.group(1))))),
            number(macros, "__cplusplus")
                .or(() -> number(macros, "__STDC_VERSION__"))
                .map(date -> Integer.parseInt(date) / 100)
                .orElse(1990),
            macros.stream().anyMatch(line -> line.matches("#define NDEBUG( .*)?")));
    context.trace(
        "%s is %s %s for %s"
            .formatted(command.get(0), compiler.family, compiler.major, compiler.triplet));
    return compiler;
  }

  private static String name(List<String> macros) {
    boolean clang = number(macros, "__clang_major__").isPresent();
    String family =
        number(macros, "__apple_build_version__").isPresent()
            ? "apple-clang"
            : clang ? "clang" : "gcc";
    String version =
        (clang
                ? Stream.of("__clang_major__", "__clang_minor__", "__clang_patchlevel__")
                : Stream.of("__GNUC__", "__GNUC_MINOR__", "__GNUC_PATCHLEVEL__"))
            .flatMap(macro -> number(macros, macro).stream())
            .collect(Collectors.joining("."));
    return version.isEmpty() ? "" : family + "-" + version;
  }

  private static List<Path> includePath(String text) {
    return find(text, "(?s)#include \"...\" search starts here:\n(.*?)End of search list")
        .orElse("")
        .lines()
        .filter(line -> line.startsWith(" "))
        .map(line -> Path.of(line.strip()))
        .map(path -> Disk.normalized(path).orElse(path))
        .toList();
  }

  private static Optional<String> number(List<String> macros, String name) {
    String start = "#define " + name + " ";
    return macros.stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .flatMap(line -> find(line, " (\\d+)"));
  }

  private static Optional<String> find(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().findFirst().map(found -> found.group(1));
  }

  /** Flags for one line to a message, with no column, colour, source excerpt or cap. */
  List<String> plainMessages() {
    List<String> common = List.of("-fmessage-length=0", "-fno-show-column");
    return switch (family) {
      case CLANG ->
          Lists.concat(
              common,
              List.of(
                  "-fno-caret-diagnostics",
                  "-fno-color-diagnostics",
                  "-fno-diagnostics-fixit-info",
                  "-ferror-limit=0",
                  "-Qunused-arguments"));
      case GCC ->
          Lists.concat(
              common,
              major >= 11
                  ? List.of("-fdiagnostics-plain-output")
                  : List.of("-fno-diagnostics-show-caret", "-fdiagnostics-color=never"));
      case UNKNOWN -> List.of();
    };
  }

  /** Flags that bring columns back, counted in bytes. */
  List<String> columns() {
    return family == Family.GCC && major >= 11
        ? List.of("-fshow-column", "-fdiagnostics-column-unit=byte")
        : List.of("-fshow-column");
  }

  /** Whether the compiler ended normally, so that its verdict on the input can be cached. */
  static boolean hasAnswered(Finished process) {
    return !SHORTAGE.matcher(process.text()).find() && fault(process).isEmpty();
  }

  /** How the compiler itself went wrong, as against finding fault with its input. */
  static Optional<String> fault(Finished process) {
    if (process.succeeded()) {
      return Optional.empty();
    }
    String text = process.output().excerpt();
    if (text.contains("No space left on device")) {
      throw new CannotRunException("the disk is full: " + process.command().folder());
    } else if (CRASH.matcher(text).find()) {
      return Optional.of("crashed");
    } else if (!(process.exit() instanceof Exit.Status status) || status.code() != 1) {
      return Optional.of(process.exit().describe());
    }
    return text.isBlank()
        ? Optional.of(process.exit().describe() + " and said nothing")
        : Optional.empty();
  }
}
