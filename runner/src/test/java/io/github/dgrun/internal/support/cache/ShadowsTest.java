package io.github.dgrun.internal.support.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShadowsTest {
  @TempDir Path top;

  private final Random random = new Random(1);

  /** Few names, of which one begins another, so that folders nest and files meet. */
  private Path folder() {
    Path folder = top;
    for (int depth = random.nextInt(4); depth > 0; depth--) {
      folder = folder.resolve(List.of("a", "ab", "b").get(random.nextInt(3)));
    }
    return folder;
  }

  private List<Path> files(int count) {
    return Stream.generate(() -> folder().resolve(random.nextInt(3) + ".h")).limit(count).toList();
  }

  private static Set<Path> byTryingAll(List<Path> files, List<List<Path>> searchPaths) {
    Set<Path> found = new HashSet<>();
    for (List<Path> search : searchPaths) {
      for (Path file : files) {
        search.stream()
            .filter(file::startsWith)
            .flatMap(start -> search.stream().map(other -> other.resolve(start.relativize(file))))
            .filter(rival -> Files.exists(rival) && !files.contains(rival))
            .forEach(found::add);
      }
    }
    return found;
  }

  @Test
  void findsWhatTryingEveryNameInEveryFolderFinds() {
    files(50).forEach(file -> Disk.replace(file, ""));
    Shadows shadows = new Shadows();
    int found = 0;
    for (int round = 0; round < 500; round++) {
      List<Path> files = files(4);
      List<List<Path>> searchPaths =
          Stream.generate(() -> Stream.generate(this::folder).limit(3).toList()).limit(2).toList();
      Set<Path> wanted = byTryingAll(files, searchPaths);
      assertThat(shadows.of(files, searchPaths))
          .as("%s on %s", files, searchPaths)
          .containsExactlyInAnyOrderElementsOf(wanted);
      found += wanted.size();
    }
    assertThat(found).isGreaterThan(500);
  }

  @Test
  void aLinkCountsOnceItLeadsSomewhere() throws IOException {
    Path link = Disk.createFolder(top.resolve("early")).resolve("a.h");
    Files.createSymbolicLink(link, top.resolve("target"));
    List<Path> files = List.of(top.resolve("late/a.h"));
    List<List<Path>> search = List.of(List.of(top.resolve("early"), top.resolve("late")));
    assertThat(new Shadows().of(files, search)).isEmpty();
    Disk.replace(top.resolve("target"), "");
    assertThat(new Shadows().of(files, search)).containsExactly(link);
  }
}
