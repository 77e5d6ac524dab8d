package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives findings the names that programmers wrote. Without c++filt they stay mangled. */
final class Demangler {
  private static final int NAMES_PER_COMMAND = 500;

  private Demangler() {}

  static List<AbiFinding> demangle(List<AbiFinding> findings) {
    List<String> names =
        findings.stream()
            .map(Demangler::name)
            .filter(name -> name.startsWith("_Z") || name.startsWith("_R"))
            .distinct()
            .toList();
    Map<String, String> readable = new HashMap<>();
    for (int start = 0; start < names.size(); start += NAMES_PER_COMMAND) {
      List<String> batch = names.subList(start, Math.min(names.size(), start + NAMES_PER_COMMAND));
      Finished finished =
          Processes.run(Command.of(Stream.concat(Stream.of("c++filt"), batch.stream()).toList()));
      List<String> lines = finished.text().lines().toList();
      if (finished.succeeded() && lines.size() == batch.size()) {
        for (int i = 0; i < batch.size(); i++) {
          readable.put(batch.get(i), lines.get(i));
        }
      }
    }
    return findings.stream()
        .map(finding -> finding.readAs(readable.getOrDefault(name(finding), finding.subject())))
        .toList();
  }

  private static String name(AbiFinding finding) {
    int at = finding.subject().indexOf('@');
    return at < 0 ? finding.subject() : finding.subject().substring(0, at);
  }
}
