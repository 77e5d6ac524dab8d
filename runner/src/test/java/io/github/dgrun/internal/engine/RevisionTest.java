package io.github.dgrun.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.dgrun.internal.config.profile.RevisionRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class RevisionTest {
  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void commit() {
    project = folder.resolve("my project");
    Disk.replace(project.resolve("src/text"), "old");
    shell("git init -q && git add . && git -c user.name=a -c user.email=a@b commit -qm first");
    Disk.replace(project.resolve("src/text"), "new");
  }

  @Test
  void buildsTheRevisionAndLeavesNothingBehind() {
    shell("ln -s \"$PWD/src\" ../link");
    Path checkout;
    try (Revision revision = build("HEAD", "cp src/text built")) {
      checkout = revision.folder();
      assertEquals("old", Text.read(revision.built(project.resolve("built"))));
      assertEquals(checkout.resolve("src/text"), revision.built(folder.resolve("link/text")));
      assertEquals(Optional.empty(), revision.counterpart(project.resolve("../other")));
      assertRefused("did not make it", () -> revision.built(project.resolve("lib.so")));
    }
    assertFalse(Files.exists(checkout));
    assertEquals(1, shell("git worktree list").lines().count());
    assertEquals(" M src/text\n", shell("git status --porcelain"));
  }

  @Test
  void saysWhyARevisionCannotBeBuilt() {
    assertRefused("status 3\nbroken", () -> build("HEAD", "echo broken; exit 3"));
    assertRefused("nowhere is no revision", () -> build("nowhere", "true"));
    assertRefused("--all is no revision", () -> build("--all", "true"));
    assertEquals(1, shell("git worktree list").lines().count());
  }

  private Revision build(String ref, String script) {
    RevisionRules rules = new RevisionRules(Optional.of(script), Duration.ofMinutes(1));
    return Revision.build(ref, project.resolve("src"), rules, sentence -> {});
  }

  private static void assertRefused(String words, Executable call) {
    String message = String.valueOf(assertThrows(CannotRunException.class, call).getMessage());
    assertTrue(message.contains(words), message);
  }

  private String shell(String script) {
    Finished shell = Processes.run(Command.of("sh", "-c", script).in(project));
    assertTrue(shell.succeeded(), shell.text());
    return shell.text();
  }
}
