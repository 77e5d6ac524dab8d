package io.github.dgrun.internal.config.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
  @TempDir Path suite;

  private Profile load(String text) {
    Disk.replace(suite.resolve("dgrun.toml"), text);
    return Profiles.load(suite, null);
  }

  @Test
  void aSuiteExtendsABuiltInProfile() {
    Profile profile =
        load(
            "extends = 'libstdc++'\n[tests]\ntimeout = 5\n[native]\nflags = ['-Wall']\n[requirements]\nnet-ts-ip = { variable = 'NET' }\n");
    assertThat(profile.name()).isEqualTo("libstdc++");
    assertThat(profile.rules().timeout()).hasSeconds(5);
    assertThat(profile.natives().flags()).containsExactly("-DLOCALEDIR=\".\"", "-Wall");
    assertThat(profile.requirements())
        .containsEntry("net_ts_ip", new Requirement.Variable("NET"))
        .containsKey("lp64");
  }

  /** A run does not check these. */
  @Test
  void thePatternsOfEachBuiltInProfileCompile() {
    assertThat(Profiles.builtInNames())
        .map(name -> Profiles.load(suite, name).rules())
        .flatMap(rules -> Lists.concat(rules.noise(), rules.prune()))
        .isNotEmpty()
        .allSatisfy(TclRegex::compile);
  }

  /** It is read once for all suites, and so must need no file of theirs. */
  @Test
  void theDefaultProfileNamesNoScript() {
    assertThat(Profiles.load(suite, null).text()).doesNotContainPattern("(?m)^prune-script");
  }

  @Test
  void readsAFileAsWindowsSavesIt() throws IOException {
    Files.write(
        suite.resolve("dgrun.toml"),
        "\u00ef\u00bb\u00bf# caf\u00e9\r\n\r\n[tests]\r\n\ttimeout\t=\t7".getBytes(ISO_8859_1));
    assertThat(Profiles.load(suite, null).rules().timeout()).hasSeconds(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [tests]~timout = 1                         | 3: unknown key tests.timout; did you mean timeout?
      [test]                                     | 2: unknown key test; did you mean tests?
      [tests]~timeout = 'long'                   | 3: tests.timeout must be a whole number above 0
      [tests]~action = 'walk'                    | 3: tests.action must be one of
      [tests]~prune = ['(']                      | 3: tests.prune has a bad pattern
      [requirements.x]~conditon = '1'            | 3: unknown key requirements.x.conditon; did you mean condition?
      [requirements.x]~flags = []                | 2: requirements.x.condition or one of
      version = 2                                | 2: version is newer than this dgrun reads
      extends = 'libc++'                         | 2: extends must be one of
      version\u00a0= 1                            | 2: not valid TOML: Unknown token (the line has U+00A0 NO-BREAK SPACE)
      extends = \u201cdgrun\u201d                  | 2: not valid TOML: Unknown token (the line has U+201C LEFT DOUBLE
      [tests]~timeout = = 1                      | 3: not valid TOML
      """)
  void aMistakeNamesTheFileLineAndCause(String text, String message) {
    assertThatThrownBy(() -> load("# first\n" + text.replace('~', '\n') + "\n"))
        .isInstanceOf(CannotRunException.class)
        .hasMessageContaining("dgrun.toml:" + message);
  }
}
