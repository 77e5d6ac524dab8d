package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.support.Resources;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Tcl that stands in for DejaGnu's framework. */
public final class StandIn {
  private static final List<String> PARTS =
      List.of(
          "state",
          "log",
          "results",
          "reasons",
          "files",
          "loading",
          "boards",
          "tools",
          "compile",
          "linking",
          "remote",
          "expect",
          "spawning",
          "consoles",
          "suite",
          "debugging",
          "directives",
          "messages",
          "test",
          "gate");

  private StandIn() {}

  /** The stand-in, followed by scripts among the resources that use it. */
  public static String before(String... resources) {
    return Stream.concat(PARTS.stream().map(StandIn::resource), Stream.of(resources))
        .map(Resources::text)
        .collect(Collectors.joining());
  }

  /** The whole script of a worker. */
  static String forWorker() {
    return before(resource("setup"), resource("drivers"), resource("worker"));
  }

  private static String resource(String part) {
    return "internal/format/tcl/" + part + ".tcl";
  }
}
