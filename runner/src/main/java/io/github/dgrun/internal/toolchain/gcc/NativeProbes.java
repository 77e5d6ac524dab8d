package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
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
  private final Function<Language, CompilerDriver> drivers;
  private final CheckedBoard board;
  private final Language language;
  private final LinePruner noise;

  NativeProbes(
      ToolchainContext context,
      CheckedBoard board,
      Function<Language, CompilerDriver> drivers,
      Language language) {
    // Under DejaGnu's conventions, any failure of a probe is a "no".
    super(context, Optional.of(EmptyProgramCheck.SOURCE).filter(source -> context.isStrict()));
    this.board = board;
    this.drivers = drivers;
    this.language = language;
    noise = new LinePruner(context.rules().noise());
  }

  @Override
  public String triplet() {
    return drivers.apply(language).compiler().triplet();
  }

  @Override
  protected Built<Path> build(String name, Requirement.Probe probe) {
    CompilerDriver driver = drivers.apply(probe.needsCxx() ? Language.CXX : language);
    Path folder = context.newFolder("probe");
    String source = driver.source("probe");
    String product = CompilerDriver.product("probe", probe.action());
    Path program = folder.resolve(product);
    Disk.replace(folder.resolve(source), probe.source());
    // A probe must not fail on the warnings that the user's flags turn on.
    List<String> flags = Lists.concat(driver.fromProfile(probe.flags()), List.of("-w"));
    Command command = driver.build(probe.action(), List.of(source), flags, product, folder);
    Finished process = BuildActions.shared(context, "probe " + name, command);
    context.actions().release(folder);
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
        drivers
            .apply(language)
            .program(Lists.concat(List.of("./probe.exe"), arguments), folder)
            // A probe need not tidy up, and a report of its leak would pass for a "no".
            .withEnvironment(Map.of("LSAN_OPTIONS", "detect_leaks=0"));
    Finished process = board.run(List.of(), command, 0);
    Disk.deleteTree(folder);
    return process;
  }
}
