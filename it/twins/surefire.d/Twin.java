import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Builds the generated projects, many to a reactor, and reports where the two probes differ. */
final class Twin {
  private static final int MOST_IN_A_REACTOR = 25;

  public static void main(String[] arguments) throws IOException, InterruptedException {
    long seed = 1;
    int projects = 6;
    for (int i = 0; i < arguments.length; i += 2) {
      String pair = arguments[i] + " " + (i + 1 < arguments.length ? arguments[i + 1] : "");
      if (pair.matches("--seed \\d{1,15}")) {
        seed = Long.parseLong(arguments[i + 1]);
      } else if (pair.matches("--projects [1-9]\\d{0,5}")) {
        projects = Integer.parseInt(arguments[i + 1]);
      } else {
        System.err.println("usage: it/twins/surefire [--seed N] [--projects N]");
        System.exit(2);
      }
    }
    Path root = Files.createTempDirectory("surefire-twin").toRealPath();
    int size = Math.min(MOST_IN_A_REACTOR, (projects + 1) / 2);
    int differing = 0;
    for (int first = 0; first < projects; first += size) {
      int number = first / size;
      Reactor reactor = new Reactor(root, number, new Dice(seed * 1000 + number));
      differing += differing(reactor, first, Math.min(projects, first + size));
    }
    System.out.printf("seed %d: %d of %d projects differ%n", seed, differing, projects);
    if (differing > 0) {
      System.exit(1);
    }
    delete(root);
  }

  private static int differing(Reactor reactor, int first, int end)
      throws IOException, InterruptedException {
    List<Module> modules = reactor.write(first, end);
    int status = reactor.build();
    int count = 0;
    for (Module module : modules) {
      List<String> differences = new Comparison(reactor, module).differences();
      if (!differences.isEmpty()) {
        count++;
        System.out.println(module.folder + " differs:");
        differences.forEach(difference -> System.out.println("  " + difference));
      }
    }
    if (count == 0 && status == 0) {
      System.out.printf("projects %d to %d agree%n", first, end - 1);
      delete(reactor.folder);
      return 0;
    }
    System.out.printf(
        "Maven exited with %d; see %s%n", status, reactor.folder.resolve("build.log"));
    return Math.max(1, count);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
