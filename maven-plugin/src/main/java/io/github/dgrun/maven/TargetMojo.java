package io.github.dgrun.maven;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.runtest.Runtest;
import io.github.dgrun.internal.target.TargetSettings;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that can run tests on other boards and in other modes. */
abstract class TargetMojo extends ClusterMojo {
  /** Boards and variations, such as <code>unix{-m32,-m64} qemu-aarch64</code>. */
  @Parameter(property = "dgrun.target_board", alias = "target_board")
  @Nullable String targetBoard;

  /** Flags to run the suite with a second time, failing on each result that differs. */
  @Parameter(property = "dgrun.permute")
  @Nullable String permute;

  /** Further such flags, a permutation for each entry. */
  @Parameter List<String> permutations = new ArrayList<>();

  /** A GCC build folder, whose uninstalled library is to be tested. */
  @Parameter(property = "dgrun.objdir")
  @Nullable File objdir;

  /** Arguments of DejaGnu's runtest. The default is the property or variable RUNTESTFLAGS. */
  @Parameter(property = "dgrun.runtestflags", defaultValue = "${RUNTESTFLAGS}")
  @Nullable String runtestflags;

  TargetSettings targets() {
    return TargetSettings.parse(
        given(targetBoard),
        Lists.concat(permutations, given(permute)),
        objdir == null ? null : objdir.toPath(),
        System.getenv());
  }

  @Nullable String runtestFlags() {
    return runtestflags == null ? System.getenv(Runtest.VARIABLE) : runtestflags;
  }

  private static List<String> given(@Nullable String text) {
    return text == null || text.isBlank() ? List.of() : List.of(text);
  }
}
