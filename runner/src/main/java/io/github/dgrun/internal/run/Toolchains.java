package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Once;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.javac.JavaPermutation;
import io.github.dgrun.internal.toolchain.javac.JavaToolchain;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** One variation's toolchains. Each is set up when the first test needs it. */
public final class Toolchains implements AutoCloseable {
  private final Once<Toolchain> natives;
  private final Once<Toolchain> java;
  private final Queue<Toolchain> opened = new ConcurrentLinkedQueue<>();

  public Toolchains(ToolchainContext context, ToolSettings settings) {
    Disk.createFolder(context.scratch());
    natives = lazily(() -> new NativeToolchain(context, settings.natives()));
    List<String> permuted = context.variation().permutation().flagsFor(Language.JAVA);
    java =
        lazily(() -> new JavaToolchain(context, JavaPermutation.apply(settings.java(), permuted)));
  }

  private Once<Toolchain> lazily(Supplier<Toolchain> create) {
    return new Once<>(
        () -> {
          Toolchain toolchain = create.get();
          opened.add(toolchain);
          return toolchain;
        });
  }

  public Toolchain of(Language language) {
    return (language == Language.JAVA ? java : natives).get();
  }

  public Target target(Language language) {
    return of(language).target(language);
  }

  @Override
  public void close() {
    opened.forEach(Toolchain::close);
  }
}
