package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The suite's support sources, built into an archive for the tests that link, and then kept. */
final class SupportLibrary {
  /** Something built, and what it was built from if that is known. */
  private record Made(Path file, Optional<Inputs> inputs) {}

  /** Where in the scratch folder it is built. */
  static final String FOLDER = "support";

  private final ToolchainContext context;
  private final Function<Language, Driver> drivers;
  private final Path folder;
  private final List<Path> sources;
  private final List<Once<Made>> objects = new ArrayList<>();
  private final Once<Optional<Made>> kept = new Once<>(this::findKept);
  private final Once<Made> built = new Once<>(this::archive);

  SupportLibrary(ToolchainContext context, Function<Language, Driver> drivers) {
    this.context = context;
    this.drivers = drivers;
    folder = context.scratch().resolve(FOLDER);
    sources =
        List.copyOf(
            FileTree.matching(context.suite(), context.profile().natives().support()).values());
    for (Path source : sources) {
      Path own = folder.resolve(Integer.toString(objects.size()));
      objects.add(new Once<>(() -> compile(source, own)));
    }
  }

  /** Compiles the sources ahead of the first link, so that no worker stands waiting for one. */
  List<Job> preparations() {
    return objects.stream()
        .<Job>map(
            object ->
                new Job.Preparation(
                    () -> {
                      if (kept.get().isEmpty()) {
                        object.start();
                      }
                    }))
        .toList();
  }

  /** What to add to a link. */
  List<String> arguments() {
    return sources.isEmpty() ? List.of() : List.of(library().file().toString());
  }

  Optional<Inputs> inputs() {
    return sources.isEmpty() ? Optional.of(Inputs.NONE) : library().inputs();
  }

  /** Which sources there are, and how they are built. */
  String identity() {
    return "support "
        + sources
        + sources.stream()
            .map(this::driver)
            .distinct()
            .map(driver -> flags(driver) + driver.dependencies().identity(Action.ASSEMBLE))
            .toList();
  }

  /** Workers that come while it is being built help to build it. */
  private Made library() {
    return kept.get()
        .orElseGet(
            () -> {
              Once.getAll(objects);
              return built.get();
            });
  }

  private Driver driver(Path source) {
    return drivers.apply(Language.of(source.toString()));
  }

  private List<String> flags(Driver driver) {
    return driver.fromProfile(context.profile().natives().supportFlags());
  }

  private Optional<Made> findKept() {
    Optional<Cache.Entry> entry =
        context.shortcuts().plain() ? Optional.empty() : context.cache().find(identity());
    entry.ifPresent(
        found -> {
          found.writeTo(archiveFile());
          context
              .events()
              .accept(Event.trace("the support library is unchanged since an earlier run"));
        });
    return entry.map(found -> new Made(archiveFile(), Optional.of(found.inputs())));
  }

  private Path archiveFile() {
    return folder.resolve("libsupport.a");
  }

  private Made compile(Path source, Path own) {
    Dependencies dependencies = driver(source).dependencies();
    List<String> flags = flags(driver(source));
    boolean recorded = !context.shortcuts().plain() || context.shortcuts().incremental();
    List<String> options =
        Lists.concat(
            flags,
            OwnAsserts.options(
                driver(source),
                context.suite(),
                List.of(source.toString()),
                flags,
                Disk.createFolder(own)),
            recorded ? dependencies.recording(Action.ASSEMBLE, flags) : List.of());
    String object = source.getFileName() + ".o";
    Command command =
        driver(source).build(Action.ASSEMBLE, List.of(source.toString()), options, object, own);
    run(context.shortcuts().plain() ? command : UnnamedFolder.of(command), source.toString());
    return new Made(
        own.resolve(object),
        dependencies
            .recordedHeaders(own)
            .flatMap(headers -> dependencies.ofCompiling(List.of(source), headers, flags, own)));
  }

  private Made archive() {
    List<Made> members = Once.getAll(objects);
    // Unlike "r", "q" keeps two members of one name.
    List<String> start =
        List.of(driver(sources.get(0)).tool("ar"), "qcs", archiveFile().toString());
    run(
        Command.of(
            Lists.concat(start, members.stream().map(member -> member.file().toString()).toList())),
        "the support library");
    Optional<Inputs> inputs = Inputs.all(members.stream().map(Made::inputs).toList());
    inputs
        .filter(known -> !context.shortcuts().plain())
        .ifPresent(known -> context.cache().put(identity(), known, archiveFile()));
    return new Made(archiveFile(), inputs);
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
