package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.process.Resident;
import io.github.dgrun.internal.target.Triplets;
import io.github.dgrun.internal.toolchain.javac.guest.CompileServer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** What the JDK under test says of itself. */
record JdkFacts(int feature, String system, String processor, String bits, String byteOrder) {
  private static final int LINES = 5;

  /** This is also the proof that its compiler can be started. */
  static JdkFacts ask(Javac javac, Jdk jdk) {
    Resident.Reply reply = javac.ask(CompileServer.Verb.DESCRIBE, List.of(), Duration.ofMinutes(2));
    String text = reply.output().text();
    List<String> lines = text.lines().toList();
    if (reply instanceof Resident.Answered && reply.exit().succeeded()) {
      // The JVM's own warnings come first.
      List<String> facts = lines.subList(lines.size() - LINES, lines.size());
      return new JdkFacts(
          Integer.parseInt(facts.get(0)), facts.get(1), facts.get(2), facts.get(3), facts.get(4));
    }
    boolean old = text.contains("UnsupportedClassVersion") || text.contains("option: --add-opens");
    String cause =
        old
            ? "it is older than 8, or a JRE"
            : ("java " + reply.exit().describe() + "\n" + text).strip();
    throw new CannotRunException("cannot use the JDK at " + jdk.home() + ": " + cause);
  }

  /** The triplet that a C compiler for the same machine would have. */
  String triplet() {
    String rest =
        system.startsWith("Windows")
            ? "w64-mingw32"
            : system.startsWith("Mac") ? "apple-darwin" : system.toLowerCase(Locale.ROOT);
    return Triplets.canonical(processor.replaceFirst("^(x86|i386)$", "i686") + "-" + rest);
  }

  MainClass.Rule mainRule(JavacOptions options) {
    return feature >= 25 || (feature >= 21 && options.has(JavacCall.PREVIEW))
        ? MainClass.Rule.ANY_BUT_PRIVATE
        : MainClass.Rule.PUBLIC_STATIC_WITH_ARGUMENTS;
  }
}
