package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Unpacks testlib's C++ headers from its jar. */
final class TestlibHeaders {
  private static final String FOLDER = "testlib/include/";

  private TestlibHeaders() {}

  /** The folder to put on the include path. */
  static Path unpack(Cache cache) {
    Map<String, String> headers = new TreeMap<>();
    Resources.text(FOLDER + "index.txt")
        .lines()
        .forEach(name -> headers.put(name, Resources.text(FOLDER + name)));
    // Named after its contents, so that two versions of dgrun can share a cache.
    String folder = "include-" + Digests.name(headers.toString()).substring(0, 12);
    headers.forEach((name, text) -> cache.keep(folder + "/" + name, text.getBytes(UTF_8)));
    return cache.folder().resolve(folder);
  }
}
