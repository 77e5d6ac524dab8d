package io.github.dgrun.internal.abi.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file that holds a library's DWARF: the library, or one that it names. */
record DebugFile(Path path) {
  private static final Pattern DWARF = Pattern.compile("] \\.z?debug_info ");
  private static final Pattern TYPED = Pattern.compile("DW_AT_(type|prototyped) ");
  private static final Pattern BUILD_ID =
      Pattern.compile("Build ID: (\\p{XDigit}{2})(\\p{XDigit}+)");
  private static final Pattern LINK = Pattern.compile("(?m)^ +\\[ +0] +([^/\\n]+)$");

  /**
   * Finds DWARF that describes types. What -g1 and -gsplit-dwarf leave in a library has none, and
   * abidiff would find no change in it.
   */
  static Optional<DebugFile> of(Path library) {
    String output = Readelf.run(library, "--section-headers", "--notes");
    List<Path> places = new ArrayList<>();
    if (DWARF.matcher(output).find()) {
      places.add(library);
    } else {
      Matcher id = BUILD_ID.matcher(output);
      if (id.find()) {
        places.add(Path.of("/usr/lib/debug/.build-id", id.group(1), id.group(2) + ".debug"));
      }
      Matcher link = LINK.matcher(listing(library, "--string-dump=.gnu_debuglink"));
      if (link.find()) {
        places.add(library.resolveSibling(link.group(1)));
        places.add(library.resolveSibling(".debug").resolve(link.group(1)));
      }
    }
    return places.stream()
        .filter(Files::exists)
        .filter(file -> TYPED.matcher(listing(file, "--debug-dump=abbrev,no-follow-links")).find())
        .findFirst()
        .map(DebugFile::new);
  }

  private static String listing(Path file, String option) {
    return Processes.run(Readelf.command(file, option)).text();
  }

  /** The listing goes through a file, as it can be far larger than what is kept of it. */
  DebugInfo read(Set<String> exported) {
    try {
      Path listing = Files.createTempFile("dgrun-", ".dwarf");
      try {
        list(listing);
        try (BufferedReader lines =
            new BufferedReader(new InputStreamReader(Files.newInputStream(listing), UTF_8))) {
          return DebugInfo.parse(lines.lines(), exported);
        }
      } finally {
        Files.delete(listing);
      }
    } catch (IOException e) {
      throw CannotRunException.io("write into", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private void list(Path listing) {
    // Unless it follows links, readelf 2.40 misreads the strings of Clang's DWARF 5.
    Finished readelf =
        Processes.run(
            Command.of(
                    "sh",
                    "-c",
                    "exec readelf --wide --debug-dump=info,follow-links \"$0\" >\"$1\"",
                    path.toAbsolutePath().toString(),
                    listing.toString())
                .withEnvironment(Map.of("DEBUGINFOD_URLS", Command.UNSET))
                .withTimeout(Duration.ofMinutes(30)));
    if (!readelf.succeeded()) {
      throw new CannotRunException(
          "cannot read the debug information of %s: readelf %s\n%s"
              .formatted(path, readelf.exit().describe(), readelf.output().excerpt()));
    }
  }
}
