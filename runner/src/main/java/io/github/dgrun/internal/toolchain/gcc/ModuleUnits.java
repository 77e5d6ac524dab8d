package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Scans and compiles the units of C++ modules for one compiler, each once for each set of flags.
 */
final class ModuleUnits {
  /**
   * A compiled unit. Its folder, like a test's, lies in the scratch folder, so the path from one to
   * another is the same in every run.
   */
  record Unit(String name, ModuleSource source, Path folder, Finished process) {
    String product(String ending) {
      return "../" + folder.getFileName() + "/unit" + ending;
    }
  }

  private record Scanned(ModuleScan scan, Path folder) {}

  private static final int FIRST_GCC = 11;
  private static final int FIRST_CLANG = 16;
  private static final String MAP = ".dgrun-modules";

  /** GCC stamps a module with the local time, and a build that asks for that is never reused. */
  private static final Map<String, String> NO_ZONE = Map.of("TZ", "/nonexistent");

  private final ToolchainContext context;
  private final CompilerDriver driver;
  private final Target target;
  private final Once<Optional<String>> clangScanner;
  private final Map<List<Object>, Once<Scanned>> scans = new ConcurrentHashMap<>();
  private final Map<String, Once<Unit>> units = new ConcurrentHashMap<>();
  private final Map<List<String>, Path> manifests = new ConcurrentHashMap<>();

  ModuleUnits(ToolchainContext context, CompilerDriver driver, Target target) {
    this.target = target;
    this.context = context;
    this.driver = driver;
    clangScanner =
        new Once<>(
            () ->
                isClang()
                    ? Programs.find(driver.tool("clang-scan-deps")).map(Path::toString)
                    : Optional.empty());
  }

  private boolean isClang() {
    return driver.compiler().family() == Compiler.Family.CLANG;
  }

  /** Why this compiler cannot build modules, if it cannot. */
  Optional<String> lack() {
    if (driver.compiler().major() < (isClang() ? FIRST_CLANG : FIRST_GCC)) {
      return Optional.of(
          "modules need GCC 11 or Clang 16; to skip the test here, require cxx_modules");
    }
    return Optional.of("modules need clang-scan-deps beside the compiler")
        .filter(any -> isClang() && clangScanner.get().isEmpty());
  }

  /** What turns modules on, beside the standard. */
  List<String> enabling() {
    return isClang() ? List.of() : List.of("-fmodules-ts");
  }

  ModuleScan scanTest(Path source, List<String> options, Path folder) {
    return ModuleScan.ask(
        driver,
        clangScanner.get(),
        source,
        options,
        folder,
        command -> context.run(Task.of(Task.Kind.COMPILE, command)));
  }

  /** What it has read counts among the inputs of the test in this folder. */
  ModuleScan scan(ModuleSource source, List<String> options, Path testFolder) {
    Once<Scanned> work =
        new Once<>(
            () -> {
              Path folder = context.newFolder("scan");
              List<String> all = Lists.concat(options, source.flags());
              return new Scanned(
                  ModuleScan.ask(
                      driver,
                      clangScanner.get(),
                      source.file(),
                      all,
                      folder,
                      command -> BuildActions.shared(context, "scan for modules", command)),
                  folder);
            });
    Scanned scanned = scans.computeIfAbsent(List.of(source, options), key -> work).get();
    inherit(scanned.folder(), testFolder);
    return scanned.scan();
  }

  private void inherit(Path folder, Path testFolder) {
    context.addInputs(testFolder, context.actions().in(folder).account().inputs());
  }

  /** The source of {@code std} or its kin, if the library has one. */
  Optional<ModuleSource> standard(String name, List<String> options, Path testFolder) {
    Path manifest =
        manifests.computeIfAbsent(
            options, key -> ModuleSource.manifest(driver, target, options, context));
    if (!Files.isRegularFile(manifest)) {
      return Optional.empty();
    }
    context.addInputs(testFolder, context.actions().reading(List.of(manifest)));
    return Optional.ofNullable(ModuleSource.ofManifest(manifest).get(name));
  }

  /** Compiles a unit, given all that it imports, at first hand or not. */
  Unit build(
      String name,
      ModuleSource source,
      List<String> options,
      List<Unit> imported,
      Path testFolder) {
    String key =
        Digests.name(
            List.of(source, options, imported.stream().map(unit -> unit.product("")).toList())
                .toString());
    Path folder = context.scratch().resolve("module-" + key);
    Once<Unit> work =
        new Once<>(
            () ->
                new Unit(
                    name,
                    source,
                    folder,
                    compile(name, source, options, imported, Disk.createFolder(folder))));
    Unit unit = units.computeIfAbsent(key, any -> work).get();
    inherit(folder, testFolder);
    return unit;
  }

  private Finished compile(
      String name, ModuleSource source, List<String> options, List<Unit> imported, Path folder) {
    boolean own = source.owner() == ModuleSource.Owner.TEST;
    List<String> arguments =
        Lists.concat(
            options,
            source.flags(),
            own ? List.of() : OwnAsserts.ofLibrary(driver),
            finding(imported, Optional.of(name), folder),
            isClang() ? List.of("-fmodule-output=unit.bmi") : List.of(),
            List.of(
                "-x",
                isClang() ? "c++-module" : "c++",
                source.file().toString(),
                "-c",
                "-o",
                "unit.o"));
    String purpose = "module " + name;
    if (!isClang() && !Lists.concat(driver.compilingFlags(), options).contains("-w")) {
      Command timeless =
          driver
              .command(Lists.concat(arguments, List.of("-Werror=date-time")), folder)
              .withEnvironment(NO_ZONE);
      Finished process = BuildActions.shared(context, purpose, timeless);
      if (!process.text().contains("date-time]")) {
        return process;
      }
    }
    return BuildActions.shared(context, purpose, driver.command(arguments, folder));
  }

  /** The flags by which a compilation in this folder finds these units, and provides its own. */
  List<String> finding(List<Unit> imported, Optional<String> provided, Path folder) {
    if (isClang()) {
      return imported.stream()
          .map(unit -> "-fmodule-file=" + unit.name() + "=" + unit.product(".bmi"))
          .toList();
    }
    Stream<String> lines =
        Stream.concat(
            imported.stream().map(unit -> unit.name() + " " + unit.product(".bmi")),
            provided.map(name -> name + " unit.bmi").stream());
    Disk.replace(folder.resolve(MAP), lines.collect(Collectors.joining("\n", "$root .\n", "\n")));
    return List.of("-fmodule-mapper=" + MAP);
  }
}
