# shellcheck shell=bash disable=SC2154 # lib.sh sets these.
# Sourced after lib.sh by the cases that build with CMake. The project is in p, its suite in p/tests, and the build in b.
needs cmake ctest ninja
unset CC CXX CFLAGS CXXFLAGS LDFLAGS CMAKE_BUILD_TYPE CMAKE_TOOLCHAIN_FILE

# build LANGUAGES ARGUMENT... <<'END': writes the rest of p/CMakeLists.txt, configures with the arguments, and builds.
build() {
  put p/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.21)
project(demo $1)
enable_testing()
find_package(dgrun REQUIRED)
$(cat)
END
  try cmake -S p -B b -G Ninja "-Ddgrun_ROOT=$(dirname "$(dirname "$dgrun")")" "${@:2}"
  [[ $status == 0 ]] && try cmake --build b
  [[ $status == 0 ]] || wrong "the project does not build: $(tail -n 9 log)"
}
