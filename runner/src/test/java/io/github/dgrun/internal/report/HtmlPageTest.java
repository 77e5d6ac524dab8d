package io.github.dgrun.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The page in headless Chromium. */
class HtmlPageTest {
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");
  private static ChromeDriver browser;

  private Runs runs;

  @BeforeAll
  static void startBrowser() {
    Optional<Path> chromium = Programs.find("chromium");
    Optional<Path> driver = Programs.find("chromedriver");
    assumeTrue(
        chromium.isPresent() && driver.isPresent(), "chromium or chromedriver is not installed");
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.get().toFile())
            .addArguments(
                "--headless",
                "--window-size=1400,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get().toFile()).build(),
            options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openPage(@TempDir Path folder) {
    runs = new Runs(folder);
    open(runs.report(runs.everyKind()));
  }

  /** An error in the script shows here, and so does a request that the page's policy refused. */
  @AfterEach
  void theConsoleIsEmpty() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }

  private static void open(Runs reported) {
    browser.get(reported.output.resolve("index.html").toUri().toString());
  }

  /** Selenium takes U+FFFF for the end of an answer, so that counts as a blank. */
  @SuppressWarnings("unchecked")
  private static List<String> texts(String selector) {
    return (List<String>)
        browser.executeScript(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".map(node => node.innerText.replace(/[\\s\\uffff]+/g, ' ').trim())",
            selector);
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  @Test
  void showsTotalsListsAndVariationsSideBySide() {
    assertThat(browser.getTitle()).isEqualTo("demo: 4 of 8 tests failed");
    assertThat(texts("#totals tr")).endsWith("unix 6 2 1 1 2", "sim 2 2 0 0 0");
    assertThat(texts("#tests .name"))
        .containsExactly(
            "a/fails.c",
            "z/the_slowest_of_all.c",
            "a/<i>,odd.c",
            "b/deep/flaky.c",
            "b/known.c",
            "a/skipped.c");
    assertThat(texts("tr.test:nth-child(2) .state")).containsExactly("PASS", "FAIL");
    assertThat(texts("#states button")).contains("FAIL 3", "FLAKY 1", "KNOWN 1", "DIFFERS 1");
    assertThat(texts("#tree li")).containsExactly("a 2 failed 3", "▸ b 2", "z 1 failed 1");
    assertThat(texts("#slowest li").get(0)).startsWith("z/the_slowest_of_all.c");
    assertThat(texts("#skips li")).containsExactly("needs wings 1");
  }

  @Test
  void listsFailuresByCause() {
    assertThat(find("#causes").isDisplayed()).isFalse();
    List<TestReport> tests = new ArrayList<>();
    for (int number = 0; number < 406; number++) {
      String said =
          (number < 400 ? "a.h:1" : number < 404 ? "a.h:2" : "b.h:1") + ": error: <b>no</b>";
      Disk.replace(runs.suite.resolve(number + ".c"), number == 77 ? ";" : "int a;");
      tests.add(
          runs.test("unix", number + ".c", Verdict.FAIL, new Reason.ExcessMessages(said), said));
    }
    open(runs.report(tests));
    assertThat(texts("#causes li"))
        .containsExactly(
            "400 tests a.h:1: error: <b>no</b> smallest: 77.c",
            "4 tests a.h:2: error: <b>no</b> smallest: 400.c",
            "2 tests b.h:1: error: <b>no</b> smallest: 404.c");
    find("#causes li:last-child [data-key]").click();
    assertThat(texts("#tests .name")).containsExactly("404.c", "405.c");
  }

  @Test
  void filtersCombineAndSurviveAReload() {
    find("[data-value='DIFFERS']").click();
    assertThat(texts("#tests .name")).containsExactly("z/the_slowest_of_all.c");
    find("#clear").click();
    find("#skips button").click();
    assertThat(texts("#tests .name")).containsExactly("a/skipped.c");
    find("#clear").click();
    find("button.twist").click();
    find("[data-value='b/deep/']").click();
    browser.navigate().refresh();
    assertThat(texts("#tests .name")).containsExactly("b/deep/flaky.c");
    assertThat(texts(".details").get(0)).containsIgnoringCase("earlier tries").contains("once");
    find("[data-value='FAIL']").click();
    assertThat(texts("#shown")).containsExactly("0 of 6 tests in b/deep/.");
  }

  @Test
  void theKeyboardOpensAFailureWhoseOutputStaysText() {
    press("/", "A/", Keys.ENTER, "j", "k", Keys.ENTER);
    assertThat(texts("#tests .name")).hasSize(3);
    assertThat(texts(".details section:first-child .source > div"))
        .containsSequence(
            "2 int b; // <b>", "expected an error matching \"x\"", "actual error: y", "3 int c;")
        .hasSize(8);
    assertThat(texts(".details .box").get(0)).startsWith("</script><!--<script>document.title");
    assertThat(texts(".again pre")).containsOnly("dgrun check a/fails.c");
    assertThat(texts("img, i, b")).isEmpty();
    assertThat(browser.getTitle()).startsWith("demo");
    press(Keys.TAB, Keys.ENTER);
    assertThat(texts(".details section:first-child .source > div")).hasSize(24);
    press(Keys.ESCAPE);
    assertThat(texts("#tests .name")).hasSize(6);
  }

  @Test
  void followsTheSystemsColoursUntilToldOtherwise() {
    for (String scheme : List.of("dark", "light")) {
      browser.executeCdpCommand(
          "Emulation.setEmulatedMedia",
          Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
      assertThat(find("body").getCssValue("background-color").contains("255, 255, 255"))
          .isEqualTo(scheme.equals("light"));
    }
    find("#theme").click();
    assertThat(find("body").getCssValue("background-color")).doesNotContain("255, 255, 255");
  }

  @Test
  void aLargeRunIsShownAPageAtATime() {
    open(
        runs.report(
            IntStream.range(0, 5000)
                .mapToObj(n -> runs.pass("unix", n % 7 + "/t" + n + ".c"))
                .toList()));
    assertThat(texts("#shown")).containsExactly("5,000 tests; the first 100 are shown.");
    find("#more").click();
    assertThat(texts("#tests .name")).hasSize(200).doesNotHaveDuplicates();
    find("#search").sendKeys("t4999");
    assertThat(texts(".details li")).containsExactly("PASS 1/t4999.c (check)");
  }
}
