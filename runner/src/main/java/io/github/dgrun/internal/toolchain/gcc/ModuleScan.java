package io.github.dgrun.internal.toolchain.gcc;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a source says of C++ modules. The compiler's own scanner finds it out, so macros count.
 *
 * @param provides the module or partition that others may import from it
 */
record ModuleScan(Optional<String> provides, List<String> imports) {
  private static final String ANSWER = ".dgrun-scan";
  private static final int FIRST_GCC_WITH_P1689 = 14;
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^[ \\t]*+(export\\s++)?(import|module)\\b[ \\t]*+([\\w.]*+(?::[\\w.]++)?)\\s*+;");
  private static final Pattern RULE_OF_MODULE =
      Pattern.compile("(?m)^\\.PHONY: (\\S+)\\.c\\+\\+m$");
  private static final Pattern RULE_OF_IMPORTS = Pattern.compile("(?m)^CXX_IMPORTS \\+= (.*)");

  boolean isEmpty() {
    return provides.isEmpty() && imports.isEmpty();
  }

  /**
   * As the text reads, with no preprocessor. It says whether to ask, and stands in if that fails.
   */
  static ModuleScan ofText(String text) {
    Optional<String> provides = Optional.empty();
    List<String> imports = new ArrayList<>();
    String module = "";
    for (MatchResult found : DECLARATION.matcher(text).results().toList()) {
      String name = found.group(3);
      if (found.group(2).equals("import")) {
        imports.add(name.startsWith(":") ? module + name : name);
      } else if (!name.isEmpty() && !name.startsWith(":")) {
        module = name.split(":", 2)[0];
        if (found.group(1) != null || name.contains(":")) {
          provides = Optional.of(name);
        } else {
          imports.add(name);
        }
      }
    }
    return new ModuleScan(provides, List.copyOf(imports));
  }

  /**
   * Asks the scanner. A source with an error is left for its compilation to complain of.
   *
   * @param clangScanner the path of {@code clang-scan-deps}; none for GCC
   */
  static ModuleScan ask(
      CompilerDriver driver,
      Optional<String> clangScanner,
      Path source,
      List<String> options,
      Path folder,
      Function<Command, Finished> run) {
    boolean standard =
        clangScanner.isPresent() || driver.compiler().major() >= FIRST_GCC_WITH_P1689;
    List<String> input = Lists.concat(options, List.of("-w", "-x", "c++", source.toString()));
    Command command;
    if (clangScanner.isPresent()) {
      List<String> start =
          List.of(
              "sh",
              "-c",
              "exec \"$@\" >" + ANSWER,
              "sh",
              clangScanner.get(),
              "-format=p1689",
              "--",
              driver.program());
      command =
          driver
              .command(List.of(), folder)
              .withArguments(
                  Lists.concat(
                      start, driver.compilingFlags(), input, List.of("-c", "-o", "unit.o")));
    } else {
      List<String> answer =
          standard
              ? List.of(
                  "-MF",
                  "/dev/null",
                  "-fdeps-format=p1689r5",
                  "-fdeps-file=" + ANSWER,
                  "-fdeps-target=unit.o")
              : List.of("-MF", ANSWER);
      command =
          driver.command(
              Lists.concat(input, List.of("-E", "-o", "/dev/null", "-MD", "-MT", "unit.o"), answer),
              folder);
    }
    Finished process = run.apply(command);
    Optional<String> answer =
        Artifacts.read(folder.resolve(ANSWER)).filter(any -> process.succeeded());
    Disk.deleteFile(folder.resolve(ANSWER));
    return answer
        .map(text -> standard ? ofP1689(text) : ofRules(text))
        .orElseGet(() -> ofFile(folder.resolve(source)));
  }

  static ModuleScan ofFile(Path file) {
    return ofText(Text.normalize(Disk.head(file, TestSource.MAX_BYTES)));
  }

  private static ModuleScan ofP1689(String text) {
    try {
      JsonNode rule = new ObjectMapper().readTree(text).path("rules").path(0);
      Function<String, Stream<String>> names =
          key -> rule.path(key).valueStream().map(module -> module.path("logical-name").asText());
      return new ModuleScan(names.apply("provides").findFirst(), names.apply("requires").toList());
    } catch (JsonProcessingException e) {
      throw new BadTestException(
          "cannot read what the scanner of modules wrote: " + e.getOriginalMessage());
    }
  }

  /** Before GCC 14 the answer is rules for make. */
  private static ModuleScan ofRules(String rules) {
    String text = rules.replace("\\\n", " ");
    return new ModuleScan(
        RULE_OF_MODULE.matcher(text).results().map(found -> found.group(1)).findFirst(),
        RULE_OF_IMPORTS
            .matcher(text)
            .results()
            .flatMap(found -> Stream.of(found.group(1).strip().split("\\s+")))
            .map(name -> name.replaceFirst("\\.c\\+\\+m$", ""))
            .toList());
  }
}
