package io.github.dgrun.internal.tcl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.tcl.Samples;
import io.github.dgrun.internal.tcl.Tclsh;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WordsAgainstTclshTest {
  private static final String[] PIECES =
      ("a,b,n,x,u0,4,1,7,é, , , ,\t,\n,\r,\f,\0,{,},{,},{},\",\",\\,\\,\\\n,$,[,],;,#,(,),:,*,{*},"
              + "\\x,\\u00e,\\U000000,\\3,\\4")
          .split(",", -1);

  /** Tcl lets a command of no words pass, where we refuse any further command but list. */
  private static final String EMPTY_COMMAND =
      "(?s).*(\\[(\\s|;|\\\\\n)*[]#]|[\\[;\n](\\s|\\\\\n)*\\{\\*}[{\"\\\\]).*";

  private static final String RUN_COMMAND =
      """
      proc unknown {args} { error "no such command" }
      proc words {args} { set ::words $args }
      proc answer {text} { eval "words $text"; return $::words }
      """;

  @TempDir Path folder;
  private final Samples samples = new Samples();

  private String text() {
    String text = samples.joined(10, PIECES);
    return text.matches(EMPTY_COMMAND) ? text() : text;
  }

  @Test
  void commandsSplitAlike() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            RUN_COMMAND, samples.cases(() -> List.of(text())), c -> TclWords.command(c.get(0)));
  }

  @Test
  void listCommandsGiveTheSameText() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            RUN_COMMAND,
            samples.cases(() -> List.of("[list " + samples.repeated(3, this::listArgument) + "]")),
            c -> TclWords.command(c.get(0)));
  }

  private String listArgument() {
    String word = TclWords.quote(samples.joined(4, PIECES));
    return samples.below(5) == 0 ? "[list " + word + "] " : word + " ";
  }

  @Test
  void scriptsSplitAlike() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            """
            proc unknown {args} { lappend ::words {*}$args END }
            proc answer {text} { set ::words {}; eval $text; return $::words }
            """,
            samples.cases(() -> List.of(text().replace("[", ";").replace(":", "\n"))),
            c ->
                TclWords.script(c.get(0))
                    .orElseThrow(() -> new TclSyntaxException("needs tclsh"))
                    .stream()
                    .flatMap(words -> Stream.concat(words.stream(), Stream.of("END")))
                    .toList());
  }

  @Test
  void listsSplitAlike() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            "proc answer {text} { return $text }",
            samples.cases(() -> List.of(text())),
            c -> TclWords.list(c.get(0)));
  }

  @Test
  void quotedWordsReadBackFromWithinBraces() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            RUN_COMMAND + "proc answer {value word} { eval \"eval { words $word }\" }",
            samples.cases(
                () -> {
                  String value = samples.joined(10, PIECES);
                  String word = TclWords.quote(value);
                  assertThat(word).doesNotContain("\n", "\r");
                  assertThat(TclWords.command(word)).containsExactly(value);
                  return List.of(value, word);
                }),
            c -> List.of(c.get(0)));
  }

  @Test
  void globsMatchAlike() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            "proc answer {pattern text} { string match $pattern $text }",
            samples.cases(
                () ->
                    List.of(
                        samples.joined(7, "a", "c", "*", "*", "?", "[", "[", "]", "-", "\\", "é"),
                        samples.joined(3, "a", "a", "b", "c", "-", "]", "[", "\\", "*", "é"))),
            c -> List.of(TclGlob.matches(c.get(0), c.get(1)) ? "1" : "0"));
  }
}
