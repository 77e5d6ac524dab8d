package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds real shared libraries. */
final class Libraries {
  private Libraries() {}

  static void assumeTools(String... tools) {
    assumeTrue(
        System.getProperty("os.name").equals("Linux"), "needs a toolchain that makes ELF files");
    for (String tool : tools) {
      assumeTrue(Programs.find(tool).isPresent(), tool + " is not installed");
    }
  }

  /** Builds {@code folder/libt.so} from C; the version script may be empty. */
  static Path build(Path folder, String source, String versions, String... flags)
      throws IOException {
    return buildWith("gcc", folder, source, versions, flags);
  }

  static Path buildWith(
      String compiler, Path folder, String source, String versions, String... flags)
      throws IOException {
    assumeTools(compiler, "readelf");
    Files.writeString(Files.createDirectories(folder).resolve("t.c"), source);
    List<String> command =
        new ArrayList<>(List.of(compiler, "-shared", "-fPIC", "-nostdlib", "-Wl,-soname,libt.so"));
    if (!versions.isEmpty()) {
      Files.writeString(folder.resolve("t.map"), versions);
      command.add("-Wl,--version-script=t.map");
    }
    command.addAll(List.of(flags));
    command.addAll(List.of("t.c", "-o", "libt.so"));
    run(Command.of(command).in(folder));
    return folder.resolve("libt.so");
  }

  static void run(Command command) {
    Finished finished = Processes.run(command);
    assertThat(finished.succeeded()).as(command.line() + "\n" + finished.text()).isTrue();
  }
}
