package io.github.dgrun.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.xpath.XPathFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class JUnitFileTest {
  private static Schema schema;

  private static Schema surefiresSchema() throws Exception {
    String version = System.getProperty("schemaVersion");
    Path archive =
        Path.of(
            System.getProperty("localRepository"),
            "org/apache/maven/plugins/maven-surefire-plugin",
            version,
            "maven-surefire-plugin-" + version + "-site-source.zip");
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return SchemaFactory.newDefaultInstance()
          .newSchema(
              new StreamSource(
                  zip.getInputStream(zip.getEntry("resources/xsd/surefire-test-report.xsd"))));
    }
  }

  private static Document valid(Runs runs) throws Exception {
    schema = schema == null ? surefiresSchema() : schema;
    Document xml =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(runs.output.resolve("TEST-demo.xml").toFile());
    schema.newValidator().validate(new DOMSource(xml));
    return xml;
  }

  private static String at(Document xml, String path) throws Exception {
    return XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml);
  }

  @Test
  void everyKindOfResultIsValidAndCounted(@TempDir Path folder) throws Exception {
    Runs runs = new Runs(folder);
    Document xml = valid(runs.report(runs.everyKind()));
    assertThat(at(xml, "concat(/*/@tests, ' ', /*/@failures, ' ', /*/@errors, ' ', /*/@skipped)"))
        .isEqualTo("8 3 1 2");
    assertThat(
            at(
                xml,
                "concat(count(//testcase), count(//failure), count(//error), count(//skipped))"))
        .isEqualTo("8312");
    assertThat(at(xml, "//testcase[@name='a/fails.c [sim]']/failure"))
        .contains(
            "line 2: expected an error",
            "</script><!--",
            "]]>&amp;",
            "\ud83d\ude00",
            "again: dgrun check a/fails.c");
    assertThat(at(xml, "//testcase[@name='a/skipped.c [unix]']/skipped/@message"))
        .isEqualTo("needs wings");
    assertThat(at(xml, "//testcase[@name='b/known.c [unix]']/skipped/@message"))
        .startsWith("known failure");
    assertThat(at(xml, "//testcase[flakyFailure/@message='once']/@classname"))
        .isEqualTo("demo.b.deep");
    // Older versions of the schema require it.
    assertThat(at(xml, "count((//failure | //error | //flakyFailure)[not(@type)])")).isEqualTo("0");
  }

  @Test
  void aRunThatIsNotGreenHasAnErrorThoughNoTestFailed(@TempDir Path folder) throws Exception {
    Runs runs = new Runs(folder);
    runs.report(List.of(runs.pass("unix", "a.c")));
    assertThat(at(valid(runs), "/*/@errors")).isEqualTo("0");
    runs.report(List.of(runs.pass("unix", "a.c")), Optional.of("it was interrupted"));
    assertThat(at(valid(runs), "/*[@errors=1]//error[@type]/@message")).contains("incomplete");
    runs.report(
        List.of(runs.test("unix", "a.c", Verdict.UNSUPPORTED, new Reason.Skipped("no"), "")));
    assertThat(at(valid(runs), "/*[@errors=1]//error/@message")).contains("no test ran");
  }

  @Test
  void aKilledRunLeavesNeitherHalfAFileNorAnOldOne(@TempDir Path folder) {
    Runs runs = new Runs(folder);
    runs.report(List.of(runs.pass("unix", "a.c"))).start(runs.everyKind());
    assertThat(runs.output.resolve("TEST-demo.xml")).doesNotExist();
    assertThat(runs.output.resolve("index.html")).doesNotExist();
  }

  @Property(tries = 40, seed = "7")
  void anyOutputKeepsItValid(@ForAll char[] characters) throws Exception {
    Path folder = Files.createTempDirectory("dgrun");
    try {
      Runs runs = new Runs(folder);
      String text = new String(characters) + "\ud800";
      runs.report(List.of(runs.test("unix", "a.c", Verdict.FAIL, new Reason.Stated(text), text)));
      assertThat(at(valid(runs), "count(//testcase/failure)")).isEqualTo("1");
    } finally {
      Disk.deleteTree(folder);
    }
  }
}
