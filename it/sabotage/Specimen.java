package sabotage;

import static sabotage.Tools.HOME;
import static sabotage.Tools.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A test and the files that only it uses. Their text holds every way to break it.
 *
 * <p>The specimens are in java.txt and cxx.txt. There "##" begins one and "== PATH" one of its
 * files, the test first. {@code <[kind: what|sound|broken]>}, in a text or a path, is a way to
 * break it; those with the same label change together, and a file left blank is deleted. %N% is
 * unique to the specimen, %V% is a number, and %NOISE% is text like what compilers print around a
 * message.
 *
 * @param tags the words after "##". "crowd" asks for enough sound copies to share a precompiled
 *     header. The others name what a round must have: "gcc", "plugin" for Maven's, and "release"
 *     for a CMake build with NDEBUG
 */
record Specimen(Map<String, String> files, Set<String> tags) {
  static final Pattern BREAKAGE =
      Pattern.compile("<\\[([a-z-]+: [^|]+)\\|([^|]*)\\|(.*?)]>", Pattern.DOTALL);

  static final List<String> NOISE =
      List.of(
          "the old way is dangerous",
          "this is not implemented and will always fail",
          "In function f: the result is lost",
          "In file included from old.h",
          "odd: note: it will be an error",
          "old.h:1:   required from here",
          "At global scope: a leak",
          "linker input file unused since linking not done",
          "ld: skipping incompatible a when searching for b");

  static List<Specimen> catalogue(String name) throws IOException {
    List<Specimen> all = new ArrayList<>();
    String[] entries = Files.readString(HOME.resolve(name)).split("\n##");
    for (String entry : List.of(entries).subList(1, entries.length)) {
      String[] parts = entry.split("\n== ");
      Map<String, String> files = new LinkedHashMap<>();
      for (String part : List.of(parts).subList(1, parts.length)) {
        String[] pathAndText = part.split("\n", 2);
        files.put(pathAndText[0], pathAndText[1].stripTrailing() + "\n");
      }
      all.add(new Specimen(files, Set.of(parts[0].strip().split(" +"))));
    }
    return all;
  }

  /** A file of GCC's suite, with the breakages that its text allows. */
  static Specimen real(Path suite, String name) throws IOException {
    String text =
        Files.readString(suite.resolve(name))
            .replaceFirst(
                "(?m)^  VERIFY\\s*\\(([^|\n]*)\\);$",
                "  VERIFY(<[assertion: VERIFY negated||!]>($1));")
            .replaceFirst(
                "(?m)^static_assert\\s*\\((?=[^|?\n]*;$)",
                "$0<[assertion: static_assert made false||false && ]>")
            .replaceFirst(
                "(?m)(?<=;)(\\s+// \\{ dg-error \")([^\"|]*\" })$",
                "<[line: dg-error a line late||\n]>$1<[message: dg-error's pattern||never ]>$2");
    text +=
        """
        <[warning: #warning||#warning "this is new"]>
        <[warning: deprecated||[[deprecated]] int retired(); int use = retired();]>
        """;
    return new Specimen(Map.of("suite/" + name, text), Set.of());
  }

  Specimen instance(int number, Random random) {
    String value = "" + (2 + random.nextInt(98));
    String noise = NOISE.get(random.nextInt(NOISE.size()));
    UnaryOperator<String> fill =
        text -> text.replace("%N%", "" + number).replace("%V%", value).replace("%NOISE%", noise);
    Map<String, String> filled = new LinkedHashMap<>();
    files.forEach((path, text) -> filled.put(fill.apply(path), fill.apply(text)));
    return new Specimen(filled, tags);
  }

  String test() {
    return test("");
  }

  /** The test's name, once it is broken in the way that the label names. */
  String test(String label) {
    return broken(files.keySet().iterator().next(), label).substring("suite/".length());
  }

  String source() {
    return files.values().iterator().next();
  }

  boolean runs() {
    return !source().contains("dg-do compile") && !test().contains("_neg");
  }

  List<String> labels() {
    return files.values().stream()
        .flatMap(text -> BREAKAGE.matcher(text).results())
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  /** The text of each file, broken in the way that the label names, if any. */
  Map<String, String> files(String label) {
    Map<String, String> texts = new LinkedHashMap<>();
    files.forEach((path, text) -> texts.put(broken(path, label), broken(text, label)));
    return texts;
  }

  private static String broken(String text, String label) {
    return BREAKAGE
        .matcher(text)
        .replaceAll(
            match -> Matcher.quoteReplacement(match.group(match.group(1).equals(label) ? 3 : 2)));
  }
}
