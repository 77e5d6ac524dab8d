package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.format.directives.scan.Lexer;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The tags of one {@code @test} comment.
 *
 * @param id empty if it is the file's only one
 */
record Description(String id, List<Tag> tags) {

  /** A tag, without its {@code @}, and the words up to the next. */
  record Tag(String name, List<String> words, int line) {
    String text() {
      return String.join(" ", words);
    }
  }

  private static final Pattern SCRIPT_COMMENT = Pattern.compile("(?m)(?:^[ \\t]*+#.*+\\n?)++");
  private static final Pattern PAGE_COMMENT = Pattern.compile("(?s)<!--.*?-->");

  /** What opens or closes a comment, or one of its lines. */
  private static final Pattern DECORATION =
      Pattern.compile("(?m)\\A(?:/\\*++|<!--)|(?:\\*+/|-->)\\z|^[ \\t]*+(?:\\*++(?!/\\z)|#++)");

  static boolean mayHaveOne(String fileName) {
    return fileName.matches("(?s).*\\.(java|sh|html)");
  }

  /** A comment describes a test if its first tag is {@code @test}. */
  static List<Description> allIn(String fileName, String source) {
    List<List<Tag>> found = new ArrayList<>();
    if (source.contains("@test")) {
      comments(fileName, source)
          .forEach(
              (start, text) -> {
                List<Tag> tags =
                    text.contains("@test") ? tags(text, Text.lineAt(source, start)) : List.of();
                if (!tags.isEmpty() && tags.get(0).name().equals("test")) {
                  found.add(tags);
                }
              });
    }
    List<Description> all = new ArrayList<>();
    for (List<Tag> tags : found) {
      String first = tags.get(0).words().stream().findFirst().orElse("");
      String id = first.matches("id=[\\w-]+") ? first.substring("id=".length()) : "id" + all.size();
      all.add(new Description(found.size() == 1 ? "" : id, tags));
    }
    return all;
  }

  private static Map<Integer, String> comments(String fileName, String source) {
    if (fileName.endsWith(".java")) {
      // Most of a file lies after its last description.
      int close = source.indexOf("*/", source.lastIndexOf("@test"));
      int end = close < 0 ? -1 : source.indexOf('\n', close);
      return new Lexer(end < 0 ? source : source.substring(0, end), Syntax.JAVA).blockComments();
    }
    Map<Integer, String> comments = new TreeMap<>();
    (fileName.endsWith(".sh") ? SCRIPT_COMMENT : PAGE_COMMENT)
        .matcher(source)
        .results()
        .forEach(comment -> comments.put(comment.start(), comment.group()));
    return comments;
  }

  private static List<Tag> tags(String comment, int firstLine) {
    List<Tag> tags = new ArrayList<>();
    int line = firstLine;
    for (String text : DECORATION.matcher(comment).replaceAll(" ").split("\n", -1)) {
      for (String word : text.strip().split("\\s+", -1)) {
        if (word.startsWith("@") && word.length() > 1 && !word.startsWith("@(#)")) {
          tags.add(new Tag(word.substring(1), new ArrayList<>(), line));
        } else if (!tags.isEmpty() && !word.isEmpty()) {
          tags.get(tags.size() - 1).words().add(word);
        }
      }
      line++;
    }
    return tags;
  }

  List<Tag> of(String name) {
    return tags.stream().filter(tag -> tag.name().equals(name)).toList();
  }

  List<String> wordsOf(String name) {
    return of(name).stream().flatMap(tag -> tag.words().stream()).toList();
  }
}
