cmake_minimum_required(VERSION 3.21)
project(stack CXX)

add_library(stack src/stack.cc)
target_include_directories(stack PUBLIC include)
target_compile_definitions(stack PUBLIC STACK_CAPACITY=4)
target_compile_features(stack PUBLIC cxx_std_17)

enable_testing()
find_package(dgrun REQUIRED)
dgrun_discover_tests(SRCDIR tests LINK stack)
