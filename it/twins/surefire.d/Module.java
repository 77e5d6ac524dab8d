import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** One generated project. */
final class Module {
  private static final List<String> VALUES =
      List.of(
          "",
          "",
          "plain",
          "two words",
          "it's \"quoted\"",
          "back\\slash\\",
          "a=b=c",
          "é€",
          "#hash",
          "$HOME `id` ; & <",
          "@file",
          "-Dx",
          "two\nlines",
          "${twin.mode}",
          "${twin.empty}",
          " ${twin.empty} x ${twin.empty}",
          "${unset}",
          "x-${unset}",
          "${project.build.directory}",
          "${env.TWIN_OUTER}",
          "${settings.localRepository}",
          "fork-${surefire.forkNumber}",
          "pom.xml",
          "src/test");

  final Path folder;
  private final Reactor reactor;
  private final Dice dice;
  private final String name;

  /** Whether Surefire is given an argLine that may leave out the property of that name. */
  boolean hidesArgLineProperty;

  /** Whether dgrun's own argLine has -da, which is then the user's wish. */
  boolean turnsAssertionsOffForDgrun;

  Module(Reactor reactor, String name) {
    this.reactor = reactor;
    this.name = name;
    dice = reactor.dice;
    folder = reactor.folder.resolve(name);
  }

  void writeLibrary(String dependencies) throws IOException {
    writePom(dependencies, tag("maven.compiler.release", "11"), mainCode(name, ""));
  }

  void writeProject() throws IOException {
    String probe = Files.readString(Path.of(System.getProperty("probe")));
    put(
        "src/test/java/app/ProbeTest.java",
        probe.replaceAll("\\bProbe\\b", "ProbeTest").replace("@FILE@", saw("surefire").toString()));
    put("src/test/dg/Probe.java", probe.replace("@FILE@", saw("dgrun").toString()));
    put("src/test/resources/origin.txt", "tests");
    put("extra/origin.txt", "extra");
    put("../extra/origin.txt", "top");
    put("twin.properties", "twin.file = \\u00e9 \\\\ \\n\ntwin.a : the file's\ntwin.none\n");

    String level = dice.pick("11", "17", "17");
    String properties =
        (dice.oneIn(4)
                ? tag("maven.compiler.source", level) + tag("maven.compiler.target", level)
                : tag("maven.compiler.release", level))
            + dice.maybe(5, () -> tag("project.build.sourceEncoding", "ISO-8859-1"))
            + dice.maybe(6, () -> tag("maven.compiler.testRelease", dice.pick("11", "17")))
            + tag("argLine", dice.maybe(3, () -> "-Dtwin.line=pom"));
    String dependencies =
        dice
            .some("twin:near:1", "org.opentest4j:opentest4j:1.3.0", "org.jspecify:jspecify:1.0.0")
            .stream()
            .map(
                library -> dependency(library, dice.pick("compile", "provided", "runtime", "test")))
            .collect(Collectors.joining());
    writePom(dependencies, properties, mainCode("app", compilerSettings()) + testPlugins());
  }

  Path saw(String runner) {
    return folder.resolve(runner + ".saw");
  }

  private String compilerSettings() {
    return dice.maybe(5, () -> tag("debug", dice.pick("false", "true", "${unset}")))
        + dice.maybe(5, () -> tag("debuglevel", dice.pick("lines", "source,vars", "none")))
        + dice.maybe(5, () -> tag("parameters", dice.pick("true", "false")))
        + dice.maybe(8, () -> tag("encoding", "ISO-8859-1"))
        + dice.maybe(
            6,
            () ->
                tag(
                    "compilerArgs",
                    tag("arg", dice.pick("-parameters", "-g:source", "${twin.empty}"))))
        + dice.maybe(
            8, () -> tag(dice.pick("compilerArgument", "testCompilerArgument"), "-parameters"))
        + dice.maybe(
            8, () -> tag(dice.pick("compilerArguments", "testCompilerArguments"), "<parameters/>"));
  }

  /** Writes a class that says for which release it is, and gives the plugins that build it. */
  private String mainCode(String home, String compilerSettings) throws IOException {
    String source =
        "package %s; public class Release { public static String get() { return \"%s\"; } }";
    put("src/main/java/" + home + "/Release.java", source.formatted(home, "base"));
    put("src/main/resources/origin.txt", name);
    String executions = "";
    String jar = "";
    if (dice.oneIn(3)) {
      put("src/main/java17/" + home + "/Release.java", source.formatted(home, "17"));
      put("src/main/MANIFEST.MF", "Multi-Release: true\n");
      executions =
          execution(
              "java17",
              tag("goals", tag("goal", "compile")),
              tag("release", "17")
                  + tag("compileSourceRoots", tag("root", "${project.basedir}/src/main/java17"))
                  + tag("multiReleaseOutput", "true"));
      String archive =
          dice.pick(
              "",
              tag("manifestEntries", tag("Multi-Release", dice.pick("true", "false"))),
              tag("manifestFile", "src/main/MANIFEST.MF"));
      jar =
          plugin(
              "maven-jar-plugin",
              dice.oneIn(2) ? tag("version", "3.3.0") : "",
              tag(
                  "configuration",
                  tag("archive", archive),
                  dice.maybe(3, () -> tag("detectMultiReleaseJar", "false"))));
    }
    boolean forAll = dice.oneIn(2);
    return jar
        + plugin(
            "maven-compiler-plugin",
            tag("configuration", forAll ? compilerSettings : ""),
            tag(
                "executions",
                executions,
                execution("default-testCompile", "", forAll ? "" : compilerSettings)));
  }

