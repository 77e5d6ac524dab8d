// One translation unit, because parsing the standard headers is most of the cost of a build.
#define NDEBUG

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <list>
#include <map>
#include <vector>

#include "all_headers.h"
#include "cases.h"

using namespace __gnu_test;

#include "abi_cases.h"
#include "allocator_cases.h"
#include "character_cases.h"
#include "exception_safety_cases.h"
#include "global_new_cases.h"
#include "hooks_cases.h"
#include "io_cases.h"
#include "iterator_cases.h"
#include "performance_cases.h"
