package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JDK and the properties that a test is given. */
class JavaSurroundingsTest extends ProjectTest {
  private static final Path OWN_JDK = Path.of(System.getProperty("java.home"));

  @Test
  void javaHomeNamesTheChosenJdk(@TempDir Path folder) throws IOException {
    Path jdk = Files.createSymbolicLink(folder.resolve("jdk"), OWN_JDK);
    String home = "assert System.getenv(\"JAVA_HOME\").equals(\"%s\");";
    project
        .add("pass/Chosen.java", main(home.formatted(jdk)))
        .add(
            "pass/Own.java",
            "// { dg-set-target-env-var JAVA_HOME mine }",
            main(home.formatted("mine")));
    JavaSuite.check(project, 2, "--jdk", jdk.toString());
  }

  @Test
  void aSecretReachesTheTestAndNoReport() {
    String length = "assert System.getProperty(\"db.password\").length() == %d;";
    project
        .add("pass/A.java", main(length.formatted(11)))
        .add("fail/B.java", main(length.formatted(0)));
    project.add("dgrun.toml", "[java]", "jvm-flags = ['-Ddb.password=sesame \"a\\b']");
    assertThat(JavaSuite.check(project, 2, "-v", "-v")).doesNotContain("sesame");
    assertThat(FileTree.matching(project.output, List.of("**")).values())
        .isNotEmpty()
        .allSatisfy(
            file ->
                assertThat(Text.normalize(Disk.head(file, 1 << 24)))
                    .as("%s", file)
                    .doesNotContain("sesame"));
  }

  @Test
  void theContractsCallTheMethodsOfJava21() throws IOException {
    Optional<Path> jdk = installedJdk21();
    assumeTrue(jdk.isPresent(), "no JDK 21 or later is installed beside this one");
    String list = "Contracts.list(from -> new ArrayList<>(from) { %s })";
    Map.of(
            "GetFirst", list.formatted("public TrackedValue getFirst() { return getLast(); }"),
            "GetLast", list.formatted("public TrackedValue getLast() { return getFirst(); }"),
            "AddFirst", list.formatted("public void addFirst(TrackedValue e) { add(e); }"),
            "RemoveLast",
                list.formatted("public TrackedValue removeLast() { return removeFirst(); }"),
            "Reversed", list.formatted("public List<TrackedValue> reversed() { return this; }"),
            "Copied",
                list.formatted(
                    "public List<TrackedValue> reversed() { return new ArrayList<>(super.reversed()); }"),
            "Sorted",
                "Contracts.set(from -> new TreeSet<>(from) { public TrackedValue getLast() { return first(); } })",
            "Linked",
                "Contracts.map(from -> new LinkedHashMap<>(from) { public TrackedValue putFirst(TrackedValue k, TrackedValue v)"
                    + " { return put(k, v); } }).with(Trait.INSERTION_ORDER)")
        .forEach((name, suite) -> addContract("fail/" + name, suite + ".verify();"));
    addContract(
        "pass/Sound",
        """
        Contracts.list(LinkedList::new).with(Trait.NULL_ELEMENTS, Trait.FAIL_FAST).verify();
        for (ContractSuite suite : List.of(
            Contracts.list(ArrayList::new),
            Contracts.list(List::copyOf).with(Trait.UNMODIFIABLE),
            Contracts.set(TreeSet::new),
            Contracts.set(LinkedHashSet::new).with(Trait.INSERTION_ORDER),
            Contracts.map(TreeMap::new),
            Contracts.map(LinkedHashMap::new).with(Trait.INSERTION_ORDER))) {
          suite.sequences(100).verify();
        }""");
    String console =
        JavaSuite.check(
            project, 9, "--jdk", jdk.get().toString(), "--jvm-flags=-XX:TieredStopAtLevel=1");
    assertThat(console).contains("subject.getFirst(); // expected").doesNotContain("error:");
  }

  private void addContract(String name, String statements) {
    project.add(
        name + ".java",
        "import io.github.dgrun.testlib.*; import io.github.dgrun.testlib.contract.*; import java.util.*;",
        main(statements));
  }

  private static Optional<Path> installedJdk21() throws IOException {
    return Disk.children(OWN_JDK.resolve("..")).stream()
        .filter(
            home ->
                Files.exists(home.resolve("bin/javac")) && Files.exists(home.resolve("release")))
        .filter(
            home ->
                Text.read(home.resolve("release"))
                    .matches("(?s).*JAVA_VERSION=\"(2[1-9]|[3-9]\\d).*"))
        .findFirst();
  }
}
