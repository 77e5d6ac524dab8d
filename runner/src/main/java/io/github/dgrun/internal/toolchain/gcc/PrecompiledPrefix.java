package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One precompiled header: built by a preparation, and deleted when its last test has been built.
 */
final class PrecompiledPrefix {
  /** A precompiled header is at most about this many times the size of what it was made from. */
  private static final int GROWTH = 45;

  private static final long DISK_LIMIT = 1536L << 20;

  /**
   * What {@link PrefixCheck} cannot see: through a prefix each header lies one level deeper, and
   * the preprocessor keeps some pragmas to itself.
   */
  private static final Pattern UNCHECKED =
      Pattern.compile(
          "__INCLUDE_LEVEL__|GCC\\s+poison|include_alias|clang\\s+(poison|deprecated|final|restrict_expansion|max_tokens)");

  /** The header to include, and the files that it was made from. */
  record Ready(Path header, List<Path> sources) {}

  /** What a header can be shared under: a compiler, and the options that matter to it. */
  record Setting(Driver driver, List<String> options) {}

  private final ToolchainContext context;
  private final Setting setting;
  private final PrefixTree.Group<TestPlan> group;
  private final AtomicLong diskUse;
  private final Path folder;
  private final Set<String> waiting = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Ready ready;
  private volatile OnceHeaders once = OnceHeaders.NONE;
  private long reserved;

  PrecompiledPrefix(
      ToolchainContext context,
      Setting setting,
      PrefixTree.Group<TestPlan> group,
      AtomicLong diskUse) {
    this.context = context;
    this.setting = setting;
    this.group = group;
    this.diskUse = diskUse;
    folder = context.scratch().resolve("header-" + Disk.uniqueName());
    group.members().forEach(plan -> waiting.add(plan.label()));
  }

  /**
   * Builds the longest safe part of the prefix. If nothing comes of it, tests are built plainly.
   */
  void build() {
    if (!reserve(group.size() * GROWTH)) {
      return;
    }
    List<PrefixLine> lines = group.lines();
    while (!lines.isEmpty() && !isSafe(lines)) {
      lines = lines.subList(0, lines.size() - 1);
    }
    // Macros alone save nothing, and would keep the compiler from taking the user's own header.
    boolean includes = lines.stream().anyMatch(line -> line.text().startsWith(PrefixLine.INCLUDE));
    Optional<Ready> built = includes ? precompile(lines) : Optional.empty();
    if (built.isPresent()) {
      once = OnceHeaders.of(setting, lines, built.get().sources());
    }
    publish(built.orElse(null));
  }

  private boolean isSafe(List<PrefixLine> lines) {
    String name = PrefixCheck.MARK + ".h";
    String source = PrefixLine.source(lines);
    Disk.replace(folder.resolve(name), source + PrefixCheck.MARK + "\n" + source);
    Finished process = context.run(Task.of(Task.Kind.UNKEPT, command(name, PrefixCheck.OPTIONS)));
    return process.succeeded()
        && process.output().whole()
        && PrefixCheck.passes(process.text())
        && !hidesPrivateFields(name);
  }

  private boolean hidesPrivateFields(String header) {
    if (!PrivateFields.areWarnedOf(setting.driver(), setting.options())) {
      return false;
    }
    Finished process = Processes.run(command(header, List.of("-E")));
    return !process.succeeded()
        || !process.output().whole()
        || PrivateFields.mayLieOutsideSystemHeaders(process.text());
  }

  private Optional<Ready> precompile(List<PrefixLine> lines) {
    Path header = folder.resolve("prefix.h");
    Disk.replace(header, PrefixLine.source(lines));
    List<String> goal = List.of("-MD", "-MF", "headers", "-c", "-o", "prefix.h.gch");
    String purpose =
        "header "
            + PrefixLine.describe(lines)
            + " for "
            + Text.count(group.members().size(), "test");
    context.actions().in(folder).markAsAccelerator();
    if (!context
        .logged(purpose, context.run(Task.of(Task.Kind.UNKEPT, command(header.toString(), goal))))
        .clean()) {
      return Optional.empty();
    }
    return Artifacts.read(folder.resolve("headers"))
        .map(rules -> Headers.inRules(rules, folder))
        .filter(files -> files.stream().noneMatch(PrecompiledPrefix::showsThePrefix))
        .map(files -> new Ready(header, files));
  }

  static boolean showsThePrefix(Path file) {
    return !file.startsWith("/usr/include")
        && !OwnAsserts.isHeader(file)
        && UNCHECKED.matcher(Text.read(file)).find();
  }

  private Command command(String header, List<String> goal) {
    String language = setting.driver().language() == Language.C ? "c-header" : "c++-header";
    return setting
        .driver()
        .command(Lists.concat(List.of("-x", language, header), setting.options(), goal), folder);
  }

  /** The header, if it is there. A test does not wait for it: building plainly is quicker. */
  Optional<Ready> readyFor(TestPlan plan, Path workingFolder) {
    return Optional.ofNullable(ready)
        .filter(any -> !once.mayHideCopyFrom(plan.test().path(), setting, workingFolder));
  }

  private synchronized boolean reserve(long bytes) {
    if (waiting.isEmpty()) {
      return false;
    } else if (diskUse.addAndGet(bytes) > DISK_LIMIT) {
      diskUse.addAndGet(-bytes);
      return false;
    }
    reserved = bytes;
    return true;
  }

  private synchronized void publish(@Nullable Ready built) {
    long actual = folder.resolve("prefix.h.gch").toFile().length();
    diskUse.addAndGet(actual - reserved);
    reserved = actual;
    ready = built;
    if (built == null || waiting.isEmpty()) {
      delete();
    }
  }

  synchronized void release(TestPlan plan) {
    waiting.remove(plan.label());
    if (waiting.isEmpty() && ready != null) {
      delete();
    }
  }

  private void delete() {
    ready = null;
    Disk.deleteTree(folder);
    diskUse.addAndGet(-reserved);
    reserved = 0;
  }
}
