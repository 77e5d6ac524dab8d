package io.github.dgrun.internal.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteScriptTest {
  /** A function stands in for {@code kill -0}, since a real refusal would need a second user. */
  @ParameterizedTest
  @CsvSource({"Operation not permitted, 0", "No such process, late"})
  void onlyAParentThatIsGoneEndsTheProgram(String answer, String end, @TempDir Path folder) {
    Path top = folder.resolve("top");
    Disk.replace(top.resolve("input"), "");
    String start =
        """
        kill() {
          [ "$1" = -0 ] || { command kill "$@"; return; }
          until [ -s "$top/pid" ]; do sleep 0.1; done
          echo "kill: %s" >&2
          return 1
        }
        mark=mark work=. program=none seconds=60 variables=
        set -- sleep 2
        """
            .formatted(answer);
    String script = start + Resources.text("internal/target/remote.sh");
    assertThat(Processes.run(Command.of("sh", "-c", script).in(top)).text())
        .contains("mark end " + end);
  }
}
