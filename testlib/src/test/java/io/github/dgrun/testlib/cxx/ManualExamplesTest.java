package io.github.dgrun.testlib.cxx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every C++ block of the manual's page is a whole program, which must build and pass. */
class ManualExamplesTest {
  private static final Path PAGE = Path.of("../docs/testlib-cxx.md");
  private static final Pattern BLOCK = Pattern.compile("```cpp\\R(.*?)```", Pattern.DOTALL);

  @TempDir Path folder;

  static Stream<String> examples() throws IOException {
    return BLOCK.matcher(Files.readString(PAGE)).results().map(block -> block.group(1));
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void passes(String example) throws IOException {
    Compiler.GCC.compile(folder, 14, Files.writeString(folder.resolve("example.cc"), example));
    Run run = Run.ofProgramIn(folder);
    assertThat(run.status()).as(example + run.output()).isZero();
  }
}
