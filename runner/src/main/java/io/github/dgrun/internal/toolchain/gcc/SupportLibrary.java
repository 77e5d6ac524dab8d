package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.Once;
import io.github.dgrun.internal.directive.Action;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.suite.FileTree;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The suite's support sources, built once into an archive when the first test links. */
final class SupportLibrary {
  private final ToolchainContext context;
  private final Function<Language, Driver> drivers;
  private final Path folder;
  private final List<Path> sources;
  private final List<Once<Path>> objects = new ArrayList<>();
  private final Once<Path> archive = new Once<>(this::archive);

  SupportLibrary(ToolchainContext context, Function<Language, Driver> drivers) {
    this.context = context;
    this.drivers = drivers;
    folder = context.scratch().resolve("support");
    sources =
        List.copyOf(
            FileTree.matching(context.suite(), context.profile().natives().support()).values());
    for (Path source : sources) {
      // The number keeps apart files of one name in different folders.
      String object = objects.size() + "-" + source.getFileName() + ".o";
      objects.add(new Once<>(() -> compile(source, object)));
    }
  }

  /** What to add to a link. Workers that come while it is being built help to build it. */
  List<String> arguments() {
    if (objects.isEmpty()) {
      return List.of();
    }
    Once.getAll(objects);
    return List.of(archive.get().toString());
  }

  private Path compile(Path source, String object) {
    Driver driver = drivers.apply(Language.of(source.toString()));
    List<String> flags = context.expand(context.profile().natives().supportFlags());
    Disk.createFolder(folder);
    run(
        driver.build(Action.ASSEMBLE, List.of(source.toString()), flags, object, folder),
        source.toString());
    return folder.resolve(object);
  }

  private Path archive() {
    Path file = folder.resolve("libsupport.a");
    String archiver = drivers.apply(Language.of(sources.get(0).toString())).tool("ar");
    List<String> members = Once.getAll(objects).stream().map(Path::toString).toList();
    run(
        Command.of(Lists.concat(List.of(archiver, "rcs", file.toString()), members)),
        "the support library");
    return file;
  }

  private void run(Command command, String what) {
    Finished process = context.prepare("support library", command);
    if (!process.succeeded()) {
      throw new CannotRunException(
          "cannot build %s: %s %s\n%s"
              .formatted(
                  what,
                  command.arguments().get(0),
                  process.exit().describe(),
                  process.output().excerpt().stripTrailing()));
    }
  }
}
