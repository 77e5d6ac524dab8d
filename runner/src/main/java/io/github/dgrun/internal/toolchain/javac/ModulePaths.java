package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.testlib.Verify;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.codehaus.plexus.languages.java.jpms.JavaModuleDescriptor;
import org.codehaus.plexus.languages.java.jpms.LocationManager;
import org.codehaus.plexus.languages.java.jpms.ResolvePathsRequest;
import org.codehaus.plexus.languages.java.jpms.ResolvePathsResult;

/** Sorts the run's libraries into a module path and a class path, as Maven's own plugins do. */
final class ModulePaths {
  private static final String TESTLIB = Verify.class.getPackageName();

  private final List<Path> libraries;
  private final List<Path> ofProject;

  ModulePaths(JavaSettings settings, Path testlib) {
    libraries = Lists.concat(settings.classPath(), List.of(testlib));
    ofProject = settings.useModulePath() ? projectAndWhatItRequires() : List.of();
  }

  private List<Path> projectAndWhatItRequires() {
    ResolvePathsResult<Path> all = resolve(ResolvePathsRequest.ofPaths(libraries));
    for (Path entry : libraries) {
      JavaModuleDescriptor module = all.getPathElements().get(entry);
      if (module != null && !module.isAutomatic()) {
        return Lists.concat(List.of(entry), requiredBy(module)).stream().distinct().toList();
      }
    }
    throw new CannotRunException(
        "tests are to use the module path, but no entry of their class path has a"
            + " module-info.class that can be read");
  }

  private List<Path> requiredBy(JavaModuleDescriptor module) {
    ResolvePathsRequest<Path> request =
        ResolvePathsRequest.ofPaths(libraries)
            .setModuleDescriptor(module)
            .setIncludeAllProviders(true);
    return List.copyOf(resolve(request).getModulepathElements().keySet());
  }

  /** Options that give a module path of their own are left to arrange it. */
  ModuleLayout layout(List<Path> sources, JavacOptions options) {
    if (options.words().stream().anyMatch(word -> word.matches("-p|--module(-source)?-path"))) {
      return ModuleLayout.NONE;
    }
    Optional<JavaModuleDescriptor> own = ownModule(sources);
    if (own.isEmpty()) {
      return new ModuleLayout(ofProject, Optional.empty());
    }
    boolean usesTestlib = own.get().requires().stream().anyMatch(it -> it.name().equals(TESTLIB));
    return new ModuleLayout(
        Lists.concat(ofProject, requiredBy(own.get())).stream().distinct().toList(),
        Optional.of(
            new ModuleLayout.OwnModule(own.get().name(), usesTestlib ? TESTLIB : "ALL-UNNAMED")));
  }

  private static Optional<JavaModuleDescriptor> ownModule(List<Path> sources) {
    for (Path source : sources) {
      if (source.endsWith("module-info.java")) {
        try {
          return Optional.of(
              new LocationManager().parseModuleDescriptor(source).getModuleDescriptor());
        } catch (IOException | RuntimeException e) {
          // It is javac's to say what is wrong with the file.
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private static ResolvePathsResult<Path> resolve(ResolvePathsRequest<Path> request) {
    try {
      return new LocationManager().resolvePaths(request);
    } catch (IOException e) {
      throw new CannotRunException("cannot read a module: " + CannotRunException.describe(e), e);
    }
  }
}
