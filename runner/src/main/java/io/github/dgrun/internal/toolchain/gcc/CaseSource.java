package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The source of one case of a file. To the compiler it has the file's own name and neighbours. */
final class CaseSource {
  private CaseSource() {}

  /**
   * Writes it to the working folder, and gives the arguments that build it in place of the file.
   */
  static TestArguments write(TestPlan plan, TestArguments arguments, Path folder) {
    Optional<byte[]> text = plan.caseText();
    if (text.isEmpty()) {
      return arguments;
    }
    Path file = plan.test().path();
    String copy = ".dgrun-case/" + plan.test().fileName();
    // A question mark could start a trigraph.
    String name = file.toString().replaceAll("[\\\\\"?]", "\\\\$0").replace("\n", "\\n");
    Disk.replace(
        folder.resolve(copy),
        out -> {
          out.write(("#line 1 \"" + name + "\"\n").getBytes(UTF_8));
          out.write(text.get());
        });
    return new TestArguments(
        arguments.driver(),
        arguments.sources().stream()
            .map(word -> word.equals(file.toString()) ? copy : word)
            .toList(),
        Lists.concat(List.of("-iquote", file.resolveSibling("").toString()), arguments.options()));
  }
}
