package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Digests;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Narrows what a test depends on from the whole class path to the classes that it can reach. */
final class ClassPathInputs implements AutoCloseable {
  /** Options that neither add to what javac and the JVM search, nor have them load anything. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "-(g(:.*)?|nowarn|Werror|deprecation|parameters|encoding|-?source|-?target|-release(=\\d+)?|-enable-preview"
              + "|Xlint.*|Xmax(errs|warns)|Xdiags.*|proc:none|implicit:none|[ed]s?a(:.*)?|X(m[nsx]|ss)\\w+|XX:[+-]\\w+)|[\\w.][\\w.-]*");

  private final Digests digests;
  private final JavaTools tools;
  private final Once<Optional<ReachedClasses>> classes;
  private volatile boolean opened;

  /** The class path is given with all that its manifests add, if that is known. */
  ClassPathInputs(Digests digests, JavaTools tools, Supplier<Optional<List<Path>>> classPath) {
    this.digests = digests;
    this.tools = tools;
    classes =
        new Once<>(
            () -> {
              Optional<ReachedClasses> index =
                  classPath.get().map(entries -> new ReachedClasses(entries, digests));
              opened = true;
              return index;
            });
  }

  /** Empty where the whole class path counts. */
  Optional<ReachedClasses.Reach> of(TestPlan plan) {
    JavaSettings settings = tools.settings();
    List<Path> sources =
        Lists.concat(List.of(plan.test().path()), plan.extraSources(), tools.supportSources());
    boolean narrow =
        settings.processorPath().isEmpty()
            && !settings.useModulePath()
            && sources.stream().noneMatch(source -> source.endsWith("module-info.java"))
            && Lists.concat(
                    settings.javacFlags(), settings.jvmFlags(), plan.options(), plan.runOptions())
                .stream()
                .allMatch(word -> HARMLESS.matcher(word).matches() || JvmFlags.isOwnProperty(word));
    return narrow ? classes.get().flatMap(index -> index.from(sources)) : Optional.empty();
  }

  /** Whether the test may have met other classes than those whose checksums were taken. */
  boolean isChanging(ReachedClasses.Reach reach) {
    return reach.origins().stream()
        .anyMatch(file -> digests.isChanging(file) || !Files.exists(file));
  }

  @Override
  public void close() {
    if (opened) {
      classes.get().ifPresent(ReachedClasses::close);
    }
  }
}
