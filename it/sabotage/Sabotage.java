package sabotage;

import static sabotage.Tools.DGRUN;
import static sabotage.Tools.HOME;
import static sabotage.Tools.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sabotage.Round.Judged;

/**
 * Breaks passing tests and checks that dgrun turns red. A run is one broken test judged in one
 * mode. Runs come in rounds: each is one project, which must be green, is then given a broken
 * set-up, and at last has many of its tests broken at once, beside others that must stay green.
 *
 * <p>Exits 1 on a survivor, and 2 if there is none but a round proved nothing.
 */
public class Sabotage {
  static final int RUNS_PER_ROUND = 25;
  static final List<String> KINDS =
      List.of(
          "assertion",
          "message",
          "line",
          "warning",
          "rejection",
          "library",
          "set-up",
          "comment",
          "place",
          "golden",
          "build");

  public static void main(String[] args) throws Exception {
    Map<String, Integer> options = new HashMap<>(Map.of("--seed", 1, "--runs", 80, "--round", -1));
    for (int i = 0; i < args.length; i += 2) {
      if (!options.containsKey(args[i])
          || i + 1 == args.length
          || !args[i + 1].matches("\\d{1,9}")) {
        refuse("usage: run [--seed N] [--runs N] [--round N]");
      }
      options.put(args[i], Integer.valueOf(args[i + 1]));
    }
    int seed = options.get("--seed");
    int runs = options.get("--runs");
    int only = options.get("--round");
    int count = Math.max(Mode.values().length, (runs + RUNS_PER_ROUND - 1) / RUNS_PER_ROUND);
    if (runs < 2 * count) {
      refuse("--runs must be at least " + 2 * count + ": a set-up and a test for each mode");
    } else if (only >= count) {
      refuse("--round must be less than " + count);
    }
    String version = output(HOME, DGRUN, "--version").replaceAll("\u001b\\[[0-9;]*m|dgrun ", "");
    Path gccSuite = Path.of(output(HOME, HOME.resolve("../gcc-suite").toString()));
    Path scratch = Files.createTempDirectory("sabotage").toRealPath();

    List<Round> rounds = new ArrayList<>();
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<Future<Round>> started = new ArrayList<>();
      for (int number = 0; number < count; number++) {
        Round round = new Round(seed, number, (runs + number) / count, version);
        Path folder = scratch.resolve("round-" + number);
        if (only < 0 || only == number) {
          started.add(
              cores.submit(
                  () -> {
                    round.play(folder, gccSuite);
                    System.err.println(round.title() + ": " + round.progress());
                    if (only < 0) {
                      output(scratch, "rm", "-rf", folder.toString());
                    }
                    return round;
                  }));
        }
      }
      for (Future<Round> round : started) {
        rounds.add(round.get());
      }
    } finally {
      cores.shutdownNow();
    }
    if (only < 0) {
      Files.delete(scratch);
    } else {
      System.out.println("The project and its logs are in " + scratch.resolve("round-" + only));
    }
    System.exit(
        report(rounds, "it/sabotage/run --seed %d --runs %d --round ".formatted(seed, runs)));
  }

  /** Prints the table and the survivors, and returns the exit code. */
  static int report(List<Round> rounds, String again) {
    String row = "%-14s" + "%10s".repeat(KINDS.size() + 1) + "%n";
    System.out.printf(row, cells("caught/broken", kind -> kind, "all"));
    for (Mode mode : Mode.values()) {
      printRow(row, mode.title, rounds.stream().filter(round -> round.mode == mode).toList());
    }
    printRow(row, "all", rounds);

    Map<String, Long> shortcuts = new TreeMap<>();
    int runs = 0;
    int survivors = 0;
    int troubled = 0;
    for (Round round : rounds) {
      round.shortcuts.forEach((name, tests) -> shortcuts.merge(name, tests, Long::sum));
      runs += round.runs.size();
      for (Judged run : round.runs) {
        if (!run.escape().isEmpty()) {
          survivors++;
          System.out.printf(
              "%nSURVIVOR in %s: %s%n  %s: %s%n  again: %s%n",
              round.title(), run.label(), run.test(), run.escape(), again + round.number);
        }
      }
      if (!round.trouble.isEmpty()) {
        troubled++;
        System.out.printf(
            "%nNO PROOF in %s: %s%n  again: %s%n",
            round.title(), round.trouble, again + round.number);
      }
    }
    System.out.println("\nSound tests seen to take a shortcut: " + shortcuts);
    System.out.printf(
        "%d runs, %d survivors, %d rounds without proof%n", runs, survivors, troubled);
    return survivors > 0 ? 1 : troubled > 0 ? 2 : 0;
  }

  static void printRow(String format, String title, List<Round> rounds) {
    List<Judged> runs = rounds.stream().flatMap(round -> round.runs.stream()).toList();
    UnaryOperator<String> cell =
        kind -> tally(runs.stream().filter(run -> run.kind().equals(kind)).toList());
    System.out.printf(format, cells(title, cell, tally(runs)));
  }

  static Object[] cells(String first, UnaryOperator<String> ofKind, String last) {
    return Stream.of(Stream.of(first), KINDS.stream().map(ofKind), Stream.of(last))
        .flatMap(cells -> cells)
        .toArray();
  }

  static String tally(List<Judged> runs) {
    long caught = runs.stream().filter(run -> run.escape().isEmpty()).count();
    return runs.isEmpty() ? "-" : caught + "/" + runs.size();
  }

  static void refuse(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
