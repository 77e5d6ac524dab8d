package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Headers that dgrun gives to builds. Their folder in the cache is named after their texts, so that
 * two versions of dgrun can share a cache.
 *
 * @param texts by the names of the files
 */
record HeaderFolder(Map<String, String> texts) {
  static HeaderFolder ofTestlib() {
    String jar = "testlib/include/";
    return new HeaderFolder(
        Resources.text(jar + "index.txt")
            .lines()
            .collect(Collectors.toMap(name -> name, name -> Resources.text(jar + name))));
  }

  String name() {
    return "include-" + Digests.name(new TreeMap<>(texts).toString()).substring(0, 12);
  }

  Path unpack(Cache cache) {
    String folder = name();
    texts.forEach((file, text) -> cache.keep(folder + "/" + file, text.getBytes(UTF_8)));
    return cache.folder().resolve(folder);
  }
}
