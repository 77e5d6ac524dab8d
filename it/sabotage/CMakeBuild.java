package sabotage;

import static sabotage.Tools.DGRUN;
import static sabotage.Tools.put;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a project is built with CMake.
 *
 * @param type its CMAKE_BUILD_TYPE
 * @param lto whether it optimises at link time
 */
record CMakeBuild(Flavour flavour, String type, boolean lto) {
  /** The folders whose libraries CMake builds itself. */
  static final Map<String, String> LIBRARIES = Map.of("static", "STATIC", "shared", "SHARED");

  static final String CTEST = "ctest --test-dir build --output-junit TEST-ctest.xml";
  static final String TARGET = "cmake --build build --target dgrun-check";
  static final Pattern CTEST_CASE =
      Pattern.compile("<testcase name=\"suite/([^\"]+)\"[^>]* status=\"(run|fail)\"");

  private static final List<String> TYPES =
      List.of("Release", "RelWithDebInfo", "Debug", "Release");

  /** For each time that the modes come round. Clang's LTO would need a linker of its own. */
  static CMakeBuild of(Flavour flavour, int lap) {
    return new CMakeBuild(
        flavour, TYPES.get(lap % TYPES.size()), lap % 2 == 1 && flavour == Flavour.GCC);
  }

  boolean hasNdebug() {
    return !type.equals("Debug");
  }

  String title() {
    return type + (lto ? " with LTO" : "");
  }

  /** The tests reach each library through another, as usage requirements are passed on. */
  void write(Path root, String suite, Set<String> folders) throws IOException {
    StringBuilder libraries = new StringBuilder();
    for (String folder : folders) {
      if (LIBRARIES.containsKey(folder)) {
        libraries.append(
            """
            file(GLOB sources %1$s/*.c)
            add_library(%1$s %2$s ${sources})
            target_link_libraries(parts INTERFACE %1$s)
            """
                .formatted(folder, LIBRARIES.get(folder)));
      } else if (folder.equals("thin")) {
        libraries.append(
            "target_link_libraries(parts INTERFACE %s/thin/libpart.a)\n".formatted(root));
      }
    }
    Files.createDirectories(root.resolve("include"));
    put(
        root.resolve("CMakeLists.txt"),
        """
        cmake_minimum_required(VERSION 3.21)
        project(sabotage C CXX)
        enable_testing()
        add_library(parts INTERFACE)
        target_include_directories(parts INTERFACE include)
        %sfind_package(dgrun REQUIRED)
        dgrun_discover_tests(SRCDIR %s NAME suite LINK parts OPTIONS ${OPTIONS})
        """
            .formatted(libraries, suite));
  }

  List<String> configure(List<String> options) {
    boolean clang = flavour == Flavour.CLANG;
    return List.of(
        "cmake",
        "-GNinja",
        "-Ddgrun_ROOT=" + Path.of(DGRUN).resolve("../..").normalize(),
        "-Ddgrun_EXECUTABLE=" + DGRUN,
        "-DCMAKE_C_COMPILER=" + (clang ? "clang" : "gcc"),
        "-DCMAKE_CXX_COMPILER=" + (clang ? "clang++" : "g++"),
        "-DCMAKE_BUILD_TYPE=" + type,
        "-DCMAKE_INTERPROCEDURAL_OPTIMIZATION=" + lto,
        "-DOPTIONS=" + String.join(";", options));
  }
}
