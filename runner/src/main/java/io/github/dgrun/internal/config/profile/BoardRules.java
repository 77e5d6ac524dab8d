package io.github.dgrun.internal.config.profile;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An entry of {@code [boards]}.
 *
 * @param simulator the command that a program's own is appended to
 * @param host where programs are copied and run, with the {@code ssh} command
 */
public record BoardRules(
    List<String> cxx,
    List<String> cc,
    List<String> flags,
    List<String> linkFlags,
    List<String> simulator,
    Optional<String> host,
    List<String> ssh,
    Optional<String> remoteFolder,
    Optional<Duration> timeout,
    List<String> traits,
    Map<String, String> environment) {

  static BoardRules read(Table table) {
    if (table.string("host").isEmpty()
        && (!table.strings("ssh").isEmpty() || table.string("remote-folder").isPresent())) {
      throw table.error("host", "is missing, so the programs would run on this machine");
    }
    return new BoardRules(
        table.strings("cxx"),
        table.strings("cc"),
        table.strings("flags"),
        table.strings("ldflags"),
        table.strings("simulator"),
        table.string("host"),
        table.strings("ssh"),
        table.string("remote-folder"),
        table.positive("timeout").map(Duration::ofSeconds),
        table.strings("traits"),
        table.stringMap("environment"));
  }
}
