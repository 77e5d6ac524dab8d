package io.github.dgrun.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzTargetsTest {
  /** Keeps the targets working between runs of the fuzzer, on each seed and on mutations of it. */
  @ParameterizedTest
  @ValueSource(strings = {"directive", "selector", "pattern", "baseline", "sum"})
  void mutatedSeedsAreReadOrRefusedClearly(String target) throws IOException {
    Random random = new Random(5);
    List<Path> seeds = Disk.children(Path.of("src/test/fuzz", target));
    assertThat(seeds).isNotEmpty();
    for (Path seed : seeds) {
      byte[] bytes = Files.readAllBytes(seed);
      assertThat(FuzzTargets.accepts(target, bytes))
          .as(seed.toString())
          .isEqualTo(!seed.toString().contains("refused"));
      for (int i = 0; i < 100; i++) {
        byte[] mutated = bytes.clone();
        mutated[random.nextInt(bytes.length)] = bytes[random.nextInt(bytes.length)];
        FuzzTargets.accepts(target, Arrays.copyOf(mutated, 1 + random.nextInt(bytes.length)));
      }
    }
  }
}
