import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One Maven build: a parent, two libraries, the projects, and a command line for them all. */
final class Reactor {
  static final List<Path> JDKS = jdks();

  final Path folder;
  final Dice dice;

  /** Whether Maven runs under an ASCII locale, where no variable or argument has other letters. */
  final boolean ascii;

  /**
   * Whether the command line names Surefire's JVM, which a toolchain of dgrun's own would replace.
   */
  final boolean namesJvm;

  private final boolean byName;
  private final List<String> command = new ArrayList<>(List.of("mvn", "-B", "-fae"));

  Reactor(Path root, int number, Dice dice) {
    this.dice = dice;
    folder = root.resolve(dice.pick("reactor", "a reactor") + number);
    byName = number % 3 == 1;
    ascii = dice.oneIn(3);
    namesJvm = dice.oneIn(7);
  }

  private static List<Path> jdks() {
    Path own = Path.of(System.getProperty("java.home"));
    TreeSet<Path> homes = new TreeSet<>(List.of(own));
    try (Stream<Path> others = Files.list(own.getParent())) {
      for (Path home : others.filter(it -> Files.exists(it.resolve("bin/javac"))).toList()) {
        Path release = home.resolve("release");
        if (Files.exists(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          homes.add(home.toRealPath());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(homes);
  }

  List<Module> write(int first, int end) throws IOException {
    new Module(this, "far").writeLibrary("");
    new Module(this, "near")
        .writeLibrary(Module.dependency("twin:far:1", dice.pick("compile", "runtime")));
    StringBuilder names = new StringBuilder(Dice.tag("module", "far") + Dice.tag("module", "near"));
    List<Module> modules = new ArrayList<>();
    for (int number = first; number < end; number++) {
      Module module = new Module(this, "p" + number);
      module.writeProject();
      modules.add(module);
      names.append(Dice.tag("module", "p" + number));
    }
    Files.writeString(folder.resolve("pom.xml"), parent(names.toString()));
    StringBuilder toolchains = new StringBuilder();
    for (Path home : JDKS) {
      toolchains.append(
          Dice.tag(
              "toolchain",
              Dice.tag("type", "jdk"),
              Dice.tag("provides", Dice.tag("id", "jdk" + JDKS.indexOf(home))),
              Dice.tag("configuration", Dice.tag("jdkHome", home.toString()))));
    }
    Files.writeString(
        folder.resolve("toolchains.xml"), Dice.tag("toolchains", toolchains.toString()));
    return modules;
  }

  private String parent(String modules) {
    String inherited =
        dice.maybe(
            3,
            () ->
                Dice.tag(
                    "systemPropertyVariables",
                    Dice.tag("twin.inherited", "${project.artifactId}"),
                    Dice.tag("twin.file", "the parent's")));
    return """
    <project><modelVersion>4.0.0</modelVersion>
    <groupId>twin</groupId><artifactId>parent</artifactId><version>1</version><packaging>pom</packaging>
    <modules>%s</modules>
    <properties>
      <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
      <twin.mode>lenient</twin.mode><twin.late>-Dtwin.filled=late</twin.late><twin.empty/>
    </properties>
    <build><pluginManagement><plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
      <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version>
        <configuration>%s</configuration></plugin>
      <plugin><groupId>io.github.dgrun</groupId><artifactId>dgrun-maven-plugin</artifactId>
        <version>%s</version></plugin>
    </plugins></pluginManagement></build></project>
    """
        .formatted(modules, inherited, System.getProperty("version"));
  }

  /** Runs Maven, and gives its exit code. */
  int build() throws IOException, InterruptedException {
    command.addAll(List.of("-T2", "-t", "toolchains.xml", "-Dtwin.given=" + dice.pick("yes", "")));
    command.addAll(
        dice.some(
            "-Dtwin.mode=strict",
            "-Dtwin.a=the command's",
            "-Dtwin.bare",
            "-Dtwin.blank=",
            "-Dtwin.odd= \"a\" \\b=$c;",
            "-Dtwin.password=o'pen \"se\\same\"",
            "-Dtwin.accent=" + (ascii ? "e" : "é€"),
            "-Ddgrun.jobs=1"));
    for (String rare :
        List.of(
            "-DargLine=-Dtwin.line=given",
            "-Dmaven.compiler.debug=false",
            "-Dmaven.compiler.debuglevel=lines,vars",
            "-Dmaven.compiler.parameters",
            "-Dmaven.test.additionalClasspath=extra,missing",
            "-Dmaven.test.dependency.excludes=org.opentest4j:opentest4j",
            "-Dsurefire.excludedEnvironmentVariables=TWIN_OUTER",
            "-Dsurefire.systemPropertiesFile=twin.properties")) {
      if (dice.oneIn(7)) {
        command.add(rare);
      }
    }
    if (namesJvm) {
      command.add("-Djvm=" + dice.pick(JDKS).resolve("bin/java"));
    }
    command.addAll(
        byName
            ? List.of(
                "test",
                "io.github.dgrun:dgrun-maven-plugin:" + System.getProperty("version") + ":check",
                "jar:jar")
            : List.of("verify"));
    ProcessBuilder maven = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> variables = maven.environment();
    variables
        .keySet()
        .removeIf(name -> name.matches("CLASSPATH|.*JAVAC?_(TOOL_)?OPTIONS|JAVA_HOME"));
    variables.putAll(
        Map.of("TWIN_OUTER", "outer", "TWIN_A", "outer", "LC_ALL", ascii ? "C" : "C.UTF-8"));
    variables.merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (old, more) -> old + " " + more);
    if (dice.oneIn(2)) {
      variables.put("JAVA_HOME", System.getProperty("java.home"));
    }
    Path log = Files.writeString(folder.resolve("build.log"), command + "\n");
    return maven
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
        .start()
        .waitFor();
  }

  /** A goal that is called by name must not be bound too, or it would run twice. */
  boolean bindsGoal() {
    return !byName;
  }
}
