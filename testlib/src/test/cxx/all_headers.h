// Every public header.
#include <replacement_memory_operators.h>
#include <testsuite_allocator.h>
#include <testsuite_character.h>
#include <testsuite_exception_safety.h>
#include <testsuite_hooks.h>
#include <testsuite_io.h>
#include <testsuite_iterators.h>
#include <testsuite_performance.h>
