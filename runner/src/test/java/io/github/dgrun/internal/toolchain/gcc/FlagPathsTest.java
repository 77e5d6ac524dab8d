package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.toolchain.PathBases;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlagPathsTest {
  @TempDir Path base;
  private FlagPaths paths;

  @BeforeEach
  void createFiles() {
    Stream.of("dir/file", "a.h", "lib.a", "c", "address")
        .forEach(name -> Disk.replace(base.resolve(name), ""));
    paths = new FlagPaths(new PathBases(List.of(base)));
  }

  /** A tilde stands where the base must be put in. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-I~dir -I ~dir -isystem~dir -iquote ~dir -L~dir --include-directory=~dir",
        "-include ~a.h -include~a.h -imacros ~a.h --include=~a.h -include vector",
        "--sysroot=~dir --sysroot ~dir -isysroot ~dir -B~dir/ -B~dir/arm- -specs=~c -T ~c",
        "~lib.a ~dir/file absent.o -Iabsent -I/absolute -I=dir",
        "-Wl,-rpath,~dir:$ORIGIN:/usr -Wl,-rpath=~dir -Wl,-L,~dir,~lib.a,-Bstatic",
        "-Xlinker -rpath -Xlinker ~dir -Wl,--version-script=~c -Wl,-T~c -Wp,-I~dir -Wa,-I,~dir",
        "-fplugin=~c -fprofile-use=~dir -fprofile-dir=~new -fsome-new-list=~dir/file",
        "-DLOCALEDIR=. -DF=a.h -D c -x c -l c -lc -fsanitize=address -ffile-prefix-map=.=x",
        "-Wl,-soname,lib.a -Wl,-Map=a.h -Wl,-z,c -MF a.h -std=c++17 -fPIC"
      })
  void onlyPathsThatLeadSomewhereChange(String flags) {
    String expected = flags.replace("~", base + "/");
    assertThat(paths.inFlags(ShellWords.split(flags.replace("~", ""))))
        .isEqualTo(ShellWords.split(expected));
  }

  @Test
  void aDotMeansBothFolders() {
    assertThat(paths.inFlags(List.of("-I.", "-L", ".", "-Wl,-rpath,.")))
        .containsExactly(
            "-I.", "-I" + base + "/.", "-L", ".", "-L", base + "/.", "-Wl,-rpath,.:" + base + "/.");
  }

  @Test
  void responseFilesAreReadAsTheCompilerReadsThem() {
    Disk.replace(base.resolve("outer"), "-DA='x y' \"-DB=\\\"z\\\"\"\n@inner");
    Disk.replace(base.resolve("inner"), "-Idir -DC=a\\ b");
    assertThat(paths.inFlags(List.of("@outer")))
        .containsExactly("-DA=x y", "-DB=\"z\"", "-I" + base + "/dir", "-DC=a b");
    Disk.replace(base.resolve("inner"), "@inner");
    assertThatThrownBy(() -> paths.inFlags(List.of("@outer")))
        .hasMessageContaining("includes itself");
  }

  @Test
  void aLaunchersCompilerIsFound() {
    assertThat(paths.inCommand(List.of("env", "A=b", "dir/file", "-Idir")))
        .containsExactly("env", "A=b", base + "/dir/file", "-I" + base + "/dir");
  }
}
