package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.profile.SharedObject;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/** The libraries that tests load at run time, each built when the first test that names it runs. */
final class SharedObjects {
  private final ToolchainContext context;
  private final Function<Language, Driver> drivers;
  private final Map<String, Once<Path>> built = new TreeMap<>();

  SharedObjects(ToolchainContext context, Function<Language, Driver> drivers) {
    this.context = context;
    this.drivers = drivers;
    for (SharedObject object : context.profile().targets().sharedObjects()) {
      built.putIfAbsent(object.file(), new Once<>(() -> build(object)));
    }
  }

  /** The names of those that a test mentions. */
  private List<String> neededBy(TestPlan plan) {
    return built.keySet().stream()
        .filter(file -> TestSource.read(plan.test()).contains(file))
        .toList();
  }

  void supply(TestPlan plan, Path folder) {
    for (String file : neededBy(plan)) {
      Path library = Objects.requireNonNull(built.get(file)).get();
      Disk.copy(library, folder.resolve(file));
      context
          .actions()
          .in(folder)
          .account()
          .add(context.actions().in(library.resolveSibling("")).account().inputs());
    }
  }

  private Path build(SharedObject object) {
    Path folder = context.newFolder("shared");
    List<String> source = List.of(context.suite().resolve(object.source()).toString());
    Driver driver = drivers.apply(Language.of(object.source()));
    List<String> flags =
        Lists.concat(List.of("-shared", "-fPIC"), driver.fromProfile(object.flags()));
    Command command = driver.build(Action.LINK, source, flags, object.file(), folder);
    Finished process =
        context.logged(object.file(), BuildActions.shared(context.actions().in(folder), command));
    if (!process.succeeded()) {
      throw new BadTestException(
          "cannot build " + object.file() + ": " + process.output().excerpt().strip());
    }
    return folder.resolve(object.file());
  }
}
