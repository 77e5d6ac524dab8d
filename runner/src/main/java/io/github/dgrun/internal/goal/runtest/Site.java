package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.format.tcl.StandIn;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.tcl.bridge.TclScript;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What DejaGnu's site files and board files set. It keeps track of what has been asked for, so that
 * the rest can be named.
 */
final class Site {
  private record Setting(String file, String value) {}

  private final Map<String, Setting> settings = new TreeMap<>();
  private final List<BoardFile> boards = new ArrayList<>();
  private final Set<String> used = new HashSet<>();

  private final List<Path> files;
  private final Map<String, String> given;

  private Site(List<Path> files, Map<String, String> given) {
    this.files = files;
    this.given = new TreeMap<>(given);
  }

  /** The site files that there are, in the order in which DejaGnu reads them. */
  static List<Path> files(Path here, Path objdir, String name, Map<String, String> environment) {
    List<Path> files = new ArrayList<>(List.of(here.resolve(name), objdir.resolve(name)));
    String global = environment.getOrDefault("DEJAGNU", "");
    if (!global.isEmpty()) {
      if (!Files.isRegularFile(here.resolve(global))) {
        throw new CannotRunException("DEJAGNU names " + global + ", which is not a file");
      }
      files.add(here.resolve(global));
    }
    if (environment.containsKey("HOME")) {
      files.add(Path.of(environment.get("HOME"), ".dejagnurc"));
    }
    return files.stream().map(Path::normalize).distinct().filter(Files::isRegularFile).toList();
  }

  /**
   * Has tclsh evaluate the files, and then the file of each board that has one.
   *
   * @param given Tcl variables to start with
   * @param boards a Tcl list; if it is empty, the files' {@code target_list} counts
   */
  static Site read(
      List<Path> files,
      Map<String, String> given,
      String boards,
      Path here,
      Consumer<Event> notices) {
    Site site = new Site(files, given);
    if (files.isEmpty()) {
      return site;
    }
    Map<String, String> variables = new HashMap<>();
    variables.put("::dgrun::files", TclWords.join(files.stream().map(Path::toString).toList()));
    variables.put("::dgrun::given", TclWords.join(given));
    variables.put("::dgrun::boards", boards);
    TclScript.Reply reply =
        evaluate(
            new TclScript(StandIn.before("internal/runtest/site.tcl"), variables),
            "reading " + files.get(0),
            here);
    reply.process().output().excerpt().lines().map(Event::info).forEach(notices);
    if (!reply.ended()) {
      String exit = reply.process().exit().describe();
      throw new CannotRunException(
          "tclsh " + exit + " before it had read " + files + " and the board files");
    }
    for (List<String> words : reply.answers()) {
      String name = words.get(1);
      if (words.get(0).equals("setting") && words.get(3).indexOf('\0') >= 0) {
        throw new CannotRunException(
            words.get(2) + ": the value of " + name + " has a NUL character");
      }
      switch (words.get(0)) {
        case "setting" -> site.settings.put(name, new Setting(words.get(2), words.get(3)));
        case "board" ->
            site.boards.add(
                new BoardFile(
                    name, words.get(2), TclWords.pairs(TclWords.list(words.get(3))), here));
        default -> throw new CannotRunException(words.get(1));
      }
    }
    return site;
  }

  static TclScript.Reply evaluate(TclScript script, String purpose, Path here) {
    Path folder =
        Disk.createFolder(
            Path.of(System.getProperty("java.io.tmpdir"), "dgrun-" + Disk.uniqueName()));
    Command tclsh = Command.of().in(here).withEnvironment(Map.of("LC_ALL", "C.UTF-8"));
    try {
      return script.run(
          purpose, folder.resolve("site.tcl"), words -> Processes.run(tclsh.withArguments(words)));
    } catch (BadTestException e) {
      throw new CannotRunException(e.problem(), e);
    } finally {
      Disk.deleteTree(folder);
    }
  }

  List<Path> files() {
    return files;
  }

  /** The variables of the command line. */
  Map<String, String> given() {
    return given;
  }

  /** Gives a variable a value, as the command line would, unless something has set it. */
  void assume(String name, String value) {
    if (!settings.containsKey(name)) {
      given.put(name, value);
    }
  }

  /** Puts a variable of the command line on top of the files'. */
  void override(String name, String value) {
    settings.put(name, new Setting("the command line", value));
  }

  /** A variable, or {@code env(NAME)} for one of the environment. */
  Optional<String> take(String name) {
    used.add(name);
    return Optional.ofNullable(settings.get(name)).map(Setting::value);
  }

  /** The last of these that is set and not blank. */
  Optional<String> takeLast(String... names) {
    return Stream.of(names)
        .flatMap(name -> take(name).stream())
        .filter(value -> !value.isBlank())
        .reduce((a, b) -> b);
  }

  List<BoardFile> boards() {
    return boards;
  }

  /** For each file, what it sets that nothing has asked for. */
  Map<String, List<String>> unused() {
    Map<String, List<String>> names = new TreeMap<>();
    settings.forEach(
        (name, setting) -> {
          if (!used.contains(name)) {
            names.computeIfAbsent(setting.file(), file -> new ArrayList<>()).add(name);
          }
        });
    return names;
  }
}
