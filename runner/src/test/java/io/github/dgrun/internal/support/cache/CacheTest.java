package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path folder;

  private Cache open() {
    return new Cache(folder.resolve("cache"), Path.of("/"), 80_000);
  }

  private Path write(String name, String text) {
    Path file = folder.resolve(name);
    Disk.replace(file, text);
    file.toFile().setLastModified(1000);
    return file;
  }

  private void put(String key, Inputs inputs) {
    try (Cache cache = open()) {
      cache.put(key, inputs, "kept".getBytes(UTF_8));
    }
  }

  private Optional<String> find(String key) {
    return open().find(key).map(Cache.Entry::text);
  }

  @Test
  void contentsCountAndTimesDoNot() {
    Path file = write("a.h", "one");
    put("key", Inputs.of(List.of(), List.of(file)));
    file.toFile().setLastModified(5000);
    assertThat(find("key")).contains("kept");
    assertThat(find("other")).isEmpty();
    write("a.h", "two");
    assertThat(find("key")).isEmpty();
  }

  @Test
  void aNewFileOfTheSameNameOnTheSearchPathIsAChange() {
    put(
        "key",
        new Inputs(
            List.of(),
            List.of(write("late/sub/a.h", "")),
            List.of(List.of(folder.resolve("early"), folder.resolve("late")))));
    write("early/sub/b.h", "");
    assertThat(find("key")).isPresent();
    write("early/sub/a.h", "");
    assertThat(find("key")).isEmpty();
  }

  @Test
  void aFileWrittenDuringTheRunIsNotTrusted() throws InterruptedException {
    Cache cache = open();
    Thread.sleep(5);
    Path file = write("a.h", "one");
    file.toFile().setLastModified(System.currentTimeMillis());
    cache.put("key", Inputs.of(List.of(file), List.of()), new byte[1]);
    assertThat(find("key")).isEmpty();
  }

  @Test
  void everyCutAndEveryFlippedBitIsAMiss() throws IOException {
    put("key", Inputs.of(List.of(), List.of(write("a.h", ""))));
    // An entry is stored twice, and either copy will do, so all are damaged alike.
    Map<Path, byte[]> blobs = new HashMap<>();
    for (Path blob : Disk.children(folder.resolve("cache/v1"))) {
      blobs.put(blob, Files.readAllBytes(blob));
    }
    int longest = blobs.values().stream().mapToInt(whole -> whole.length).max().orElseThrow();
    for (int i = 0; i < 2 * longest; i++) {
      for (Map.Entry<Path, byte[]> blob : blobs.entrySet()) {
        byte[] damaged = blob.getValue().clone();
        if (damaged.length == longest) {
          damaged[i / 2] ^= 1;
          Files.write(blob.getKey(), i % 2 == 0 ? damaged : Arrays.copyOf(damaged, i / 2));
        }
      }
      assertThat(find("key")).isEmpty();
    }
    for (Map.Entry<Path, byte[]> blob : blobs.entrySet()) {
      Files.write(blob.getKey(), blob.getValue());
    }
    assertThat(find("key")).isPresent();
  }

  @Test
  void anEntryFollowsItsCheckoutUnlessItCouldTell() {
    Map<String, String> sources =
        Map.of("plain", "", "names", folder.resolve("one/a.h").toString());
    try (Cache cache = new Cache(folder.resolve("cache"), folder.resolve("one"), 1 << 20)) {
      sources.forEach(
          (name, text) -> {
            write("two/" + name, text);
            cache.put(name, Inputs.NONE.withOwn(List.of(write("one/" + name, text))), new byte[1]);
          });
      Stream.of("-I%s/one/a", "-I%s/one/../a", "-I/other%s/one")
          .forEach(key -> cache.put(key.formatted(folder), Inputs.NONE, new byte[1]));
      cache.put("bound", Inputs.NONE.stayingIf(true), new byte[1]);
    }
    Cache second = new Cache(folder.resolve("cache"), folder.resolve("two"), 1 << 20);
    assertThat(
            Stream.of("plain", "names", "bound", "-I%s/two/a", "-I%s/two/../a", "-I/other%s/two"))
        .filteredOn(key -> second.find(key.formatted(folder)).isPresent())
        .containsExactly("plain", "-I%s/two/a");
  }

  @Test
  void productsMakeRoomBeforeResults() {
    put("result", Inputs.NONE);
    for (int i = 0; i < 2; i++) {
      try (Cache cache = open()) {
        cache.put("object" + i, Inputs.NONE, write("a.o", Integer.toString(i).repeat(40_000)));
      }
    }
    assertThat(find("result")).isPresent();
    assertThat(Stream.of("object0", "object1").flatMap(key -> find(key).stream())).hasSize(1);
  }

  @Test
  void staysUnderItsLimitAndDeletesOnlyItsOwn() throws IOException {
    Path stranger = write("cache/v1/notes.txt", "mine");
    IntStream.range(0, 30).forEach(i -> put("key" + i, Inputs.NONE));
    assertThat(Disk.children(folder.resolve("cache/v1"))).hasSizeBetween(5, 10).contains(stranger);
  }
}
