package io.github.dgrun.internal.support.cache;

import java.util.Map;

/**
 * What an entry is found by. Each fact has a name that a user would know it by, such as "the
 * flags".
 *
 * @param name what the entry is of, which stays the same when the facts change
 * @param shared facts that many keys have
 */
public record Key(String name, Map<String, String> own, Map<String, String> shared) {
  public static Key of(String name) {
    return new Key(name, Map.of(), Map.of());
  }
}
