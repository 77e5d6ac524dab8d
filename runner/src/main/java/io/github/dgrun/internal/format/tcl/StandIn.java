package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.support.Resources;
import java.util.List;
import java.util.stream.Collectors;

/** The Tcl that stands in for DejaGnu's framework. */
public final class StandIn {
  private static final List<String> PARTS =
      List.of(
          "state",
          "results",
          "files",
          "loading",
          "boards",
          "tools",
          "compile",
          "remote",
          "expect",
          "directives",
          "messages",
          "test",
          "gate");

  private StandIn() {}

  /** The stand-in, followed by a script among the resources that uses it. */
  public static String before(String resource) {
    return PARTS.stream()
            .map(part -> Resources.text("internal/format/tcl/" + part + ".tcl"))
            .collect(Collectors.joining())
        + Resources.text(resource);
  }
}
