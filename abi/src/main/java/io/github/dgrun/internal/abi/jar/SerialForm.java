package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.abi.finding.BaselineText;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a stream records of a serializable class. In a text baseline it is one line: {@code @serial
 * NAME KIND UID TRAITS FIELDS}.
 *
 * @param version the serialVersionUID, declared or computed
 * @param fields by name: a field's descriptor, or a word for a constant or a serializable
 *     superclass
 */
record SerialForm(
    String name, Kind kind, long version, Set<Trait> traits, Map<String, String> fields) {
  static final String LINE = "@serial ";
  static final String CONSTANT = "constant";
  static final String SUPERCLASS = "superclass";

  /** Each has a layout of its own in the stream, except that a record can read a plain class's. */
  enum Kind {
    PLAIN,
    RECORD,
    EXTERNALIZABLE,
    ENUM
  }

  /** What else decides whether an old stream is read. */
  enum Trait {
    ABSTRACT,
    /** It has the constructor that reading calls. */
    CONSTRUCTIBLE,
    /** It has writeReplace, so a stream may never hold the class itself. */
    REPLACED,
    /** Its version or its fields are set by code, which is not run. */
    COMPUTED
  }

  String line() {
    return LINE
        + String.join(
            " ",
            Escapes.name(name),
            word(kind),
            Long.toString(version),
            traits.stream()
                .sorted()
                .map(SerialForm::word)
                .collect(Collectors.joining(",", "(", ")")),
            fields.entrySet().stream()
                .map(field -> Escapes.name(field.getKey()) + ":" + Escapes.name(field.getValue()))
                .collect(Collectors.joining(",", "(", ")")));
  }

  static SerialForm parse(BaselineText text, BaselineText.Line line) {
    Matcher parts =
        Pattern.compile("@serial +(\\S+) +(\\w+) +(-?\\d+) +\\((\\S*)\\) +\\((\\S*)\\)")
            .matcher(line.text());
    try {
      if (parts.matches()) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        items(parts.group(4)).forEach(word -> traits.add(Trait.valueOf(constant(word))));
        Map<String, String> fields = new TreeMap<>();
        for (String field : items(parts.group(5))) {
          int colon = field.lastIndexOf(':');
          fields.put(
              Escapes.unescape(field.substring(0, colon)),
              Escapes.unescape(field.substring(colon + 1)));
        }
        return new SerialForm(
            Escapes.unescape(parts.group(1)),
            Kind.valueOf(constant(parts.group(2))),
            Long.parseLong(parts.group(3)),
            traits,
            fields);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw text.problem(line, "this is no serialized form");
    }
    throw text.problem(line, "expected @serial NAME KIND VERSION (TRAITS) (FIELDS)");
  }

  private static List<String> items(String list) {
    return list.isEmpty() ? List.of() : List.of(list.split(",", -1));
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String constant(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
