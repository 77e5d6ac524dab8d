package io.github.dgrun.internal.config.profile;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One file's part of a table.
 *
 * @param path the keys that lead from the file's top to {@code node}
 */
record Layer(String file, String text, List<String> path, JsonNode node, boolean builtIn) {

  static Layer parse(String file, String text) {
    try {
      return new Layer(file, text, List.of(), TomlTree.read(text), false);
    } catch (JacksonException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      String hint = text.lines().skip(line - 1).findFirst().map(Text::oddCharacter).orElse("");
      throw CannotRunException.at(file, line, "not valid TOML: " + e.getOriginalMessage() + hint);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Layer of(String origin, Map<String, ?> tables) {
    JsonNode node = new TomlMapper().valueToTree(tables);
    return new Layer(origin, node.toString(), List.of(), node, false);
  }

  Layer child(String key, JsonNode value) {
    return new Layer(file, text, Lists.concat(path, List.of(key)), value, builtIn);
  }

  Layer asBuiltIn() {
    return new Layer(file, text, path, node, true);
  }

  CannotRunException error(String key, String problem) {
    return CannotRunException.at(file, lineOf(key), problem);
  }

  /** The parser keeps no positions, so the keys are looked for in the text, one after another. */
  private int lineOf(String key) {
    int position = 0;
    for (String step : Lists.concat(path, List.of(key))) {
      String name = "(?m)^[^#\\n]*?(?<![\\w-])(" + Pattern.quote(step) + ")[\"']?\\s*[=.\\]]";
      Matcher found = Pattern.compile(name).matcher(text);
      if (found.find(position)) {
        position = found.start();
      }
    }
    return 1 + (int) text.substring(0, position).chars().filter(c -> c == '\n').count();
  }
}
