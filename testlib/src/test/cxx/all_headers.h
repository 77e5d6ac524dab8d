// Every public header but testsuite_new_operators.h, which replaces operator new in another way.
#include <replacement_memory_operators.h>
#include <testsuite_abi.h>
#include <testsuite_allocator.h>
#include <testsuite_character.h>
#include <testsuite_contracts.h>
#include <testsuite_exception_safety.h>
#include <testsuite_hooks.h>
#include <testsuite_io.h>
#include <testsuite_iterators.h>
#include <testsuite_performance.h>
