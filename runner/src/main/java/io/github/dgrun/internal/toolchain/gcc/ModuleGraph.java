package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.toolchain.gcc.ModuleUnits.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The modules that one test can import, built in the order that their imports ask for. */
final class ModuleGraph {
  private record Provider(ModuleSource source, List<String> imports) {}

  private final ModuleUnits units;
  private final List<String> options;
  private final Path folder;
  private final Map<String, Provider> providers = new HashMap<>();

  /** For each module, all the units that its importer needs, its own last. */
  private final Map<String, List<Unit>> closures = new LinkedHashMap<>();

  private final List<String> importing = new ArrayList<>();

  ModuleGraph(ModuleUnits units, List<String> options, Path folder) {
    this.units = units;
    this.options = options;
    this.folder = folder;
  }

  /** Scans a source, and notes any module that it provides. */
  ModuleScan add(ModuleSource source) {
    ModuleScan scan = units.scan(source, options, folder);
    scan.provides()
        .ifPresent(
            name -> {
              Provider other = providers.put(name, new Provider(source, scan.imports()));
              if (other != null && !other.source().equals(source)) {
                throw new BadTestException(
                    "the module %s is provided twice: by %s and by %s"
                        .formatted(
                            name,
                            Disk.shortPath(other.source().file()),
                            Disk.shortPath(source.file())));
              }
            });
    return scan;
  }

  /**
   * Builds these modules and what they import, up to any that fails. One that no source provides is
   * left for the compiler to complain of.
   */
  List<Unit> build(List<String> names) {
    return names.stream().flatMap(name -> closure(name).stream()).distinct().toList();
  }

  private List<Unit> closure(String name) {
    if (closures.containsKey(name)) {
      return closures.get(name);
    } else if (importing.contains(name)) {
      throw new BadTestException(
          "modules import each other: "
              + String.join(", ", importing.subList(importing.indexOf(name), importing.size())));
    } else if (!providers.containsKey(name) && name.matches("std(\\.compat)?")) {
      add(
          units
              .standard(name, options, folder)
              .orElseThrow(
                  () ->
                      new BadTestException(
                          "the compiler's library has no module "
                              + name
                              + "; to skip the test here, require import_std")));
    }
    Provider provider = providers.get(name);
    if (provider == null) {
      return List.of();
    }
    importing.add(name);
    List<Unit> all = new ArrayList<>(build(provider.imports()));
    importing.remove(name);
    if (all.stream().allMatch(unit -> unit.process().succeeded())) {
      all.add(units.build(name, provider.source(), options, List.copyOf(all), folder));
    }
    closures.put(name, all);
    return all;
  }
}
