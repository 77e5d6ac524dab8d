package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.format.directives.ToolSettings;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.platform.Slashes;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Points the paths in a run's settings at a revision's files, in place of the working tree's. */
record RevisionPaths(Revision revision, Path base) {
  private static final List<Setting<String>> COMMANDS_AND_FLAGS =
      List.of(
          Schema.CXX,
          Schema.CC,
          Schema.FLAGS,
          Schema.LDFLAGS,
          Schema.JAVAC_FLAGS,
          Schema.JVM_FLAGS);
  private static final List<String> SEARCH_VARIABLES =
      List.of("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH", "LD_LIBRARY_PATH");

  /** A part of a word that may be a path, after any option that is joined to it. */
  private static final Pattern PART =
      Pattern.compile(
          "(-(?:isystem|iquote|idirafter|include|[ILBFT])|@|)(%s?[^,:=%s]+)"
              .formatted(Slashes.ROOT, File.pathSeparator));

  static ToolSettings tools(Revision revision, Settings given) {
    RevisionPaths paths = new RevisionPaths(revision, given.base().toAbsolutePath());
    Settings moved =
        new Settings(
            revision.counterpart(paths.base).map(Disk::createFolder).orElse(paths.base),
            given.spelling(),
            given.given());
    for (Setting<String> setting : COMMANDS_AND_FLAGS) {
      moved = moved.with(setting, given.find(setting).stream().map(paths::inWords).toList());
    }
    JavaSettings java = JavaSettings.of(given);
    return ToolSettings.of(
        moved
            .with(
                Schema.JDK,
                given.path(Schema.JDK).stream()
                    .map(jdk -> jdk.toAbsolutePath().toString())
                    .toList())
            .with(Schema.CLASSPATH, paths.entries(java.classPath()))
            .with(Schema.PROCESSOR_PATH, paths.entries(java.processorPath())));
  }

  private List<String> entries(List<Path> entries) {
    return entries.stream()
        .map(entry -> revision.hasItsOwn(entry) ? revision.built(entry) : entry)
        .map(Path::toString)
        .toList();
  }

  private String inWords(String text) {
    // A program's path may hold blanks.
    List<String> words = new File(text).isFile() ? List.of(text) : ShellWords.split(text);
    return ShellWords.join(
        words.stream()
            .map(
                word ->
                    PART.matcher(word)
                        .replaceAll(
                            part -> Matcher.quoteReplacement(part.group(1) + moved(part.group(2)))))
            .toList());
  }

  /** Other relative paths follow the base, which has moved. */
  private String moved(String text) {
    boolean absolute = new File(text).isAbsolute();
    boolean anchored = absolute || text.startsWith("..") || revision.counterpart(base).isEmpty();
    File file = absolute ? new File(text) : new File(base.toFile(), text);
    return anchored && file.exists()
        ? revision
                .counterpart(file.toPath())
                .filter(other -> revision.hasItsOwn(file.toPath()))
                .orElse(file.toPath())
            + (text.endsWith("/") ? "/" : "")
        : text;
  }

  /**
   * Refuses what would lead the revision's tests to the working tree's code: they would be compared
   * with themselves, and pass.
   */
  static void refuseWorkingTree(Revision revision, Profile profile) {
    String top = Slashes.forward(revision.workingTree() + "/");
    if (profile
        .text()
        .lines()
        .anyMatch(
            line ->
                !line.strip().startsWith("#")
                    && Slashes.forward(line)
                        .replaceAll("/+", "/")
                        .matches(".*(['\"=,:]|-\\w+)" + Pattern.quote(top) + ".*"))) {
      throw new CannotRunException(
          "%s has a path in %s, which %s would use too; write it from {suite}"
              .formatted(Profiles.FILE_NAME, top, revision.describe()));
    }
    for (String name : SEARCH_VARIABLES) {
      for (String entry : Environment.find(name).orElse("").split(File.pathSeparator, -1)) {
        if (new File(entry).isAbsolute() && revision.counterpart(Path.of(entry)).isPresent()) {
          throw new CannotRunException(
              "%s names %s, which %s would use too; make it a relative path"
                  .formatted(name, entry, revision.describe()));
        }
      }
    }
  }
}
