package io.github.dgrun.internal.toolchain.gcc;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A source that may provide a C++ module.
 *
 * @param flags what it needs beyond the flags of the test that imports it
 */
record ModuleSource(Path file, Owner owner, List<String> flags) {
  /** Whose it is. */
  enum Owner {
    /** What the compiler says of it counts for the test. */
    TEST,
    /** The library has its object code already. */
    CMAKE_TARGET,
    STANDARD_LIBRARY
  }

  /** The public module sources of the linked targets, which {@code dgrun_discover_tests} lists. */
  static List<ModuleSource> ofCMake(Path folder) {
    List<ModuleSource> sources = new ArrayList<>();
    for (Path list : FileTree.matching(folder.resolve("modules"), List.of("*.CXX")).values()) {
      Map<Boolean, List<String>> words =
          Stream.of(Text.read(list).split("\u001f"))
              .filter(word -> !word.isEmpty())
              .collect(Collectors.partitioningBy(word -> word.startsWith("-")));
      for (String file : words.getOrDefault(false, List.of())) {
        sources.add(
            new ModuleSource(
                Path.of(file), Owner.CMAKE_TARGET, words.getOrDefault(true, List.of())));
      }
    }
    return sources;
  }

  /** Where the compiler's standard library would list its modules. */
  static Path manifest(
      CompilerDriver driver, Target target, List<String> options, ToolchainContext context) {
    Conditions conditions = new Conditions(target, options);
    String library =
        target.requirements().stream()
            .filter(one -> one.matches("lib\\w+\\+\\+"))
            .filter(one -> conditions.hold(new Condition.Has(one)))
            .findFirst()
            .orElse("unknown");
    String name = library + ".modules.json";
    Finished answer =
        Processes.run(
            driver.command(
                Lists.concat(options, List.of("-print-file-name=" + name)), context.scratch()));
    return context.scratch().resolve(answer.succeeded() ? answer.text().strip() : name);
  }

  /** The modules that a manifest lists, by name. */
  static Map<String, ModuleSource> ofManifest(Path manifest) {
    Map<String, ModuleSource> sources = new HashMap<>();
    try {
      for (JsonNode module : new ObjectMapper().readTree(Text.read(manifest)).path("modules")) {
        Stream<String> folders =
            module
                .path("local-arguments")
                .path("system-include-directories")
                .valueStream()
                .map(folder -> "-isystem" + manifest.resolveSibling(folder.asText()));
        Path file = manifest.resolveSibling(module.path("source-path").asText());
        sources.put(
            module.path("logical-name").asText(),
            new ModuleSource(
                file, Owner.STANDARD_LIBRARY, Stream.concat(folders, Stream.of("-w")).toList()));
      }
    } catch (JsonProcessingException e) {
      throw new BadTestException("cannot read " + manifest + ": " + e.getOriginalMessage());
    }
    return sources;
  }
}
