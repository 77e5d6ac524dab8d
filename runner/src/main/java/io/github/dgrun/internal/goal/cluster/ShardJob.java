package io.github.dgrun.internal.goal.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dgrun.internal.report.ResultsFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One try at a shard under Slurm, as its files show it. Each try has a folder of its own. */
final class ShardJob {
  private static final String TEST_LINE = "{\"type\":\"test\"";
  private static final int LAST_LINES = 15;

  final int shard;
  final int number;

  /** For how many looks in a row its job has not been in the queue. */
  int absences;

  private final Path folder;
  private long bytesSeen;

  private int tests;

  ShardJob(Path parent, int shard, int number) {
    this.shard = shard;
    this.number = number;
    folder = parent.resolve(shard + "." + number);
  }

  private Path beside(String ending) {
    return folder.resolveSibling(folder.getFileName() + ending);
  }

  /** Whether the command came to its own end, rather than being killed or losing its machine. */
  boolean ended() {
    Path status = beside(".status");
    return Files.exists(status) && Text.read(status).strip().matches("[012]|12[67]");
  }

  /** What it has written so far, if that can be read. */
  Optional<ShardResults> results() {
    try {
      return Optional.of(ShardResults.read(folder.resolve(ResultsFile.NAME)));
    } catch (CannotRunException e) {
      return Optional.empty();
    }
  }

  /** The end of what it printed, indented. */
  String endOfOutput() {
    Path output = beside(".out");
    if (!Files.exists(output)) {
      return "\n  it wrote nothing; is " + folder.getParent() + " shared with the nodes?";
    }
    List<String> lines = Text.read(output).lines().toList();
    List<String> last = lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size());
    return "\n  from " + output + ":\n" + String.join("\n", last).indent(4).stripTrailing();
  }

  /** How many tests have finished. It reads only what is new, and serves only to show progress. */
  int testsDone() {
    try (InputStream in = Files.newInputStream(folder.resolve(ResultsFile.NAME))) {
      in.skipNBytes(bytesSeen);
      String text = new String(in.readAllBytes(), ISO_8859_1);
      String whole = text.substring(0, text.lastIndexOf('\n') + 1);
      bytesSeen += whole.length();
      tests += (int) whole.lines().filter(line -> line.startsWith(TEST_LINE)).count();
    } catch (IOException e) {
      // It has not started yet.
    }
    return tests;
  }
}
