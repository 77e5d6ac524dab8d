package io.github.dgrun.internal.format.directives.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LexerTest {
  /** In these, "@" stands for a directive that counts and "%" for one that does not. */
  private static final List<String> SHARED =
      List.of(
          "// @\n",
          "/* ' @ \" */",
          "/*\n@\n*/",
          "\"// %\"",
          "\"\\\"/* %\"",
          "\"\\\\\"",
          "'\"'",
          "'\\''",
          "a / b",
          "\n");

  private static final List<String> C =
      List.of(
          "R\"x()\" // %\n)x\"",
          "u8R\"(\\\n/* %)\"",
          "\"\\\n// %\"",
          "// \\\n@\n",
          "/\\\n/ @\n",
          "/* @ *\\\n/",
          "1'000",
          "L'\"'",
          "'// %'",
          "\n#error don't // @ isn't\n",
          "\n#include <a/*b>\n",
          "FOOR\"(\"");

  private static final List<String> JAVA =
      List.of(
          "\"\"\"\n\" // %\n\\\"\"\" /* %\"\"\"",
          "\\u0022// %\\uu0022",
          "\\u002f/ @\n",
          "// \\u000a\"%\"",
          "// \\\\u000a @\n",
          "// \\\n\"%\"",
          "\"\\u005c\" // %\"",
          "R\"(\"");

  @ParameterizedTest
  @ValueSource(strings = {"a.c", "A.java"})
  void directivesAreFoundInCommentsAndNowhereElse(String file) {
    Syntax syntax = Language.of(file).syntax();
    List<String> pieces = Lists.concat(SHARED, syntax.equals(Syntax.C) ? C : JAVA);
    Random random = new Random(1);
    for (int round = 0; round < 1000; round++) {
      String form =
          random.ints(8, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining(" "));
      Directives found =
          DirectiveScanner.scan(
              form.replace("@", "{ dg-line yes }").replace("%", "{ dg-line no }"),
              syntax,
              Strictness.STRICT);
      assertThat(found.all().stream().map(directive -> directive.argument(0)))
          .as(form)
          .isEqualTo(form.chars().filter(c -> c == '@').mapToObj(c -> "yes").toList());
      assertThat(found.quoted()).as(form).hasSize((int) form.chars().filter(c -> c == '%').count());
    }
  }
}
