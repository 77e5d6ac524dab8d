package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Among random headers, a prefix that passes the check leaves what gcc reads as it was. */
class SourcePrefixAgainstGccTest {
  private static final int SEEDS = Integer.getInteger("opening.seeds", 40);
  private static final int HEADERS = 4;

  @TempDir Path folder;

  /** Lines that include only later headers, so that there is no loop. */
  private static String lines(Random random, int firstHeader, int count) {
    return IntStream.range(0, count)
        .mapToObj(unused -> line(random, firstHeader) + "\n")
        .collect(Collectors.joining());
  }

  private static String line(Random random, int firstHeader) {
    String macro = random.nextBoolean() ? "A" : "B";
    return switch (random.nextInt(firstHeader < HEADERS ? 9 : 5)) {
      case 0 -> "#define " + macro + " " + random.nextInt(2);
      case 1 -> "#undef " + macro;
      case 2 -> "#ifdef A\n#undef B\n#define B 2\n#endif";
      case 3 -> "#ifdef " + macro + "\nsaw " + macro + "\n#endif";
      case 4 -> random.nextBoolean() ? "#pragma once" : "code";
      case 5, 6 -> "#include <" + random.nextInt(firstHeader, HEADERS) + ".h>";
      default -> "#include \"" + random.nextInt(firstHeader, HEADERS) + ".h\"";
    };
  }

  private Path writeTest(Random random) {
    for (int number = 0; number < HEADERS; number++) {
      String body = "// header " + number + "\n" + lines(random, number + 1, 3);
      String guarded = "#ifndef G" + number + "\n#define G" + number + "\n" + body + "#endif\n";
      Disk.replace(folder.resolve("suite/" + number + ".h"), random.nextBoolean() ? guarded : body);
    }
    Path test = folder.resolve("suite/t.c");
    Disk.replace(test, lines(random, 0, 5).replace("#pragma once", "") + "end A B G0 G1 G2 G3\n");
    return test;
  }

  private Finished preprocess(String... arguments) {
    List<String> start = List.of("gcc", "-E", "-P", "-Werror", "-I" + folder.resolve("suite"));
    return Processes.run(Command.of(Lists.concat(start, List.of(arguments))).in(folder));
  }

  @Test
  void everyAcceptedPrefixChangesNothing() {
    assumeTrue(Programs.find("gcc").isPresent(), "gcc is not installed");
    int compared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Path test = writeTest(new Random(seed));
      Finished plain = preprocess(test.toString());
      List<PrefixLine> opening = SourcePrefix.of(test);
      for (int length = 1; length <= opening.size(); length++) {
        String prefix = PrefixLine.source(opening.subList(0, length));
        Disk.replace(folder.resolve("twice.h"), prefix + PrefixCheck.MARK + "\n" + prefix);
        Finished twice = preprocess("-dD", "twice.h");
        if (!twice.succeeded() || !PrefixCheck.passes(twice.text())) {
          continue;
        }
        Disk.replace(folder.resolve("prefix.h"), prefix);
        Finished accelerated = preprocess("-include", "prefix.h", test.toString());
        if (accelerated.succeeded()) {
          compared++;
          assertThat(accelerated.text())
              .as("seed %s with%n%s", seed, prefix)
              .isEqualToNormalizingWhitespace(plain.text());
        }
      }
    }
    assertThat(compared).isGreaterThan(SEEDS / 2);
  }
}
