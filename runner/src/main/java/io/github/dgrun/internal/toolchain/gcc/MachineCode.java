package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Link-time optimization leaves the making of code to the link. A test that never links would have
 * no code to scan, and would miss the errors that come with making it.
 */
final class MachineCode {

  private static final Pattern BYTECODE_ALONE =
      Pattern.compile("(?m)\\A; ModuleID = |^\\s*\\.comm\\s+_*gnu_lto_slim\\b");

  /** Clang refuses its checks of the whole program without {@code -flto}. */
  private static final List<String> CLANG_WITHOUT_LTO =
      List.of(
          "-fno-lto",
          "-fno-whole-program-vtables",
          "-fno-virtual-function-elimination",
          "-fno-sanitize=cfi");

  private MachineCode() {}

  /** What must follow a test's options. A test that asks for GCC's bytecode itself gets both. */
  static List<String> options(Action action, CompilerDriver driver, List<String> ofTest) {
    boolean clang = driver.compiler().family() == Compiler.Family.CLANG;
    if (action != Action.COMPILE && action != Action.ASSEMBLE) {
      return List.of();
    } else if (asksForLto(ofTest)) {
      return clang || ofTest.contains("-fno-fat-lto-objects")
          ? List.of()
          : List.of("-ffat-lto-objects");
    } else if (asksForLto(Lists.concat(driver.compilingFlags(), ofTest))) {
      return clang ? CLANG_WITHOUT_LTO : List.of("-fno-lto");
    }
    return List.of();
  }

  private static boolean asksForLto(List<String> options) {
    return options.stream()
        .filter(Option.CHOOSES_LTO::matches)
        .reduce((earlier, later) -> later)
        .filter(last -> last.startsWith("-flto"))
        .isPresent();
  }

  /** The assembly, unless a wrapper or the test's own options left no code in it. */
  static String require(String assembly, TestPlan plan) {
    if (!plan.options().contains("-emit-llvm") && BYTECODE_ALONE.matcher(assembly).find()) {
      throw new BadTestException(
          "the assembly holds only LTO bytecode, and no code to scan; add -fno-lto to its options");
    }
    return assembly;
  }
}
