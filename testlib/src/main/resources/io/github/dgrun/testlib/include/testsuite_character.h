// Characters and numbers of a user's own plain type, with traits and facets, for templates that
// must not assume char or int. No locale holds the facets until a test adds them:
//
//   typedef __gnu_test::pod_uchar C;
//   std::basic_filebuf<C> file;
//   file.pubimbue(std::locale(std::locale::classic(),
//                             new std::codecvt<C, char, __gnu_test::pod_state>));
#ifndef DGRUN_TESTSUITE_CHARACTER_H
#define DGRUN_TESTSUITE_CHARACTER_H

#include <dgrun/pod_codecvt.h>
#include <dgrun/pod_facets.h>
#include <dgrun/pod_types.h>

#endif
