package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.target.Triplets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrecompilingTest {
  private static List<PrefixLine> including(List<String> headers) {
    return headers.stream().map(header -> new PrefixLine(header, 0)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ~#define A 1~int i;~MARK                               | true
      ~#define A 1~MARK~#undef A~#define A 1                 | true
      ~#define A 1~MARK~#undef A~#define A 2                 | false
      int i;~MARK~int i;                                     | false
      ~#pragma GCC diagnostic error "-Wshadow"~MARK          | false
      ~#pragma pack(1)~MARK                                  | false
      ~#pragma GCC visibility push(hidden)~MARK              | false
      const char* base = "MARK.h";~MARK                      | false
      """)
  void aPrefixMustLeaveTheTestAsItWas(String preprocessed, boolean safe) {
    assertThat(
            PrefixCheck.passes(preprocessed.replace('~', '\n').replace("MARK", PrefixCheck.MARK)))
        .isEqualTo(safe);
  }

  @Test
  void codeIsCountedForTheFileThatGaveIt() {
    assertThat(
            HeaderSizes.count(
                "# 1 \"a.h\" 1\nint a;\n \n# 1 \"b c.h\" 1 3\nint bb;\n# 3 \"a.h\" 2\nint c;"))
        .isEqualTo(Map.of("a.h", 12L, "b c.h", 7L));
  }

  @Test
  void aHeaderIsBuiltOnlyWhereItRepaysItsCost() {
    Map<String, Long> sizes = Map.of("big", 2_000_000L, "also-big", 2_000_000L, "tiny", 1000L);
    PrefixTree<Integer> tree = new PrefixTree<>();
    Map.of(
            List.of("big", "also-big"),
            20,
            List.of("big", "tiny"),
            5,
            List.of("big"),
            5,
            List.of("also-big"),
            3,
            List.of("tiny"),
            50)
        .forEach(
            (headers, count) ->
                IntStream.range(0, count).forEach(i -> tree.add(i, including(headers))));
    assertThat(
            tree.choose(lines -> lines.stream().map(PrefixLine::text).mapToLong(sizes::get).sum()))
        .extracting(group -> PrefixLine.describe(group.lines()) + " " + group.members().size())
        .containsExactlyInAnyOrder("big 10", "big also-big 20");
  }

  @ParameterizedTest
  @CsvSource({
    "x86_64-linux-gnu, x86_64-pc-linux-gnu",
    "aarch64-linux-gnu, aarch64-unknown-linux-gnu",
    "x86_64-redhat-linux, x86_64-redhat-linux-gnu",
    "x86_64-suse-linux, x86_64-suse-linux-gnu",
    "ppc64le-redhat-linux, powerpc64le-redhat-linux-gnu",
    "i686-linux, i686-pc-linux-gnu",
    "s390x-linux-gnu, s390x-ibm-linux-gnu",
    "x86_64-alpine-linux-musl, x86_64-alpine-linux-musl",
    "arm64-apple-darwin23.1.0, aarch64-apple-darwin23.1.0",
    "avr, avr-unknown-none",
    "arm-none-eabi, arm-none-eabi",
    "avr-elf, avr-unknown-elf"
  })
  void tripletsGetTheirVendor(String reported, String canonical) {
    assertThat(Triplets.canonical(reported)).isEqualTo(canonical);
  }
}
