/* Under NDEBUG, keeps on the asserts of a suite, and leaves off those of the library under test.
   An assert is on in the main file and off in headers, unless a macro for its place says otherwise:
   __DGRUN_ASSERT_<include level>_<line> is "~,__DGRUN_OFF" or "~,__DGRUN_ON,!!". Before the "!!" goes
   a __DGRUN_IN("file") for each file of the library that has an assert at the same level and line.
   Like the header that it stands before, it may be included many times. */
#pragma GCC system_header
#include_next <assert.h>

#if defined NDEBUG && defined assert && !defined __DGRUN_ASSERTS_OFF && !defined __ASSEMBLER__
#ifndef __DGRUN_FAIL
#define __DGRUN_LIBRARY(name) __asm__(name) __attribute__((__noreturn__, __visibility__("default")))
#if defined __NEWLIB__
void __dgrun_fail(const char*, int, const char*, const char*) __DGRUN_LIBRARY("__assert_func");
#define __DGRUN_FAIL(text) __dgrun_fail(__FILE__, __LINE__, __extension__ __PRETTY_FUNCTION__, text)
#elif defined __linux__ && !defined __BIONIC__
void __dgrun_fail(const char*, const char*, unsigned, const char*) __DGRUN_LIBRARY("__assert_fail");
#define __DGRUN_FAIL(text) __dgrun_fail(text, __FILE__, __LINE__, __extension__ __PRETTY_FUNCTION__)
#else
#define __DGRUN_FAIL(text) __builtin_abort()
#endif

#ifdef __cplusplus
#define __DGRUN_NOTHING static_cast<void>(0)
#define __DGRUN_TRUE(...) static_cast<bool>(__VA_ARGS__)
#else
#define __DGRUN_NOTHING ((void) 0)
#define __DGRUN_TRUE(...) (__VA_ARGS__)
#endif
#define __DGRUN_OFF(...) __DGRUN_NOTHING
#define __DGRUN_ON(spared, text, ...) \
  (spared __DGRUN_TRUE(__VA_ARGS__) ? __DGRUN_NOTHING : __DGRUN_FAIL(text))
#define __DGRUN_IN(file) !__builtin_strcmp(__FILE__, file) ||

/* A place's macro that is not defined stays one word, so the default comes second.
   The ~ and !! fill arguments, which C90 and C++98 do not allow to be empty. */
#define __DGRUN_SECOND(first, second, ...) second
#define __DGRUN_THIRD(first, second, third, ...) third
#define __DGRUN_KIND(...) __DGRUN_SECOND(__VA_ARGS__, ~)
#define __DGRUN_SPARED(...) __DGRUN_THIRD(__VA_ARGS__, !!, !!, ~)
#define __DGRUN_LEVEL_0 ~, __DGRUN_ON
#define __DGRUN_CALL(kind, ...) kind(__VA_ARGS__)
#define __DGRUN_AT(level, line, ...) \
  __DGRUN_CALL(__DGRUN_KIND(__DGRUN_ASSERT_##level##_##line, __DGRUN_KIND(__DGRUN_LEVEL_##level, __DGRUN_OFF)), \
               __DGRUN_SPARED(__DGRUN_ASSERT_##level##_##line), __VA_ARGS__)
#define __DGRUN_HERE(...) __DGRUN_AT(__VA_ARGS__)
#endif

#undef assert
#ifdef __DGRUN_LIST_ASSERTS
#define assert(...) __dgrun_assert_at __INCLUDE_LEVEL__ __LINE__ __FILE__ __VA_ARGS__
#else
#define assert(...) __DGRUN_HERE(__INCLUDE_LEVEL__, __LINE__, #__VA_ARGS__, __VA_ARGS__)
#endif
#ifdef assert_perror
#undef assert_perror
#define assert_perror(number) assert(!(number))
#endif
#endif
