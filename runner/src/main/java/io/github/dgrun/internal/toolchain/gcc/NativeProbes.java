package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.target.Board;
import io.github.dgrun.internal.tcl.regex.LinePruner;
import io.github.dgrun.internal.toolchain.Probes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Builds and runs the probes of requirements with the real compiler, on the real board. */
final class NativeProbes extends Probes<Path> {
  private final Function<Language, Driver> drivers;
  private final Board board;
  private final Language language;
  private final LinePruner noise;

  NativeProbes(
      ToolchainContext context,
      Board board,
      Function<Language, Driver> drivers,
      Language language) {
    // Under DejaGnu's conventions, any failure of a probe is a "no".
    super(
        context,
        Optional.of(EmptyProgramCheck.SOURCE)
            .filter(source -> context.profile().rules().strictness() == Strictness.STRICT));
    this.board = board;
    this.drivers = drivers;
    this.language = language;
    noise = new LinePruner(context.profile().rules().noise());
  }

  @Override
  public String triplet() {
    return drivers.apply(language).compiler().triplet();
  }

  @Override
  protected Built<Path> build(String name, Requirement.Probe probe) {
    Driver driver = drivers.apply(probe.needsCxx() ? Language.CXX : language);
    Path folder = context.newFolder("probe");
    String source = driver.language() == Language.C ? "probe.c" : "probe.cc";
    String product = Driver.product("probe", probe.action());
    Path program = folder.resolve(product);
    Disk.replace(folder.resolve(source), probe.source());
    // A probe must not fail on the warnings that the user's flags turn on.
    List<String> flags = Lists.concat(driver.fromProfile(probe.flags()), List.of("-w"));
    Finished process =
        BuildActions.shared(
            context.actions().in(folder),
            driver.build(probe.action(), List.of(source), flags, product, folder));
    context.actions().release(folder);
    if (!process.elapsed().isZero()) {
      context.logged("probe " + name, process);
    }
    Optional<String> fault = Compiler.fault(process);
    if (fault.isPresent()) {
      throw undecided(name, "the compiler " + fault.get());
    }
    boolean clean = process.succeeded() && noise.prune(process.text()).isBlank();
    return new Built<>(program, clean ? Optional.empty() : Optional.of(process));
  }

  @Override
  protected Finished run(Path program, List<String> arguments) {
    Path folder = context.newFolder("probe");
    Disk.copy(program, folder.resolve("probe.exe"));
    Command command =
        ToolchainContext.command(
                Lists.concat(List.of("./probe.exe"), arguments),
                folder,
                context.profile().rules().timeout())
            .withEnvironment(
                board.isNative() ? drivers.apply(language).loaderVariables() : Map.of())
            .withEnvironment(context.profile().rules().environment())
            // A probe need not tidy up, and a report of its leak would pass for a "no".
            .withEnvironment(Map.of("LSAN_OPTIONS", "detect_leaks=0"));
    Finished process = board.run(command, 0);
    Disk.deleteTree(folder);
    return process;
  }
}
