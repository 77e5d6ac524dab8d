cmake_minimum_required(VERSION 3.28)
project(shapes CXX)

enable_testing()
find_package(dgrun REQUIRED)
dgrun_discover_tests(SRCDIR tests LINK shapes)

add_library(shapes src/shapes.cc)
target_sources(shapes PUBLIC FILE_SET CXX_MODULES FILES src/shapes.cppm src/square.cppm)
target_compile_definitions(shapes PRIVATE CORNERS=4)
target_compile_features(shapes PUBLIC cxx_std_20)
