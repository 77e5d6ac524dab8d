package io.github.dgrun.internal.toolchain.gcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Asks pkg-config about the suite's packages. */
final class PkgConfig {
  private PkgConfig() {}

  static List<String> flags(String question, ToolchainContext context) {
    List<String> words =
        Lists.concat(
            ShellWords.split(Environment.find("PKG_CONFIG").orElse("pkg-config")),
            List.of(question),
            context.expand(context.profile().natives().pkgConfig()));
    // A file keeps the flags apart from any warning.
    Path answer = context.newFolder("pkg-config").resolve("flags");
    Command command =
        Command.of(Lists.concat(List.of("sh", "-c", "\"$@\" >\"$0\"", answer.toString()), words));
    Finished process =
        context.prepare("pkg-config", command.withTimeout(context.profile().rules().timeout()));
    if (!process.succeeded()) {
      throw new CannotRunException(
          "%s: native.pkg-config: %s %s\n%s"
              .formatted(
                  Profiles.FILE_NAME,
                  ShellWords.join(words),
                  process.exit().describe(),
                  process.output().excerpt())
              .strip());
    }
    try {
      // It puts a backslash before each byte of a letter such as é, so the bytes are split first.
      return ShellWords.split(Files.readString(answer, ISO_8859_1)).stream()
          .map(word -> new String(word.getBytes(ISO_8859_1), UTF_8))
          .toList();
    } catch (IOException e) {
      throw CannotRunException.io("read", answer, e);
    }
  }
}
