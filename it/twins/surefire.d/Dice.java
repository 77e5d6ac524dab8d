import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Seeded choices, and the XML that is made of them. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** The text, one time in so many. */
  String maybe(int count, Supplier<String> text) {
    return oneIn(count) ? text.get() : "";
  }

  /** About half of them, in their order. */
  List<String> some(String... choices) {
    return List.of(choices).stream().filter(any -> oneIn(2)).toList();
  }

  static String tag(String name, String... content) {
    return "<" + name + ">" + String.join("", content) + "</" + name + ">\n";
  }

  static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
