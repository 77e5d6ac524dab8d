package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  private static final List<List<String>> ROWS = List.of(List.of("a", "", "\0\né"), List.of());

  @TempDir Path folder;

  private Cache open() {
    return new Cache(folder, Path.of("/"), 80_000);
  }

  private void put(String key) {
    try (Cache cache = open()) {
      cache.put(key, ROWS);
    }
  }

  @Test
  void everyCutAndEveryFlippedBitIsAMiss() throws IOException {
    put("key");
    assertThat(open().find("key")).contains(ROWS);
    assertThat(open().find("other")).isEmpty();
    Path blob = Disk.children(folder.resolve("v1")).get(0);
    byte[] whole = Files.readAllBytes(blob);
    for (int i = 0; i < 2 * whole.length; i++) {
      byte[] damaged = whole.clone();
      damaged[i / 2] ^= 1;
      Files.write(blob, i % 2 == 0 ? damaged : Arrays.copyOf(whole, i / 2));
      assertThat(open().find("key")).isEmpty();
    }
  }

  @Test
  void productsMakeRoomBeforeResults() {
    put("result");
    List<byte[]> objects =
        Stream.of("0", "1").map(one -> one.repeat(40_000).getBytes(UTF_8)).toList();
    for (byte[] object : objects) {
      try (Cache cache = open()) {
        assertThat(cache.putProduct(object)).isTrue();
        cache.put("its entry", ROWS);
      }
    }
    assertThat(open().find("result")).isPresent();
    assertThat(objects)
        .filteredOn(one -> open().findProduct(Digests.of(one)).isPresent())
        .hasSize(1);
  }

  @Test
  void whatAllTestsNeedOutlastsTheirProducts() {
    byte[] library = "library".getBytes(UTF_8);
    for (int run = 0; run < 3; run++) {
      try (Cache cache = open()) {
        if (run == 0) {
          cache.putSharedProduct(library);
        }
        cache.putProduct(("" + run).repeat(70_000).getBytes(UTF_8));
        cache.put("its entry", ROWS);
      }
    }
    assertThat(open().findProduct(Digests.of(library))).contains(library);
  }

  @Test
  void aDamagedAccountOfItsSizeDoesNotLetItGrow() throws IOException {
    for (int run = 0; run < 30; run++) {
      Disk.replace(folder.resolve("usage"), List.of("", "measured 1", "stored 0 0\n").get(run % 3));
      put("key" + run);
    }
    assertThat(Disk.children(folder.resolve("v1"))).hasSizeLessThan(11);
  }

  @Test
  void aLargeFileIsKnownByItsStatusOnlyIfThatIsUnique() {
    Path file = folder.resolve("compiler");
    Disk.replace(file, "new");
    Instant changed = Instant.ofEpochSecond(5, 1);
    FileStatus status = new FileStatus(1, 2, 1 << 20, 0, changed, true);
    open().put("checksum " + file + status, List.of(List.of("as it was read before")));

    assertThat(open().checksum(file, status)).isEqualTo("as it was read before");
    assertThat(
            List.of(
                new FileStatus(1, 2, 1 << 20, 0, changed.plusNanos(1), true),
                new FileStatus(1, 2, 1 << 20, 0, changed, false)))
        .allMatch(other -> open().checksum(file, other).equals(Digests.of(file)));
  }

  @Test
  void staysUnderItsLimitAndDeletesOnlyItsOwn() throws IOException {
    Path stranger = folder.resolve("v1/notes.txt");
    Disk.replace(stranger, "mine");
    IntStream.range(0, 30).forEach(i -> put("key" + i));
    assertThat(Disk.children(folder.resolve("v1"))).hasSizeBetween(5, 11).contains(stranger);
  }
}
