package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.profile.Overlay;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.target.TargetSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a DejaGnu board file says with {@code set_board_info}.
 *
 * @param here where its relative paths start
 */
record BoardFile(String name, String file, Map<String, String> info, Path here) {
  private static final Set<String> SUPPORTED =
      Set.of(
          "compiler",
          "c++compiler",
          "cflags",
          "cxxflags",
          "multilib_flags",
          "ldflags",
          "libs",
          "ldscript",
          "sim",
          "sim,options",
          "exec_shell",
          "is_simulator",
          "hostname",
          "username",
          "port",
          "ssh_prog",
          "rsh_prog",
          "ssh_opts",
          "remotedir",
          "isremote",
          "timeout",
          "gcc,timeout",
          "sim_time_limit",
          "generic_name",
          "protocol",
          "slow_simulator",
          "multitop");

  /** The same board as an entry of {@code [boards]}. */
  Overlay overlay(Consumer<String> warnings) {
    List<String> unsupported = unsupported();
    if (!unsupported.isEmpty()) {
      warnings.accept(
          Runtest.notSupported(
              file, unsupported.stream().map(key -> "set_board_info " + key).toList()));
    }
    Map<String, Object> table = new TreeMap<>();
    List<String> cc = command("compiler");
    table.put(
        "cxx",
        has("c++compiler")
            ? command("c++compiler")
            : respelt(cc, "gcc", "g++", "clang", "clang++"));
    table.put("cc", cSibling(cc));
    table.put("flags", words("multilib_flags", "cflags", "cxxflags"));
    table.put("ldflags", words("ldflags", "libs", "ldscript"));
    List<String> simulator =
        Lists.concat(command(has("sim") ? "sim" : "exec_shell"), words("sim,options"));
    table.put("simulator", simulator);
    table.put("traits", text("is_simulator").matches("0?") ? List.of() : List.of("simulator"));
    Stream.of("gcc,timeout", "sim_time_limit", "timeout")
        .filter(this::has)
        .findFirst()
        .ifPresent(key -> table.put("timeout", Runtest.seconds(file + ": " + key, text(key))));
    if (isRemote()) {
      addHost(table);
    } else if (simulator.isEmpty() && text("generic_name").equals("sim")) {
      throw new CannotRunException(file + ": the board names no simulator with set_board_info sim");
    } else if (simulator.isEmpty() && !has("isremote") && !name.equals("unix")) {
      warnings.accept(
          file + ": the board has no hostname and no sim, so programs run on this machine");
    }
    return new Overlay(file, Map.of("boards", Map.of(name, table)));
  }

  /** The keys that only a suite's own Tcl can act on. */
  List<String> unsupported() {
    return info.keySet().stream().filter(key -> !SUPPORTED.contains(key)).toList();
  }

  static List<String> cSibling(List<String> compiler) {
    return respelt(compiler, "g++", "gcc", "clang++", "clang");
  }

  boolean namesCompiler() {
    return has("compiler") || has("c++compiler");
  }

  private boolean isRemote() {
    return has("isremote")
        ? !text("isremote").equals("0") && (has("hostname") || !has("sim"))
        : Stream.of("hostname", "username", "ssh_prog", "rsh_prog").anyMatch(this::has);
  }

  private void addHost(Map<String, Object> table) {
    String host = has("hostname") ? text("hostname") : name;
    table.put("host", has("username") ? text("username") + "@" + host : host);
    List<String> program = command(has("ssh_prog") ? "ssh_prog" : "rsh_prog");
    table.put(
        "ssh",
        Lists.concat(
            program.isEmpty() ? List.of("ssh") : program,
            words("ssh_opts"),
            has("port") ? List.of("-p", text("port")) : List.of()));
    if (has("remotedir")) {
      table.put("remote-folder", text("remotedir"));
    }
  }

  /** A compiler's sibling for the other language. A name that shows neither serves for both. */
  private static List<String> respelt(
      List<String> command, String gcc, String newGcc, String clang, String newClang) {
    String end = "(-[\\d.]+)?$";
    return command.stream()
        .map(
            word ->
                word.startsWith("-")
                    ? word
                    : word.replaceFirst(Pattern.quote(clang) + end, newClang + "$1")
                        .replaceFirst("(?<!clan)" + Pattern.quote(gcc) + end, newGcc + "$1"))
        .toList();
  }

  private boolean has(String key) {
    return !text(key).isEmpty();
  }

  private String text(String key) {
    return info.getOrDefault(key, "").strip();
  }

  private List<String> words(String... keys) {
    return Stream.of(keys).flatMap(key -> ShellWords.split(text(key)).stream()).toList();
  }

  private List<String> command(String key) {
    return TargetSettings.command(words(key), here);
  }
}
