package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.Samples;
import io.github.dgrun.internal.tcl.Tclsh;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegexAgainstTclshTest {
  private static final String ANSWER =
      """
      proc extent {pattern text from} {
        if {![regexp -indices -start $from -- $pattern $text at]} { return none }
        return "[lindex $at 0]-[expr {[lindex $at 1] + 1}]"
      }
      proc answer {pattern text} {
        list [lindex [regexp -about -- $pattern] 0] [regexp -- $pattern $text] \\
            [extent $pattern $text 0] [extent $pattern $text [expr {[string length $text] / 2}]] \\
            [regexp -all -- $pattern $text] [regsub -all -- $pattern $text <>]
      }
      """;

  private static final String[] SYNTAX =
      split(
          "a a b A 1 2 0 , , ( ( ) ) (?: (?= (?! (?# [ [ [^ ] ] { } {1 {1} {2,1} {256} * + ? | . ^ $"
              + " - # \\ \\ \\( \\) \\{ \\} \\< \\> \\x61 \\141 \\18 \\u0062 \\cJ [: :] [. .] [= =]"
              + " [[:<:]] [[:>:]] alpha d D w m y B Z e q");

  private static final String[] BRACKET_SYNTAX =
      split(
          "a b c A Z 1 - - - ] [ ^ \\ \\d \\w \\s \\W \\n \\b \\B \\] \\- \\y \\1 \\12 \\x41 é"
              + " [:alpha:] [:upper:] [:lower:] [:punct:] [:nope:] [::] [.a.] [.-.] [.hyphen.]"
              + " [.ab.] [..] [=a=] [=b=] [. [= [:");

  @TempDir Path folder;
  private final Samples samples = new Samples();

  private static String[] split(String pieces) {
    return pieces.split(" ", -1);
  }

  private static List<String> answer(List<String> patternAndText) {
    TclRegex regex = TclRegex.compile(patternAndText.get(0));
    String text = patternAndText.get(1);
    return List.of(
        Integer.toString(regex.groupCount()),
        regex.foundIn(text) ? "1" : "0",
        extent(regex, text, 0),
        extent(regex, text, text.length() / 2),
        Integer.toString(regex.count(text)),
        regex.replaceAll(text, "<>"));
  }

  private static String extent(TclRegex regex, String text, int from) {
    return regex.find(text, from).map(match -> match.start() + "-" + match.end()).orElse("none");
  }

  private void assertAgrees(Supplier<String> pattern, String... textPieces) throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            ANSWER,
            samples.cases(() -> List.of(pattern.get(), samples.joined(10, textPieces))),
            RegexAgainstTclshTest::answer);
  }

  private String choice(int depth) {
    String branch = samples.repeated(3, () -> piece(depth));
    return samples.below(4) == 0 ? branch + "|" + choice(depth) : branch;
  }

  private String piece(int depth) {
    int kind = samples.below(depth == 0 ? 8 : 12);
    if (kind == 0) {
      return samples.oneOf("^", "$", "\\m", "\\M", "\\y", "\\Y", "\\A", "\\Z");
    }
    if (kind == 11) {
      return samples.oneOf("(?=", "(?!") + choice(depth - 1) + ")";
    }
    String atom =
        kind >= 8
            ? samples.oneOf("(", "(?:") + choice(depth - 1) + ")"
            : samples.oneOf(split("a a a b b A . . \\n [ab] [^a] \\w \\W \\s \\D"));
    return atom + quantifier();
  }

  private String quantifier() {
    if (samples.below(2) == 0) {
      return "";
    }
    return samples.oneOf(split("* * + + ? ? {0} {1} {2} {1,1} {0,2} {1,2} {2,}"))
        + samples.oneOf("", "", "?");
  }

  @Test
  void wellFormedPatternsMatchAlike() throws Exception {
    assertAgrees(
        () -> samples.oneOf("", "", "", "", "(?i)", "(?n)", "(?p)", "(?w)") + choice(2),
        "a",
        "a",
        "b",
        "b",
        "A",
        " ",
        "\n");
  }

  @Test
  void arbitrarySyntaxReadsAlike() throws Exception {
    String[] prefixes =
        split("    (?x) (?x) (?b) (?b) (?e) (?q) (?bx) (?iq) ***= ***: ***:(?i) (? ***");
    assertAgrees(
        () ->
            samples.oneOf(prefixes)
                + samples.repeated(
                    6,
                    () -> samples.below(9) == 0 ? samples.oneOf(" ", "\n") : samples.oneOf(SYNTAX)),
        split("a a a b A 1 , { } ( ) * ^ $ | \\ \n -"));
  }

  @Test
  void bracketsReadAlike() throws Exception {
    assertAgrees(
        () ->
            samples.oneOf("[", "[", "[^", "(?i)[", "(?in)[^", "(?e)[")
                + samples.joined(4, BRACKET_SYNTAX)
                + "]",
        split("a b c A B Z 1 _ - ] [ ^ \\ \n \b . é É"));
  }

  /** Leaves out patterns such as {@code (a)?\1*}, on which tclsh never ends. */
  @Test
  void backReferencesMatchAlike() throws Exception {
    assertAgrees(
        () ->
            samples.oneOf("", "", "(?i)", "^", "b", "\\m")
                + samples.oneOf(
                    split("(a) (.) (a+) (\\w+) ([ab]{2}) (a|b) (a|ab) (a+?) (a)?b (a*)"))
                + samples.joined(2, "b", " ", ".*", "b?", "(b)")
                + samples.oneOf("\\1", "\\1", "\\2")
                + quantifier()
                + samples.oneOf("", "", "$", "b", "\\1"),
        "a",
        "a",
        "a",
        "b",
        "b",
        "A",
        " ");
  }

  @Test
  void quotedTextMatchesItself() throws Exception {
    new Tclsh(folder)
        .assertAgrees(
            "proc answer {pattern text} { regexp -inline -- $pattern <$text> }",
            samples.cases(
                () -> {
                  String text = samples.joined(6, SYNTAX);
                  return List.of(TclRegex.quote(text), text);
                }),
            c -> List.of(c.get(1)));
  }

  /** The range stops short of the scripts in which the Unicode versions of Java and Tcl differ. */
  @Test
  void classesHoldTheSameCharacters() throws Exception {
    StringBuilder text = new StringBuilder();
    for (char c = 0; c < 0x2070; c = c == 0x52f ? 0x2000 : (char) (c + 1)) {
      text.append(c);
    }
    List<List<String>> cases = new ArrayList<>();
    for (String name :
        split("alnum alpha ascii blank cntrl digit graph lower print punct space upper xdigit")) {
      cases.add(List.of("[[:" + name + ":]]", text.toString()));
    }
    for (String pattern :
        split(
            "\\w \\s \\d \\m. (?i)[a-z] (?i)k (?i)[à-ö] [[.DEL.][.US.][.commercial-at.][.grave-accent.]]")) {
      cases.add(List.of(pattern, text.toString()));
    }
    new Tclsh(folder).assertAgrees(ANSWER, cases, RegexAgainstTclshTest::answer);
  }
}
