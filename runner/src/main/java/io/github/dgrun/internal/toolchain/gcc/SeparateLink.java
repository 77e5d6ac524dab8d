package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import java.util.ArrayList;
import java.util.List;

/** A build whose compilations and link each need flags that the other must not get. */
final class SeparateLink {
  private SeparateLink() {}

  /**
   * One command that, like the compiler, tries every source and links only if all compiled.
   *
   * @param output what follows the options in the link
   */
  static List<String> words(
      List<String> compiler,
      List<String> linker,
      List<String> sources,
      List<String> options,
      List<String> output) {
    List<String> compiling = Option.FOR_LINKER.without(options);
    List<String> objects = new ArrayList<>();
    StringBuilder script = new StringBuilder("failed=0; ");
    for (List<String> source : TestArguments.bySource(sources).values()) {
      String object = "dgrun-" + objects.size() + ".o";
      objects.add(object);
      List<String> words = Lists.concat(compiler, source, compiling, List.of("-c", "-o", object));
      script.append(ShellWords.join(words)).append(" || failed=$?; ");
    }
    script.append("[ $failed = 0 ] || exit $failed; exec \"$@\"");
    return Lists.concat(
        List.of("sh", "-c", script.toString(), "sh"), linker, objects, options, output);
  }
}
