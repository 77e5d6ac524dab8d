package io.github.dgrun.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> NAMES =
      List.of("tls_runtime", "run", "link", "--incremental", "dir/swap.cc");

  @ParameterizedTest
  @CsvSource({
    "tsl_runtme, tls_runtime",
    "RUN, run",
    "lnik, link",
    "--incr, --incremental",
    "swap.cc, dir/swap.cc",
    "avx512f_runtime,",
    "sse_runtime,",
    "fly,",
    "lib,"
  })
  void onlyANearNameIsOffered(String wrong, String offered) {
    assertThat(Spelling.suggestion(wrong, NAMES))
        .isEqualTo(offered == null ? "" : "; did you mean " + offered + "?");
  }
}
