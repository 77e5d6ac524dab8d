package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Selector;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.target.Conditions;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads the scan commands of {@code dg-final}. */
public final class ScanCommands {
  private static final String HIDDEN = "(?:hidden|private_extern)[ \t_]*";

  private enum Count {
    PRESENT,
    ABSENT,
    TIMES
  }

  /** The prefix goes before the command's pattern. */
  private record Form(Scan.Subject subject, Count count, String prefix) {}

  private static final Map<String, Form> FORMS = forms();

  private ScanCommands() {}

  private static Map<String, Form> forms() {
    Map<String, Form> forms = new TreeMap<>();
    Map.of(
            "scan-assembler", Scan.Subject.ASSEMBLY,
            "scan-assembler-dem", Scan.Subject.DEMANGLED_ASSEMBLY,
            "scan-generated", Scan.Subject.GENERATED,
            "scan-bytecode", Scan.Subject.BYTECODE,
            "scan-file", Scan.Subject.FILE)
        .forEach(
            (name, subject) -> {
              forms.put(name, new Form(subject, Count.PRESENT, ""));
              forms.put(name + "-not", new Form(subject, Count.ABSENT, ""));
              forms.put(name + "-times", new Form(subject, Count.TIMES, ""));
            });
    forms.put("scan-hidden", new Form(Scan.Subject.ASSEMBLY, Count.PRESENT, HIDDEN));
    forms.put("scan-not-hidden", new Form(Scan.Subject.ASSEMBLY, Count.ABSENT, HIDDEN));
    return Collections.unmodifiableMap(forms);
  }

  public static Set<String> names() {
    return FORMS.keySet();
  }

  /** The scan that a command asks for, unless its selector leaves it out. */
  public static Optional<Scan> parse(List<String> words, int line, Conditions conditions) {
    String command = words.get(0);
    Form form = FORMS.get(command);
    if (form == null) {
      throw new BadTestException(
          "unknown command " + command + Spelling.suggestion(command, names()));
    }
    boolean takesFile = form.subject() == Scan.Subject.FILE;
    int required = 1 + (takesFile ? 1 : 0) + (form.count() == Count.TIMES ? 1 : 0);
    Deque<String> arguments = new ArrayDeque<>(words.subList(1, words.size()));
    if (arguments.size() < required || arguments.size() > required + 1) {
      throw new BadTestException(
          "%s takes %sPATTERN %s[SELECTOR]"
              .formatted(
                  command, takesFile ? "FILE " : "", form.count() == Count.TIMES ? "COUNT " : ""));
    }
    String file = takesFile ? arguments.remove() : "";
    String pattern = Arguments.pattern(form.prefix() + arguments.remove());
    Scan.Wanted wanted =
        switch (form.count()) {
          case PRESENT -> new Scan.Present();
          case ABSENT -> new Scan.Absent();
          case TIMES -> new Scan.Times(Arguments.wholeNumber(arguments.remove()));
        };
    Selector selector =
        arguments.isEmpty() ? Selector.ABSENT : Selectors.selector(arguments.remove());
    return Arguments.select(selector, conditions)
        .map(expect -> new Scan(command, form.subject(), file, pattern, wanted, expect, line));
  }
}
