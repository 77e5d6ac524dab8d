package io.github.dgrun.internal.support.process;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The helper that makes a process group, and then becomes the program. */
final class Leader {
  /** Perl would end with status 0 after an {@code exec} that failed. */
  static final String PERL =
      "setpgrp; exec {$ARGV[0]} @ARGV; warn \"setpgrp: failed to execute $ARGV[0]: $!\\n\"; exit 126";

  /** Goes before a command; empty where there is no helper. */
  static final List<String> COMMAND = find();

  private static final Pattern COMPLAINT = Pattern.compile("(?:setsid|setpgrp): (.*)\n");

  private Leader() {}

  private static List<String> find() {
    if (Programs.WINDOWS) {
      return List.of();
    }
    return Programs.find("setsid")
        .map(setsid -> List.of(setsid.toString()))
        .or(() -> Programs.find("perl").map(perl -> List.of(perl.toString(), "-e", PERL)))
        .orElse(List.of());
  }

  /** How the program ended, given how the helper's process did: it may never have started. */
  static Exit exitOf(String program, Exit exit, Output output) {
    return Optional.of(COMPLAINT.matcher(output.excerpt()))
        .filter(line -> !exit.succeeded() && line.matches() && line.group(1).contains(program))
        .<Exit>map(line -> new Exit.Lost(line.group(1)))
        .orElse(exit);
  }
}
