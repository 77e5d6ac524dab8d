package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.javac.JavaPermutation;
import io.github.dgrun.internal.toolchain.javac.JavaToolchain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;

/** One variation's toolchains. Each is set up when the first test needs it. */
final class Toolchains implements AutoCloseable {
  /** How to set up the toolchain that languages know by this name. */
  record Maker(String name, BiFunction<ToolchainContext, ToolSettings, Toolchain> make) {}

  static final Registry<Maker> ALL =
      new Registry<>(
          Maker::name,
          List.of(
              new Maker(
                  "native", (context, tools) -> new NativeToolchain(context, tools.natives())),
              new Maker("java", Toolchains::java)));

  private final Map<String, Once<Toolchain>> byName = new HashMap<>();
  private final Queue<Toolchain> opened = new ConcurrentLinkedQueue<>();

  private final List<String> givenCxxFlags;

  public Toolchains(ToolchainContext context, ToolSettings settings) {
    Variation variation = context.variation();
    givenCxxFlags =
        Lists.concat(
            variation.tools().cxx(),
            settings.natives().cxx(),
            variation.tools().harnessFlags(),
            settings.natives().flags(),
            variation.nativeFlags());
    Disk.createFolder(context.scratch());
    for (Maker maker : ALL.stream().toList()) {
      byName.put(maker.name, new Once<>(() -> opened(maker.make.apply(context, settings))));
    }
  }

  private static Toolchain java(ToolchainContext context, ToolSettings settings) {
    List<String> permuted = context.variation().permutation().flagsFor(Language.JAVA);
    return new JavaToolchain(
        context, JavaPermutation.apply(settings.java(), permuted, settings.natives().base()));
  }

  private Toolchain opened(Toolchain toolchain) {
    opened.add(toolchain);
    return toolchain;
  }

  /** The words that the user adds to every C++ command, by whichever setting. */
  List<String> givenCxxFlags() {
    return givenCxxFlags;
  }

  public Toolchain of(Language language) {
    return Objects.requireNonNull(byName.get(language.toolchain()), language.toolchain()).get();
  }

  public Target target(Language language) {
    return of(language).target(language);
  }

  @Override
  public void close() {
    opened.forEach(Toolchain::close);
  }
}
