package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.config.profile.RevisionRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.platform.FileTraits;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Another git revision of the project, built in a temporary worktree that closing removes. */
public final class Revision implements AutoCloseable {
  /** A git hook inherits these, and they would aim git at the user's own index and files. */
  private static final Map<String, String> OUTSIDE_HOOKS =
      Map.of(
          "GIT_DIR", Command.UNSET,
          "GIT_INDEX_FILE", Command.UNSET,
          "GIT_WORK_TREE", Command.UNSET);

  private final String ref;
  private final RevisionRules rules;
  private final Path top;
  private final String commit;
  private final Path folder;
  private final Shutdown shutdown;
  private final List<Path> shared = new ArrayList<>();

  private Revision(String ref, Path inside, RevisionRules rules) {
    this.ref = ref;
    this.rules = rules;
    top = Path.of(git(inside, "no git repository holds " + inside, "rev-parse", "--show-toplevel"));
    String unknown =
        "%s is no revision of %s; a shallow clone must fetch it first".formatted(ref, top);
    commit =
        git(
            top,
            unknown,
            "rev-parse",
            "--quiet",
            "--verify",
            "--end-of-options",
            ref + "^{commit}");
    try {
      folder = FileTraits.newPrivateFolder("dgrun-revision-").toRealPath();
    } catch (IOException e) {
      throw CannotRunException.io("create a folder for a revision of", top, e);
    }
    shutdown = new Shutdown();
  }

  /**
   * Checks a revision out and builds it.
   *
   * @param inside any folder of the working tree
   */
  public static Revision build(
      String ref, Path inside, RevisionRules rules, Consumer<String> progress) {
    Revision revision = new Revision(ref, inside, rules);
    try {
      revision.checkOutAndBuild(progress);
      return revision;
    } catch (RuntimeException e) {
      revision.close();
      throw e;
    }
  }

  private void checkOutAndBuild(Consumer<String> progress) {
    String place = folder.toString();
    git(top, "cannot check out " + describe(), "worktree", "add", "--detach", place, commit);
    if (rules.build().isPresent()) {
      String script = rules.build().get();
      progress.accept("Building " + describe() + ": " + script);
      CommandLines.Script shell = CommandLines.inShell(script);
      Finished build =
          Processes.run(
              new Command(shell.words(), folder, OUTSIDE_HOOKS, null, rules.timeout())
                  .withEnvironment(shell.environment()));
      if (!build.succeeded()) {
        throw failure(
            "cannot build %s: `%s` %s".formatted(describe(), script, build.exit().describe()),
            build);
      }
    }
  }

  /** Such as "main (1a2b3c4d5e)". */
  public String describe() {
    String start = commit.substring(0, 10);
    return commit.startsWith(ref) ? start : ref + " (" + start + ")";
  }

  /** The top of the user's own checkout. */
  public Path workingTree() {
    return top;
  }

  /** The top of its checkout. */
  public Path folder() {
    return folder;
  }

  /** Where an absolute path of the working tree lies in the revision; empty for one outside it. */
  public Optional<Path> counterpart(Path path) {
    Path normal = path.normalize();
    // A link may lead to the tree or into it, and a link in the tree may lead out of it.
    for (int names = 0; names <= normal.getNameCount(); names++) {
      Path start =
          names == 0 ? normal.getRoot() : normal.getRoot().resolve(normal.subpath(0, names));
      try {
        Path real = start.toRealPath();
        if (real.startsWith(top)) {
          return Optional.of(
              folder.resolve(top.relativize(real)).resolve(start.relativize(normal)));
        }
      } catch (IOException e) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Marks a folder as the same for every revision, though it may lie in the working tree. */
  public void share(Path cache) {
    shared.add(cache.normalize());
  }

  /** Whether the revision must use a file of its own in the place of this one. */
  public boolean hasItsOwn(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    return !absolute.startsWith(folder)
        && shared.stream().noneMatch(absolute::startsWith)
        && counterpart(absolute).isPresent();
  }

  /** The counterpart of a file that a run cannot do without, such as a built library. */
  public Path built(Path path) {
    Path other =
        counterpart(path.toAbsolutePath())
            .orElseThrow(
                () -> new CannotRunException(path + " is outside the git repository " + top));
    requireBuilt(other);
    return other;
  }

  /** Refuses to go on without this file of its checkout. */
  public void requireBuilt(Path other) {
    if (!Files.exists(other)) {
      String advice =
          rules
              .build()
              .map(script -> "`" + script + "` did not make it")
              .orElse("name the command that makes it, as revision.build in " + Profiles.FILE_NAME);
      throw new CannotRunException(
          describe() + " has no " + folder.relativize(other) + "; " + advice);
    }
  }

  /** The last line that git prints, after any warnings. */
  private static String git(Path folder, String problem, String... arguments) {
    Finished git =
        Processes.run(
            Command.of(Lists.concat(List.of("git", "-C", folder.toString()), List.of(arguments)))
                .withEnvironment(OUTSIDE_HOOKS));
    if (!git.succeeded()) {
      throw failure(problem + " (git " + git.exit().describe() + ")", git);
    }
    return git.text().lines().reduce((earlier, later) -> later).orElse("");
  }

  private static CannotRunException failure(String problem, Finished process) {
    return new CannotRunException((problem + "\n" + process.output().excerpt()).strip());
  }

  @Override
  public void close() {
    // With the files gone, git drops its record of a worktree whatever the build left in it.
    Disk.deleteTree(folder);
    Processes.cleanUp(
        List.of("git", "-C", top.toString(), "worktree", "remove", "--force", folder.toString()));
    shutdown.close();
  }
}
