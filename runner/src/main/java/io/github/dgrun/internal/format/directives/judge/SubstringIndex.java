package io.github.dgrun.internal.format.directives.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which texts hold each of some strings, found in one pass however many strings there are. */
final class SubstringIndex {
  private static final class Node {
    final Map<Character, Node> next = new HashMap<>();
    @Nullable List<Integer> holders;
  }

  private final Map<String, List<Integer>> holders = new HashMap<>();

  SubstringIndex(List<String> texts, Stream<String> wanted) {
    Node root = new Node();
    wanted.forEach(
        string -> {
          Node node = root;
          for (int i = 0; i < string.length(); i++) {
            node = node.next.computeIfAbsent(string.charAt(i), key -> new Node());
          }
          node.holders = holders.computeIfAbsent(string, key -> new ArrayList<>());
        });
    for (int index = 0; index < texts.size(); index++) {
      String text = texts.get(index);
      for (int start = 0; start <= text.length(); start++) {
        Node node = root;
        for (int at = start; node != null; at++) {
          List<Integer> found = node.holders;
          if (found != null && (found.isEmpty() || found.get(found.size() - 1) != index)) {
            found.add(index);
          }
          node = at < text.length() ? node.next.get(text.charAt(at)) : null;
        }
      }
    }
  }

  /** The indexes of the texts, in order. */
  List<Integer> of(String string) {
    return holders.getOrDefault(string, List.of());
  }
}
