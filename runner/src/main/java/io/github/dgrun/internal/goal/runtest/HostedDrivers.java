package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.format.tcl.DriverCall;
import io.github.dgrun.internal.format.tcl.Harness;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.tcl.bridge.TclScript;
import io.github.dgrun.internal.tcl.syntax.TclGlob;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which of a suite's own drivers DejaGnu's arguments ask for. */
record HostedDrivers(Harness harness, RuntestArguments arguments, Site site) {
  /**
   * With none named, all are meant; or, by {@code check}, only the one that a profile stands for.
   */
  List<DriverCall> calls(boolean all) {
    List<String> usable = harness.drivers();
    // A path may name a driver that is in none of the tool's folders.
    List<String> present =
        Lists.concat(
            usable,
            arguments.drivers().keySet().stream()
                .filter(typed -> usable.stream().noneMatch(driver -> isNamed(driver, typed)))
                .filter(
                    typed ->
                        !typed.startsWith("/")
                            && Files.isRegularFile(harness.suite().resolve(typed)))
                .toList());
    Map<String, List<String>> patterns = new HashMap<>();
    arguments
        .drivers()
        .forEach(
            (typed, own) -> {
              List<String> meant =
                  present.stream().filter(driver -> isNamed(driver, typed)).toList();
              if (meant.isEmpty() && typed.equals(Drivers.OLD_NAME)) {
                meant =
                    present.stream()
                        .filter(driver -> isNamed(driver, ConformanceDriver.NAME))
                        .toList();
              }
              if (meant.isEmpty()) {
                throw new CannotRunException(
                    "%s has no driver %s in %s%s"
                        .formatted(
                            harness.tool(),
                            typed,
                            harness.suite(),
                            Spelling.suggestion(
                                typed,
                                present.stream()
                                    .map(driver -> new DriverCall(driver, own).fileName())
                                    .toList())));
              }
              meant.forEach(
                  driver ->
                      patterns.merge(
                          driver,
                          own,
                          (a, b) -> a.isEmpty() || b.isEmpty() ? List.of() : Lists.concat(a, b)));
            });
    List<String> usual =
        present.stream().filter(driver -> !all && isNamed(driver, ConformanceDriver.NAME)).toList();
    List<String> ignored =
        ShellWords.split(arguments.option("ignore").or(() -> site.take("ignoretests")).orElse(""));
    List<String> folders =
        ShellWords.split(
            arguments
                .option("directory")
                .or(() -> site.take("cmdline_dir_to_run"))
                .filter(text -> !text.isBlank())
                .orElse("*"));
    List<String> unwanted = ShellWords.split(site.take("ignoredirs").orElse(""));
    List<String> wanted = ShellWords.split(site.take("dir_to_run").orElse(""));
    List<DriverCall> calls =
        present.stream()
            .filter(
                driver ->
                    patterns.isEmpty()
                        ? usual.isEmpty() || usual.contains(driver)
                        : patterns.containsKey(driver))
            .map(driver -> new DriverCall(driver, patterns.getOrDefault(driver, List.of())))
            .filter(call -> !ignored.contains(call.fileName()))
            .filter(call -> !isIn(unwanted, call) && (wanted.isEmpty() || isIn(wanted, call)))
            .filter(
                call ->
                    folders.stream()
                        .anyMatch(folder -> TclGlob.matches(folder, call.name().split("/", 2)[0])))
            .toList();
    if (calls.isEmpty()) {
      throw new CannotRunException("--ignore and --directory leave no driver to run");
    }
    return ordered(calls);
  }

  private List<DriverCall> ordered(List<DriverCall> calls) {
    List<String> typed = inDejaGnusOrder(List.copyOf(arguments.drivers().keySet()));
    return Stream.concat(
            typed.stream().flatMap(one -> calls.stream().filter(call -> isNamed(call.name(), one))),
            calls.stream())
        .distinct()
        .toList();
  }

  /**
   * DejaGnu runs drivers that are named by path in the order of a Tcl array's keys. That can decide
   * a verdict, since one driver may use what another has set.
   */
  private static List<String> inDejaGnusOrder(List<String> typed) {
    if (typed.size() < 2 || typed.stream().noneMatch(name -> name.contains("/"))) {
      return List.of();
    }
    TclScript script =
        new TclScript(
            "foreach name $typed { set keys($name) {} }\n::dgrun::send {*}[array names keys]\n",
            Map.of("typed", TclWords.join(typed)));
    return Site.evaluate(script, "a suite's own Tcl", Path.of("").toAbsolutePath())
        .answers()
        .get(0);
  }

  /** Whether any of these is a part of the name of the driver's top folder. */
  private static boolean isIn(List<String> parts, DriverCall call) {
    return parts.stream()
        .anyMatch(part -> TclGlob.matches("*" + part + "*", call.name().split("/", 2)[0]));
  }

  private boolean isNamed(String driver, String typed) {
    return TclGlob.matches(typed, driver)
        || ("/" + harness.suite().resolve(driver)).endsWith("/" + typed);
  }
}
