package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.OptionPaths.CLASS_PATH;
import static io.github.dgrun.internal.toolchain.javac.OptionPaths.PROCESSOR_PATH;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The options of one compilation, apart from those that dgrun gives itself.
 *
 * @param classPath what {@code -cp} among them adds
 * @param processorPath what {@code -processorpath} among them adds
 * @param jvmOptions those that began with {@code -J}
 * @param sharedKeys the keys of the {@code -A} options that the run gives and the test does not
 */
record JavacOptions(
    List<String> words,
    List<Path> classPath,
    List<Path> processorPath,
    List<String> jvmOptions,
    Set<String> sharedKeys) {
  private static final Set<String> LEVEL =
      Set.of("--release", "-source", "--source", "-target", "--target");

  /** javac refuses these beside {@code --release}. */
  private static final Set<String> AGAINST_RELEASE =
      Set.of("--add-exports", "--add-reads", "--patch-module", "--system", "-bootclasspath");

  /** Options whose value is no file. */
  private static final Set<String> WITH_PLAIN_VALUE =
      Set.of(
          "-encoding", "-processor", "-Xmaxerrs", "-Xmaxwarns", "--add-modules", "--add-exports");

  /** Options that name no file and ask nothing of the JVM. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "-(g|g:.*|Werror.*|nowarn|deprecation|parameters|proc:.*|implicit:.*|A.*|-enable-preview"
              + "|X(lint|doclint|diags|plugin|prefer|pkginfo).*|-should-stop.*"
              + "|XD(dgrun\\.columns|stringConcat|compilePolicy|addTypeAnnotationsToSymbol|ignore\\.symbol\\.file).*)");

  private static final Pattern UNTAKEN =
      Pattern.compile(
          "(?m)^warning: .*'\\[(.*)\\]' \\[compiler\\.warn\\.proc\\.unmatched\\.processor\\.options\\]\\R");

  private static final List<String> ERROR_PRONE_NEEDS =
      List.of(
          "-XDcompilePolicy=simple",
          "--should-stop=ifError=FLOW",
          "-XDaddTypeAnnotationsToSymbol=true");

  /**
   * Joins the run's flags and a test's options. A test that chooses a language level, or something
   * that rules one out, replaces the run's. Both have been through {@link OptionPaths}.
   */
  static JavacOptions of(List<String> flags, List<String> own) {
    List<String> ownWords = separated(own);
    boolean ownLevel =
        ownWords.stream().anyMatch(word -> LEVEL.contains(word) || AGAINST_RELEASE.contains(word));
    List<String> runWords = separated(flags);
    List<String> all = Lists.concat(runWords, ownWords);
    JavacOptions options =
        new JavacOptions(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new HashSet<>(keys(runWords)));
    options.sharedKeys.removeAll(keys(ownWords));
    boolean ownProcessors =
        ownWords.stream().anyMatch(word -> word.matches("--?processor.*|-proc:.*"));
    for (int i = 0; i < all.size(); i++) {
      String word = all.get(i);
      if (CLASS_PATH.contains(word) || PROCESSOR_PATH.contains(word)) {
        for (String entry : all.get(++i).split(File.pathSeparator, -1)) {
          (CLASS_PATH.contains(word) ? options.classPath : options.processorPath)
              .add(Path.of(entry));
        }
      } else if (word.equals("-d") || word.equals("-s")) {
        throw new BadTestException("javac's " + word + " is dgrun's to set");
      } else if (word.startsWith("-J")) {
        options.jvmOptions.add(word.substring(2));
      } else if (ownLevel && i < runWords.size() && LEVEL.contains(word)) {
        i++;
      } else if (!(ownProcessors && i < runWords.size() && word.equals("-proc:none"))) {
        options.words.add(word);
      }
    }
    if (options.has("-Xplugin")) {
      // Every compiler's JVM has these, so they need not cost a test one of its own.
      options.jvmOptions.removeIf(
          option -> Javac.OPEN_COMPILER.contains(option.replace("--add-exports", "--add-opens")));
    }
    if (options.has("-Xplugin:ErrorProne")) {
      options.words.addAll(0, ERROR_PRONE_NEEDS);
    }
    return options;
  }

  private static Set<String> keys(List<String> words) {
    return words.stream()
        .filter(word -> word.startsWith("-A"))
        .map(word -> word.substring(2).split("=", 2)[0])
        .collect(Collectors.toSet());
  }

  /**
   * javac's output without its warning that no processor took the run's {@code -A} options: it
   * starts only those that a test's annotations call for.
   */
  String withoutIdleFlags(String output) {
    return sharedKeys.isEmpty()
        ? output
        : UNTAKEN
            .matcher(output)
            .replaceAll(
                said -> sharedKeys.containsAll(List.of(said.group(1).split(", "))) ? "" : "$0");
  }

  /** Writes {@code --release=17} as two words. */
  private static List<String> separated(List<String> words) {
    List<String> result = new ArrayList<>();
    for (String word : words) {
      String name = word.split("=", 2)[0];
      boolean known = LEVEL.contains(name) || AGAINST_RELEASE.contains(name);
      result.addAll(known ? List.of(word.split("=", 2)) : List.of(word));
    }
    return result;
  }

  boolean has(String prefix) {
    return words.stream().anyMatch(word -> word.startsWith(prefix));
  }

  boolean forbidProcessors() {
    return words.stream()
        .filter(word -> word.startsWith("-proc:"))
        .reduce((earlier, later) -> later)
        .equals(Optional.of("-proc:none"));
  }

  /** Whether they name a processor or a plugin. */
  boolean callForeignCode() {
    return has("-processor") || has("--processor") || has("-Xplugin") || !processorPath.isEmpty();
  }

  /** Whether they mean the same in any folder and any JVM. */
  boolean arePortable() {
    for (int i = 0; i < words.size(); i++) {
      if (LEVEL.contains(words.get(i)) || WITH_PLAIN_VALUE.contains(words.get(i))) {
        i++;
      } else if (!PLAIN.matcher(words.get(i)).matches()) {
        return false;
      }
    }
    return jvmOptions.isEmpty();
  }

  boolean readUtf8() {
    int last = words.lastIndexOf("-encoding");
    return last < 0 || last + 1 == words.size() || words.get(last + 1).matches("(?i)utf-?8");
  }
}
