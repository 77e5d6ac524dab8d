package io.github.dgrun.internal.format.directives.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.directives.Dialects;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a test says to another tool, reading it ends in a plan or in a message. */
class ParsersTest {

  private static final List<String> PIECES =
      List.of(
          ("/* @test¦*/¦\n¦ ¦@run¦@compile¦@requires¦@build¦@library¦@modules¦main¦/fail¦/timeout=¦/ref=¦A.java¦A¦-cp¦(¦)¦&¦|¦!¦==¦\"¦'¦9g¦${¦}¦\0¦*"
                  + "¦RUN:¦XFAIL:¦REQUIRES:¦DEFINE:¦FILE_DEPENDENCIES:¦ALLOW_RETRIES:¦\\¦%¦%{a}¦%s¦%(line-¦=¦{{¦}}¦,¦&&¦// ::¦error:¦// BUG: Diagnostic contains:")
              .split("¦"));

  @Test
  void noTextEndsInAFaultOfDgruns(@TempDir Path suite) {
    Disk.replace(suite.resolve("A.java"), "");
    Dialects dialects = new Dialects(Profiles.load(suite, null), suite);
    TestCase test = TestCase.of("A.java", suite.resolve("A.java"), "unix");
    Directives none = new Directives(List.of(), List.of(), List.of(), List.of());
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      StringBuilder text =
          new StringBuilder(
              List.of("/* @test @run ", "/* @test @requires ", "// RUN: ", "// :: error: ")
                  .get(round % 4));
      random
          .ints(random.nextInt(12), 0, PIECES.size())
          .forEach(at -> text.append(PIECES.get(at)).append(random.nextBoolean() ? " " : ""));
      try {
        dialects.read(test, text + "\n*/", none).forEach(Dialect.Reading::check);
      } catch (BadTestException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(refused).isBetween(500, 4500);
  }
}
