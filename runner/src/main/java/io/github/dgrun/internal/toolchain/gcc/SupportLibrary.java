package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.SharedObject;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What is built once from the suite's support sources: an archive for the tests that link, and
 * shared objects for those that name one.
 */
final class SupportLibrary {

  /** Where in the scratch folder it is built. */
  static final String FOLDER = "support";

  private final ToolchainContext context;
  private final Function<Language, CompilerDriver> drivers;
  private final Path folder;
  private final List<Path> sources;
  private final List<Once<Path>> objects = new ArrayList<>();

  private final Once<Path> built = new Once<>(this::archive);

  private final Map<String, Once<Path>> sharedObjects = new TreeMap<>();

  SupportLibrary(ToolchainContext context, Function<Language, CompilerDriver> drivers) {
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
    for (SharedObject object : context.profile().targets().sharedObjects()) {
      sharedObjects.putIfAbsent(object.file(), new Once<>(() -> link(object)));
    }
  }

  /** Compiles the sources ahead of the first link, so that no worker stands waiting for one. */
  List<Runnable> preparations() {
    return objects.stream().<Runnable>map(object -> object::start).toList();
  }

  /** What to add to a link. Workers that come while it is being built help to build it. */
  List<String> arguments() {
    Once.getAll(objects);
    if (!sources.isEmpty()) {
      built.get();
    }
    return names();
  }

  /** The same, without building anything. */
  List<String> names() {
    return sources.isEmpty()
        ? List.of()
        : List.of(folder.resolve("archive/libsupport.a").toString());
  }

  /** Which sources there are, and how they are built. */
  String identity() {
    return sources
        + sources.stream()
            .map(this::driver)
            .distinct()
            .map(driver -> flags(driver) + driver.identity())
            .collect(Collectors.joining());
  }

  private CompilerDriver driver(Path source) {
    return drivers.apply(Language.of(source.toString()));
  }

  private List<String> flags(CompilerDriver driver) {
    return driver.fromProfile(context.profile().natives().supportFlags());
  }

  private Path compile(Path source, Path own) {
    CompilerDriver driver = driver(source);
    List<String> file = List.of(source.toString());
    List<String> asserts =
        OwnAsserts.options(driver, context.suite(), file, flags(driver), Disk.createFolder(own));
    String object = source.getFileName() + ".o";
    run(
        driver.build(Action.ASSEMBLE, file, Lists.concat(flags(driver), asserts), object, own),
        source.toString());
    return own.resolve(object);
  }

  private Path archive() {
    Path archive = Path.of(names().get(0));
    Disk.createFolder(archive.resolveSibling(""));
    // Unlike "r", "q" keeps two members of one name.
    List<String> start = List.of(driver(sources.get(0)).tool("ar"), "qcs", archive.toString());
    List<String> members = Once.getAll(objects).stream().map(Path::toString).toList();
    run(
        Command.of(Lists.concat(start, members)).in(archive.resolveSibling("")),
        "the support library");
    return archive;
  }

  private void run(Command command, String what) {
    Finished process = BuildActions.shared(context, "support library", command);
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

  /** Copies to a test's folder the shared objects that its text mentions. */
  void supplySharedObjects(TestPlan plan, Path testFolder) {
    sharedObjects.forEach(
        (file, library) -> {
          if (TestSource.read(plan.test()).contains(file)) {
            Disk.copy(library.get(), testFolder.resolve(file));
            Path origin = library.get().resolveSibling("");
            context.addInputs(testFolder, context.actions().in(origin).account().inputs());
          }
        });
  }

  private Path link(SharedObject object) {
    Path own = context.newFolder("shared");
    Path source = context.suite().resolve(object.source());
    CompilerDriver driver = driver(source);
    List<String> flags =
        Lists.concat(List.of("-shared", "-fPIC"), driver.fromProfile(object.flags()));
    Command command =
        driver.build(Action.LINK, List.of(source.toString()), flags, object.file(), own);
    Finished process = BuildActions.shared(context, object.file(), command);
    if (!process.succeeded()) {
      throw new BadTestException(
          "cannot build " + object.file() + ": " + process.output().excerpt().strip());
    }
    return own.resolve(object.file());
  }
}
