# For FetchContent and add_subdirectory, in a checkout, the archive or the bundle. Maven builds dgrun itself.
# The policies stay those of the project that adds this folder, since its tests must obey them.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.21...3.25)
endif()
include(cmake/dgrunConfig.cmake OPTIONAL)
include(share/dgrun/cmake/dgrunConfig.cmake OPTIONAL)
if(DEFINED dgrun_NOT_FOUND_MESSAGE)
  message(FATAL_ERROR "${dgrun_NOT_FOUND_MESSAGE}")
endif()
