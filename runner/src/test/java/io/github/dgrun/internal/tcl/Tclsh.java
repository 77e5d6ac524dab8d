package io.github.dgrun.internal.tcl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts a batch of cases to one real tclsh, and compares its answers with ours. */
public final class Tclsh {
  private static final String REJECTED = "rejected";

  private static final String DRIVER =
      """
      proc decode {codes} {
        set text ""
        foreach code $codes { append text [format %c $code] }
        return $text
      }
      proc encode {words} {
        set out ""
        foreach word $words {
          append out "{[lmap c [split $word {}] { scan $c %c }]} "
        }
        return $out
      }
      puts [info tclversion]
      while {[gets stdin line] >= 0} {
        if {[catch { encode [answer {*}[lmap codes $line { decode $codes }]] } result]} {
          set result rejected
        }
        puts $result
      }
      """;

  private final Path folder;

  public Tclsh(Path folder) {
    this.folder = folder;
  }

  /**
   * Checks that {@code ours} gives each case the list that the Tcl procedure {@code answer} in
   * {@code script} gives it, and that both reject the same cases.
   */
  public void assertAgrees(
      String script, List<List<String>> cases, Function<List<String>, List<String>> ours)
      throws IOException, InterruptedException {
    List<String> answers = ask(script, cases);
    assertThat(answers).hasSameSizeAs(cases);
    assertThat(answers.stream().filter(answer -> !answer.equals(REJECTED)).count())
        .as("cases that Tcl accepts")
        .isGreaterThan(cases.size() / 10);
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      String answer;
      try {
        answer = encode(ours.apply(cases.get(i)));
      } catch (TclSyntaxException e) {
        answer = REJECTED;
      }
      if (!answer.equals(answers.get(i))) {
        differences.add(
            "%n%s: Tcl %s, ours %s"
                .formatted(show(encode(cases.get(i))), show(answers.get(i)), show(answer)));
      }
    }
    differences.sort((a, b) -> Integer.compare(a.length(), b.length()));
    assertThat(differences.stream().limit(25)).as("%d differences", differences.size()).isEmpty();
  }

  private List<String> ask(String script, List<List<String>> cases)
      throws IOException, InterruptedException {
    Path program = Files.writeString(folder.resolve("ask.tcl"), script + "\n" + DRIVER);
    Path input = Files.write(folder.resolve("in"), cases.stream().map(Tclsh::encode).toList());
    Path output = folder.resolve("out");
    Process process;
    try {
      process =
          new ProcessBuilder("tclsh", program.toString())
              .redirectInput(input.toFile())
              .redirectOutput(output.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      return abort("tclsh is not installed");
    }
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("tclsh ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(output);
    assertThat(lines.get(0)).matches("\\d+\\.\\d+");
    assumeTrue(lines.get(0).equals("8.6"), "tclsh is not version 8.6");
    return lines.subList(1, lines.size());
  }

  /** Characters travel as numbers, so that neither quoting nor an encoding can change them. */
  private static String encode(List<String> words) {
    return words.stream()
        .map(w -> w.chars().mapToObj(Integer::toString).collect(Collectors.joining(" ", "{", "} ")))
        .collect(Collectors.joining());
  }

  private static String show(String encoded) {
    if (encoded.equals(REJECTED)) {
      return encoded;
    }
    List<String> words = new ArrayList<>();
    for (String codes : TclWords.list(encoded)) {
      StringBuilder word = new StringBuilder();
      TclWords.list(codes).forEach(code -> word.appendCodePoint(Integer.parseInt(code)));
      words.add(TclWords.quote(word.toString()));
    }
    return String.join(" ", words);
  }
}
