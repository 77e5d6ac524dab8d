import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one project's two probes saw. Each allowance here is a row of the list in docs/java.md. */
record Comparison(Reactor reactor, Module module) {
  private static final Pattern FOLDER =
      Pattern.compile("property user\\.dir|variable (PWD|OLDPWD)");
  private static final Pattern LOCALE =
      Pattern.compile(
          "property (user\\.(language|country)|.*\\.encoding)|variable (LANG|LANGUAGE|LC_ALL)");

  /** What each runner, or the shell through which it starts the JVM, adds for its own use. */
  private static final Pattern RUNNER =
      Pattern.compile(
          "property (dgrun\\..*|surefire\\.\\w+\\.class\\.path|sun\\.java\\.command)"
              + "|variable (DGRUN.*|GCC_(COLORS|URLS)|SHLVL|_)");

  private static final String CLASS_PATH = "property java.class.path";

  List<String> differences() throws IOException {
    for (String runner : List.of("surefire", "dgrun")) {
      if (!Files.exists(module.saw(runner))) {
        return List.of("the probe did not run under " + runner);
      }
    }
    Map<String, String> expected = expected(read("surefire"));
    Map<String, String> actual = read("dgrun");
    actual.put(
        CLASS_PATH,
        libraries(
            actual.get(CLASS_PATH),
            ".*/(\\.dgrun-work/.*|dgrun-multi-release/.*|testlib-\\w+\\.jar)"));
    if (module.hidesArgLineProperty && !expected.containsKey("property twin.line")) {
      actual.remove("property twin.line");
    }
    TreeSet<String> names = new TreeSet<>(expected.keySet());
    names.addAll(actual.keySet());
    List<String> differences = new ArrayList<>();
    for (String name : names) {
      if (Stream.of(FOLDER, LOCALE, RUNNER).noneMatch(listed -> listed.matcher(name).matches())
          && !Objects.equals(expected.get(name), actual.get(name))) {
        differences.add(
            "%s: expected [%s], but dgrun gave [%s]"
                .formatted(name, expected.get(name), actual.get(name)));
      }
    }
    return differences;
  }

  /** What Surefire gave, changed where dgrun promises something else. */
  private Map<String, String> expected(Map<String, String> surefire) throws IOException {
    surefire.put(CLASS_PATH, libraries(surefire.get(CLASS_PATH), ""));
    surefire.replaceAll(
        (name, value) ->
            name.startsWith("property twin.") && List.of("pom.xml", "src/test").contains(value)
                    || name.equals("property surefire.systemPropertiesFile")
                ? module.folder.resolve(value).toString()
                : value.replaceFirst("^fork-\\d+$", "fork-1"));
    surefire.put("assertions", String.valueOf(!module.turnsAssertionsOffForDgrun));
    surefire.put("release of app.Release", releaseInJar(module.folder, "app"));
    if (!surefire.get("release of near.Release").equals("none")) {
      surefire.put("release of near.Release", releaseInJar(reactor.folder.resolve("near"), "near"));
    }
    return surefire;
  }

  private String libraries(String classPath, String own) {
    return Stream.of(classPath.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty() && !entry.matches(own))
        .map(reactor.folder::resolve)
        .filter(Files::exists)
        .toList()
        .toString();
  }

  /** Surefire never sees versioned classes, so the JVM is asked which it takes from the jar. */
  private static String releaseInJar(Path project, String home) throws IOException {
    Path jar = project.resolve("target").resolve(project.getFileName() + "-1.jar");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      return (String) loader.loadClass(home + ".Release").getMethod("get").invoke(null);
    } catch (ReflectiveOperationException e) {
      return "unknown, as " + jar + " gave " + e;
    }
  }

  private Map<String, String> read(String runner) throws IOException {
    Properties saw = new Properties();
    try (InputStream in = Files.newInputStream(module.saw(runner))) {
      saw.load(in);
    }
    Map<String, String> all = new TreeMap<>();
    saw.forEach((name, value) -> all.put((String) name, (String) value));
    return all;
  }
}
