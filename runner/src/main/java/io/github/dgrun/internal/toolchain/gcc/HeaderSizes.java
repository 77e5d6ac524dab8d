package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.gcc.PrecompiledPrefixes.Setting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How much code the lines that open tests bring in. It is counted after preprocessing, because C
 * headers are mostly comments and skipped branches, which cost a compiler next to nothing.
 */
final class HeaderSizes {
  /** A line with the setting in which it is measured. Few options change a size much. */
  record Sample(Setting setting, PrefixLine line) {
    Sample {
      setting =
          new Setting(
              setting.driver(),
              setting.options().stream()
                  .filter(option -> option.matches("-std=.*|-I/.*"))
                  .toList());
    }
  }

  private final Map<Sample, Map<String, Long>> bytesByFile;

  /** Preprocesses each sample, in a folder below this one. */
  HeaderSizes(Stream<Sample> samples, Path scratch) {
    bytesByFile =
        samples
            .filter(sample -> sample.line().text().startsWith(PrefixLine.INCLUDE))
            .distinct()
            .toList()
            .parallelStream()
            .collect(Collectors.toMap(sample -> sample, sample -> measure(sample, scratch)));
  }

  /** The bytes of code that the lines bring in together, each file counting once. */
  long of(Setting setting, List<PrefixLine> lines) {
    Map<String, Long> files = new HashMap<>();
    for (PrefixLine line : lines) {
      bytesByFile
          .getOrDefault(new Sample(setting, line), Map.of())
          .forEach((file, bytes) -> files.merge(file, bytes, Math::max));
    }
    return files.values().stream().mapToLong(Long::longValue).sum();
  }

  private static Map<String, Long> measure(Sample sample, Path scratch) {
    Path folder = scratch.resolve("sample-" + Disk.uniqueName());
    CompilerDriver driver = sample.setting().driver();
    String source = driver.source("sample");
    Disk.replace(folder.resolve(source), PrefixLine.source(List.of(sample.line())));
    Finished process =
        Processes.run(
            driver.command(
                Lists.concat(List.of(source, "-E", "-w"), sample.setting().options()), folder));
    Disk.deleteTree(folder);
    return process.succeeded() ? count(process.text()) : Map.of();
  }

  /** The bytes that each file gave to the output of {@code -E}, by its line markers. */
  static Map<String, Long> count(String preprocessed) {
    Map<String, Long> bytes = new HashMap<>();
    String file = "";
    for (Iterator<String> lines = preprocessed.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      int open = line.startsWith("# ") ? line.indexOf('"') : -1;
      if (open >= 0 && open < line.lastIndexOf('"')) {
        file = line.substring(open + 1, line.lastIndexOf('"'));
      } else if (!line.isBlank()) {
        bytes.merge(file, (long) line.length(), Long::sum);
      }
    }
    return bytes;
  }
}
