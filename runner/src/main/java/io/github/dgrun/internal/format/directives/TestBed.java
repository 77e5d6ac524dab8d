package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.format.directives.dialect.JtregSettings;
import io.github.dgrun.internal.format.directives.dialect.Tools;
import io.github.dgrun.internal.model.Condition;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.javac.JavaSettings;
import io.github.dgrun.internal.toolchain.javac.JavaSteps;
import io.github.dgrun.internal.toolchain.javac.JavaToolchain;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The compilers, the board and the working folders of one pass. Every goal that builds uses one. A
 * toolchain is set up when the first test needs it.
 */
public final class TestBed implements Tools, AutoCloseable {
  /** How to set up the toolchain that languages know by this name. */
  record Maker(String name, BiFunction<ToolchainContext, ToolSettings, Toolchain> make) {}

  static final Registry<Maker> TOOLCHAINS =
      new Registry<>(
          Maker::name,
          List.of(
              new Maker(
                  "native", (context, tools) -> new NativeToolchain(context, tools.natives())),
              new Maker("java", TestBed::java)));

  final WorkFolders folders;
  final ToolSettings settings;
  private final ToolchainContext context;
  private final Map<String, Toolchain> toolchains = new ConcurrentHashMap<>();
  private @Nullable JavaSteps javaSteps;

  public TestBed(ToolchainContext context, ToolSettings settings) {
    this.context = context;
    this.settings = settings;
    folders = new WorkFolders(context);
    Disk.createFolder(context.scratch());
  }

  private static Toolchain java(ToolchainContext context, ToolSettings settings) {
    return new JavaToolchain(context, javaSettings(context, settings));
  }

  private static JavaSettings javaSettings(ToolchainContext context, ToolSettings settings) {
    List<String> flags = context.variation().permutation().flagsFor(Language.JAVA);
    return settings.java().permuted(flags, settings.natives().base());
  }

  @Override
  public synchronized JavaSteps javaSteps() {
    if (javaSteps == null) {
      javaSteps =
          new JavaSteps(
              context,
              javaSettings(context, settings),
              () -> (JavaToolchain) toolchain(Language.JAVA));
    }
    return javaSteps;
  }

  @Override
  public JtregSettings jtreg() {
    return settings.jtreg();
  }

  @Override
  public NativeToolchain natives() {
    return (NativeToolchain) toolchain(Language.CXX);
  }

  @Override
  public ToolchainContext context() {
    return context;
  }

  public Toolchain toolchain(Language language) {
    return toolchains.computeIfAbsent(
        language.toolchain(),
        name -> TOOLCHAINS.find(name).orElseThrow().make().apply(context, settings));
  }

  public Target target(Language language) {
    return toolchain(language).target(language);
  }

  /** Asks for the whole run, which ends if the answer cannot be found out. */
  public boolean targetHas(Language language, String requirement) {
    try {
      return new Conditions(target(language), List.of()).hold(new Condition.Has(requirement));
    } catch (BadTestException e) {
      throw new CannotRunException(e.problem(), e);
    }
  }

  public Planning planning(Depth depth) {
    return new Planning(this, depth);
  }

  public StagedExecutor executor(KeptFolders kept) {
    return new StagedExecutor(this, kept, test -> false);
  }

  @Override
  public synchronized void close() {
    if (javaSteps != null) {
      javaSteps.close();
    }
    toolchains.values().forEach(Toolchain::close);
    Disk.deleteTree(context.scratch());
  }
}
