package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The rules against the JVM on hierarchies that nobody thought of: a random library, random changes
 * to it, and every client of a fixed family that compiles against it.
 */
class RandomHierarchyTest {
  private static final int LIBRARIES = Integer.getInteger("abi.libraries", 6);
  private static final int CHANGES = 25;

  /** The choices for each hole of {@link #TEMPLATE}. */
  private static final List<List<String>> HOLES = holes();

  private static final String TEMPLATE =
      "public interface I { %s } public %s class S { %s %s } %s class H extends S %s { %s %s } public %s class A extends H { %s %s }";

  @TempDir Path folder;

  private static List<List<String>> holes() {
    List<String> methods = new ArrayList<>(Collections.nCopies(6, ""));
    List<String> fields = new ArrayList<>(Collections.nCopies(6, ""));
    for (String access : List.of("public ", "public ", "protected ", "private ")) {
      for (String rest :
          List.of(
              "void m() {}",
              "void m() {}",
              "static void m() {}",
              "final void m() {}",
              "abstract void m();")) {
        methods.add(access + rest);
      }
      for (String rest : List.of("Object f;", "static Object f;", "final Object f = null;")) {
        fields.add(access + rest);
      }
    }
    return List.of(
        List.of("", "void m();", "default void m() {}", "static void m() {}", "Object f = null;"),
        List.of("", "abstract"),
        methods,
        fields,
        List.of("", "abstract", "public", "public abstract"),
        List.of("", "implements I"),
        methods,
        fields,
        List.of("", "abstract", "final"),
        methods,
        fields);
  }

  @Test
  void someClientFailsToLinkExactlyWhenABreakIsReported() throws Exception {
    Random random = new Random(1);
    List<List<String>> drafts =
        Stream.generate(() -> HOLES.stream().map(hole -> pick(hole, random)).toList())
            .limit(LIBRARIES * 25L)
            .toList();
    List<String> named =
        IntStream.range(0, drafts.size()).mapToObj(i -> source("p" + i, drafts.get(i))).toList();
    Set<String> valid = Jars.compileValid(folder.resolve("old"), named, folder);
    List<Integer> chosen =
        IntStream.range(0, drafts.size())
            .filter(i -> valid.contains(named.get(i)))
            .limit(LIBRARIES)
            .boxed()
            .toList();

    List<String> clients = chosen.stream().flatMap(i -> clients("p" + i).stream()).toList();
    Set<String> validClients =
        Jars.compileValid(folder.resolve("client"), clients, folder.resolve("old"));

    List<Boolean> verdicts = new ArrayList<>();
    List<String> disagreements = new ArrayList<>();
    for (int change = 0; change < CHANGES; change++) {
      Map<Integer, String> changed = new TreeMap<>();
      for (int i : chosen) {
        List<String> draft = new ArrayList<>(drafts.get(i));
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
          int hole = random.nextInt(HOLES.size());
          draft.set(hole, pick(HOLES.get(hole), random));
        }
        changed.put(i, source("p" + i, draft));
      }
      Path classes = folder.resolve("new" + change);
      Set<String> compiled = Jars.compileValid(classes, changed.values(), folder);
      changed.values().retainAll(compiled);
      for (int i : changed.keySet()) {
        Path older =
            Jars.pack(
                folder.resolve(i + "-" + change + "-old.jar"), folder.resolve("old"), "p" + i);
        Path newer = Jars.pack(folder.resolve(i + "-" + change + "-new.jar"), classes, "p" + i);
        AbiReport report = Checks.compareBothWays(older, newer);
        Optional<String> failure = firstFailure("p" + i, validClients, older, newer);
        verdicts.add(report.passed());
        if (report.passed() != failure.isEmpty()
            && !losesAMarker(report)
            && !collides(report, failure)) {
          disagreements.add(
              String.join(
                  "\n",
                  named.get(i),
                  changed.get(i),
                  Checks.problems(report).toString(),
                  failure.toString(),
                  ""));
        }
      }
    }
    assertThat(disagreements).isEmpty();
    assertThat(verdicts).hasSizeGreaterThan(LIBRARIES * 10).contains(true, false);
  }

  /** Any new final method can collide with a client's own; that is a risk, and no break. */
  private static boolean collides(AbiReport report, Optional<String> failure) {
    return failure.orElse("").contains("overrides final method")
        && Checks.problems(report).stream().anyMatch(id -> id.startsWith("final-method-added"));
  }

  /** The verifier does not check interfaces, so only a cast shows that an empty one was lost. */
  private static boolean losesAMarker(AbiReport report) {
    return Checks.problems(report).stream()
        .anyMatch(id -> id.startsWith("supertype-removed") && id.endsWith(".I"));
  }

  private Optional<String> firstFailure(
      String library, Set<String> validClients, Path older, Path newer) throws Exception {
    List<String> clients = clients(library);
    try (URLClassLoader before = Jars.loader(folder.resolve("client"), older);
        URLClassLoader after = Jars.loader(folder.resolve("client"), newer)) {
      for (int i = 0; i < clients.size(); i++) {
        String main = "client." + library + ".Main" + i;
        Optional<LinkageError> error =
            validClients.contains(clients.get(i)) ? Jars.run(main, after) : Optional.empty();
        if (error.isPresent() && Jars.run(main, before).isEmpty()) {
          return Optional.of(clients.get(i) + ": " + error.get());
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> clients(String library) {
    List<String> bodies = new ArrayList<>();
    for (String type : List.of("I", "S", "H", "A")) {
      for (String use : List.of("", "t.m();", "t.f = null;", "Object o = t.f;")) {
        for (String instance :
            List.of("new %s()", "new %s() {}", "new %s() { public void m() {} }")) {
          bodies.add(type + " t = " + instance.formatted(type) + ";" + use);
        }
      }
      for (String use : List.of("m();", "super.m();", "f = null;", "Object o = f;")) {
        bodies.add("new " + type + "() { { " + use + " } };");
        bodies.add("new " + type + "() { public void m() {} { " + use + " } };");
      }
      bodies.add(type + ".m();");
    }
    return IntStream.range(0, bodies.size())
        .mapToObj(i -> Jars.client(library, bodies.get(i)).replace("class Main", "class Main" + i))
        .toList();
  }

  private static String source(String library, List<String> choices) {
    return "package " + library + "; " + TEMPLATE.formatted(choices.toArray());
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
