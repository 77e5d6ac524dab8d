package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path folder;

  private Cache open() {
    return new Cache(folder.resolve("cache"), 40_000);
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
    for (Path blob : Disk.children(folder.resolve("cache/v1"))) {
      byte[] whole = Files.readAllBytes(blob);
      for (int i = 0; i < whole.length; i++) {
        Files.write(blob, Arrays.copyOf(whole, i));
        assertThat(find("key")).isEmpty();
        byte[] flipped = whole.clone();
        flipped[i] ^= 1;
        Files.write(blob, flipped);
        assertThat(find("key")).isEmpty();
      }
      Files.write(blob, whole);
    }
    assertThat(find("key")).isPresent();
  }

  @Test
  void staysUnderItsLimitAndDeletesOnlyItsOwn() throws IOException {
    Path stranger = write("cache/v1/notes.txt", "mine");
    IntStream.range(0, 30).forEach(i -> put("key" + i, Inputs.NONE));
    assertThat(Disk.children(folder.resolve("cache/v1"))).hasSizeBetween(5, 10).contains(stranger);
  }
}
