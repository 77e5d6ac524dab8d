package io.github.dgrun.internal.abi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Two versions of a library, a client, and what the check must say. Its name is its package. */
record JarCase(String name, Map<String, List<String>> lines) {
  static List<JarCase> read(String resource) throws IOException {
    List<JarCase> cases = new ArrayList<>();
    try (InputStream in = JarCase.class.getResourceAsStream(resource)) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] words = line.split(" ", 2);
        if (words[0].equals("case")) {
          cases.add(new JarCase(words[1], new HashMap<>()));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          cases
              .get(cases.size() - 1)
              .lines()
              .computeIfAbsent(words[0], key -> new ArrayList<>())
              .add(words[1]);
        }
      }
    }
    return cases;
  }

  String part(String keyword) {
    return lines.get(keyword).get(0);
  }

  String source(String side) {
    return "package " + name + "; " + part(side);
  }

  List<String> says() {
    return lines.getOrDefault("says", List.of());
  }
}
