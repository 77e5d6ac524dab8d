package io.github.dgrun.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Does what a page of the manual shows, and compares the output. CONTRIBUTING.md has the form of a
 * page. This needs only the JDK, so that a script can run it as a source file.
 */
final class Transcript {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\n]*)\n(.*?)^```");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ ).*\n)*)");
  private static final String FILE = " file=";
  private static final String SHOW_STATUS = "echo $?";

  /** Times, measured counts and changes, the triplet, and the version of GCC. */
  private static final Pattern VARIES =
      Pattern.compile(
          "(?<![\\w.])(?:(?:\\d+ min )?\\d+(?:\\.\\d+)? ?(?:ms|s|M)\\b|[+-]\\d+\\.\\d%|\\w+-\\w+-linux-\\w+|GCC \\d+)");

  private final Path folder;
  private final Path log;
  private final Map<String, String> environment;
  private int status;

  /** Commands run in a new folder inside the scratch one, with these further variables. */
  Transcript(Path scratch, Map<String, String> environment) throws IOException {
    this.folder = Files.createDirectory(scratch.resolve("demo")).toRealPath();
    this.log = scratch.resolve("output");
    this.environment = environment;
  }

  /** Takes a page and an empty folder. */
  public static void main(String[] arguments) throws Exception {
    new Transcript(Path.of(arguments[1]), Map.of()).follow(Files.readString(Path.of(arguments[0])));
  }

  void follow(String page) throws IOException, InterruptedException {
    if (!page.contains("```console\n$ ")) {
      throw new AssertionError("the page shows no command");
    }
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      String info = block.group(1);
      if (info.contains(FILE)) {
        Path file = folder.resolve(info.substring(info.indexOf(FILE) + FILE.length()));
        Files.createDirectories(file.getParent());
        Files.writeString(file, block.group(2));
      } else if (info.equals("console")) {
        followCommands(COMMAND.matcher(block.group(2)).results().toList());
      }
    }
  }

  private void followCommands(List<MatchResult> commands) throws IOException, InterruptedException {
    for (int i = 0; i < commands.size(); i++) {
      String command = commands.get(i).group(1);
      String printed = run(command);
      boolean statusShown =
          i + 1 < commands.size() && commands.get(i + 1).group(1).equals(SHOW_STATUS);
      if (!matches(commands.get(i).group(2), printed) || (status != 0 && !statusShown)) {
        throw new AssertionError(
            "the page says:\n%s\nbut it exits with %d, and prints:\n%s"
                .formatted(commands.get(i).group(), status, printed));
      }
    }
  }

  private String run(String command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", "(exit " + status + "); " + command)
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // These would change what dgrun runs or prints.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("GITHUB_ACTIONS", "XDG_CACHE_HOME", "CXXFLAGS", "RUNTESTFLAGS"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().putAll(environment);
    Process process = builder.start();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      throw new AssertionError(command + " did not end");
    }
    status = process.exitValue();
    String printed = Files.readString(log).replace(folder.toString(), "/home/you/demo");
    if (environment.containsKey("GCC")) {
      printed = printed.replace(environment.get("GCC"), "/home/you/gcc");
    }
    // Debian's Maven resets the terminal's colours even in batch mode.
    return printed.replace("\033[0m", "");
  }

  /** A line of three dots stands for any lines, and "…" for the rest of a line or a part of it. */
  private static boolean matches(String shown, String printed) {
    String pattern =
        steady(shown)
            .lines()
            .map(
                line ->
                    line.equals("...")
                        ? "(?s:.*\n)?"
                        : Pattern.quote(line).replace("…", "\\E.*\\Q") + "\n")
            .collect(Collectors.joining());
    return steady(printed).matches(pattern);
  }

  private static String steady(String text) {
    return text.lines()
        .map(line -> VARIES.matcher(line).replaceAll("#").replaceAll("\\s+", " ").strip() + "\n")
        .collect(Collectors.joining());
  }
}
