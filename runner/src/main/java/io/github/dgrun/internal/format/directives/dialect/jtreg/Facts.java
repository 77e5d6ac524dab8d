package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.toolchain.javac.JavaSteps;
import io.github.dgrun.internal.toolchain.javac.JvmQuestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values of the names that {@code @requires} may use. */
record Facts(SuiteProperties suite, Path folder, JavaSteps java) {

  private static final Pattern BUILT_IN =
      Pattern.compile(
          "null|profile|jdk\\.version(\\.major)?|module:.+|vm\\.(gc|opt\\..+|flavor|bits|compMode)"
              + "|os\\.(name|family|arch|simpleArch|version|simpleVersion|processors|maxMemory|maxSwap)");

  private static final String ERROR = "__ERROR__";

  static void requireKnown(String name, SuiteProperties suite, Path folder) {
    if (!BUILT_IN.matcher(name).matches() && !isDeclared(name, suite, folder)) {
      throw new BadTestException("unknown name " + name + "; requires.properties does not list it");
    }
  }

  private static boolean isDeclared(String name, SuiteProperties suite, Path folder) {
    return suite.words(folder, "requires.properties").contains(name);
  }

  /** The suite's own classes are built and asked only for a name that the JVM does not know. */
  String value(String name) {
    requireKnown(name, suite, folder);
    Map<String, String> own = java.questions().facts(JvmQuestions.Definers.NONE);
    String value = own.get(name);
    if (value == null && (isDeclared(name, suite, folder) || name.startsWith("vm.opt.final."))) {
      value = java.questions().facts(definers()).getOrDefault(name, "null");
    }
    if (value != null && value.startsWith(ERROR)) {
      throw new BadTestException("cannot tell " + name + ":" + value.substring(ERROR.length()));
    }
    return value != null ? value : derived(name, own);
  }

  private JvmQuestions.Definers definers() {
    String key = "requires.extraPropDefns";
    return new JvmQuestions.Definers(
        sources(key),
        sources(key + ".libs"),
        sources(key + ".bootlibs"),
        suite.words(suite.top, key + ".javacOpts"),
        suite.words(suite.top, key + ".vmOpts"));
  }

  private List<Path> sources(String key) {
    return suite.paths(suite.top, key).stream()
        .filter(Files::exists)
        .flatMap(
            path ->
                Files.isDirectory(path)
                    ? FileTree.matching(path, List.of("**/*.java")).values().stream()
                    : Stream.of(path))
        .toList();
  }

  private String derived(String name, Map<String, String> own) {
    UnaryOperator<String> property = key -> own.getOrDefault(key, "");
    return switch (name) {
      case "null" -> name;
      case "profile" -> "4";
      case "jdk.version" -> property.apply("java.specification.version");
      case "jdk.version.major" -> Integer.toString(java.questions().feature());
      case "os.family" -> Platform.family();
      case "os.simpleArch" ->
          property
              .apply("os.arch")
              .replaceFirst("^(amd64|x86_64)$", "x64")
              .replaceFirst("^(x86|i.86)$", "i586");
      case "os.simpleVersion" ->
          (property.apply("os.version") + ".0").replaceFirst("^(\\d+\\.\\d+).*", "$1");
      case "vm.bits" -> property.apply("sun.arch.data.model");
      case "vm.flavor" ->
          property
              .apply("java.vm.name")
              .replaceFirst(".* (\\S+) VM.*", "$1")
              .toLowerCase(Locale.ROOT);
      case "vm.compMode" -> flag("-(X(?:int|comp|mixed))").orElse("Xmixed");
      case "vm.gc" -> flag("-XX:\\+Use(\\w+)GC").orElse("null");
      default -> {
        if (name.startsWith("module:")) {
          yield Boolean.toString(java.questions().hasModule(name.substring("module:".length())));
        } else if (!name.startsWith("vm.opt.")) {
          throw new BadTestException("the JVM does not tell " + name);
        }
        String option = Pattern.quote(name.substring("vm.opt.".length()));
        yield flag("-XX:([+-])" + option)
            .map(sign -> Boolean.toString(sign.equals("+")))
            .or(() -> flag("-XX:" + option + "=(.*)"))
            .orElse("null");
      }
    };
  }

  /** The pattern's group in the last of the run's flags that it matches. */
  private Optional<String> flag(String regex) {
    return java.jvmFlags().stream()
        .map(Pattern.compile(regex)::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .reduce((first, last) -> last);
  }
}
