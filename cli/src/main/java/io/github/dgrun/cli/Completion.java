package io.github.dgrun.cli;

import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh. The build runs it to make the archive. */
public final class Completion {
  private Completion() {}

  public static void main(String[] arguments) {
    Disk.replace(Path.of(arguments[0]), AutoComplete.bash("dgrun", Main.parser(Main.goals(), "")));
  }
}
