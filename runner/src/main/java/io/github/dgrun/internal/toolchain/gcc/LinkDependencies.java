package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds out which files a link read: libraries, and the linker itself. */
final class LinkDependencies {
  private final ToolchainContext context;
  private final Driver driver;
  private final Once<Optional<List<Path>>> tools = new Once<>(this::findTools);
  private final LinkRecord record;

  LinkDependencies(ToolchainContext context, Driver driver) {
    this.context = context;
    this.driver = driver;
    record = new LinkRecord(context.cache(), context.scratch());
  }

  /** The linker's own files, unless it is a wrapper or cannot list what it reads. */
  Optional<List<Path>> tools() {
    return tools.get();
  }

  /** The inputs of a link with {@link LinkRecord#OPTION}, if the linker could list them. */
  Optional<Inputs> inputs(List<String> options, Path folder) {
    return tools()
        .filter(unused -> KnownOptions.haveListedInputs(driver.flags(), options))
        .flatMap(
            linker ->
                record.read(
                    folder,
                    linker,
                    Lists.concat(driver.flags(), options),
                    Lists.concat(
                        Stream.of(driver.variable("LIBRARY_PATH").split(File.pathSeparator))
                            .map(Path::of)
                            .filter(Path::isAbsolute)
                            .toList(),
                        driver.compiler().libraryPath())));
  }

  private Optional<List<Path>> findTools() {
    Path folder = context.newFolder("linker");
    List<String> question = List.of(LinkRecord.OPTION, "-Wl,--version");
    if (!Processes.run(driver.build(Action.LINK, List.of(), question, "none", folder))
        .succeeded()) {
      return Optional.empty();
    }
    Stream<String> chosen =
        driver.words().stream()
            .filter(word -> word.startsWith("-fuse-ld="))
            .map(word -> "ld." + word.substring("-fuse-ld=".length()));
    // The last two compile any object that was built for link-time optimisation.
    Stream<String> beside =
        driver.compiler().frontEnd().stream()
            .flatMap(
                file -> Stream.of(file.resolveSibling("lto-wrapper"), file.resolveSibling("lto1")))
            .map(Path::toString);
    // The driver chooses the libraries and the start files.
    return ToolFiles.of(
        Lists.concat(
            Stream.concat(Stream.of("ld", "collect2"), chosen).map(driver::tool).toList(),
            beside.toList(),
            driver.words().subList(0, 1)));
  }
}
