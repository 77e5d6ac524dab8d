# find_package(dgrun): the function dgrun_discover_tests, and the targets dgrun::dgrun and dgrun::testlib.
if(CMAKE_VERSION VERSION_LESS 3.21)
  set(dgrun_NOT_FOUND_MESSAGE "dgrun needs CMake 3.21 or later")
else()
  include("${CMAKE_CURRENT_LIST_DIR}/dgrunLocate.cmake")
endif()
if(DEFINED dgrun_NOT_FOUND_MESSAGE)
  set(dgrun_FOUND FALSE)
  return()
endif()

if(NOT TARGET dgrun::dgrun)
  add_executable(dgrun::dgrun IMPORTED GLOBAL)
  set_target_properties(dgrun::dgrun PROPERTIES IMPORTED_LOCATION "${dgrun_EXECUTABLE}")
  add_library(dgrun::testlib INTERFACE IMPORTED GLOBAL)
  set_target_properties(dgrun::testlib PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${dgrun_INCLUDE_DIR}")
endif()

# A target obeys the policies of the place where its function was defined, and these must be the project's.
function(_dgrun_add_program target source)
  add_executable(${target} ${ARGN} "${source}")
endfunction()

cmake_policy(PUSH)
cmake_policy(VERSION 3.21...3.25)
include("${CMAKE_CURRENT_LIST_DIR}/dgrunDiscoverTests.cmake")
cmake_policy(POP)