  /** dgrun is told the same as Surefire, or nothing. */
  private String testPlugins() {
    String argLine = dice.maybe(2, this::argLine);
    String common =
        argLine
            + dice.maybe(
                2,
                () ->
                    table(
                        "systemPropertyVariables",
                        false,
                        "twin.a",
                        "twin.b",
                        "twin.c",
                        "twin.mode",
                        "twin.secret"))
            + dice.maybe(
                2,
                () ->
                    table(
                        "environmentVariables",
                        reactor.ascii,
                        "TWIN_A",
                        "TWIN_B",
                        "TWIN_C",
                        "JAVA_HOME"));
    String toolchain =
        dice.maybe(
            4,
            () ->
                tag(
                    "jdkToolchain",
                    tag("id", "jdk" + Reactor.JDKS.indexOf(dice.pick(Reactor.JDKS)))));
    boolean both = dice.oneIn(2);
    hidesArgLineProperty = !both && !argLine.isEmpty() && !argLine.contains("${argLine}");
    turnsAssertionsOffForDgrun = both && argLine.contains("-da");
    String surefire =
        common
            + toolchain
            + onlySurefire()
            + (both
                ? ""
                : dice.maybe(5, () -> tag("promoteUserPropertiesToSystemProperties", "false")));
    String bound =
        execution(
            "default",
            tag("phase", dice.pick("test", "verify")) + tag("goals", tag("goal", "check")),
            "");
    return plugin(
            "maven-surefire-plugin",
            dice.oneIn(2)
                ? tag("configuration", surefire)
                : tag("executions", execution("default-test", "", surefire)))
        + plugin(
            "dgrun-maven-plugin",
            tag("groupId", "io.github.dgrun"),
            tag("configuration", both ? common : "", both && !reactor.namesJvm ? toolchain : ""),
            reactor.bindsGoal() ? tag("executions", bound) : "");
  }

  private String argLine() {
    List<String> words =
        dice.some(
            dice.pick("@{argLine}", "${argLine}"),
            "@{twin.late}",
            dice.pick(
                "-Xss2m",
                "-Xmx200m",
                "-XX:+UseParallelGC",
                "--add-opens=java.base/java.util=ALL-UNNAMED"),
            dice.pick(
                "-Dtwin.b=line",
                "-Dtwin.fork=fork-${surefire.forkNumber}",
                "-Duser.timezone=Asia/Tokyo",
                "-da"),
            dice.pick(
                "-Dtwin.quoted=\"a b\"",
                "'-Dtwin.quoted=it \"is\"'",
                "-Dtwin.quoted=a\\b\\\\c",
                "-Dtwin.quoted=\"a\\\"b\"",
                "-Dtwin.quoted=\"a\nb\"",
                "-Dtwin.quoted=$x;y"));
    return tag("argLine", String.join(dice.pick(" ", "\n\t"), words), " -Dtwin.end");
  }

  private String onlySurefire() {
    return dice.maybe(
            6,
            () -> tag("systemPropertiesFile", dice.pick("twin.properties", "${basedir}/missing")))
        + dice.maybe(
            8,
            () ->
                tag(
                    "systemProperties",
                    tag("property", tag("name", "twin.old"), tag("value", "old"))))
        + dice.maybe(8, () -> tag("enableAssertions", "false"))
        + dice.maybe(
            6,
            () ->
                tag(
                    "excludedEnvironmentVariables",
                    dice.pick("TWIN_OUTER,TWIN_A", tag("name", "TWIN_A"))))
        + dice.maybe(
            6,
            () ->
                tag(
                    "additionalClasspathElements",
                    tag("element", dice.pick("extra", "${basedir}/extra"))))
        + dice.maybe(
            8,
            () ->
                tag(
                    "additionalClasspathDependencies",
                    dependency("org.apiguardian:apiguardian-api:1.1.2", "compile")))
        + dice.maybe(
            6,
            () ->
                tag(
                    "classpathDependencyExcludes",
                    tag("exclude", dice.pick("twin:far", "org.*:*", "twin:near:jar"))))
        + dice.maybe(
            8, () -> tag("classpathDependencyScopeExclude", dice.pick("compile", "runtime")));
  }

  private String table(String parameter, boolean ascii, String... names) {
    return tag(
        parameter,
        dice.some(names).stream()
            .map(key -> tag(key, Dice.escaped(dice.pick(VALUES)).replace("é€", ascii ? "e" : "é€")))
            .collect(Collectors.joining()));
  }

  static String dependency(String coordinates, String scope) {
    String[] parts = coordinates.split(":");
    return tag(
        "dependency",
        tag("groupId", parts[0]),
        tag("artifactId", parts[1]),
        tag("version", parts[2]),
        tag("scope", scope));
  }

  private static String plugin(String artifact, String... rest) {
    return tag("plugin", tag("artifactId", artifact), String.join("", rest));
  }

  private static String execution(String id, String binding, String configuration) {
    return tag("execution", tag("id", id), binding, tag("configuration", configuration));
  }

  private static String tag(String name, String... content) {
    return Dice.tag(name, content);
  }

  private void writePom(String dependencies, String properties, String plugins) throws IOException {
    put(
        "pom.xml",
        tag(
            "project",
            tag("modelVersion", "4.0.0"),
            tag("parent", tag("groupId", "twin"), tag("artifactId", "parent"), tag("version", "1")),
            tag("artifactId", name),
            tag("properties", properties),
            tag("dependencies", dependencies),
            tag("build", tag("plugins", plugins))));
  }

  private void put(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
