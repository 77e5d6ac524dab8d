// What libstdc++'s container benchmarks stand on. Each defines do_loop<Container, Iterations>(),
// and passes a test_sequence and a list of containers to __gnu_cxx::typelist::apply.
#ifndef DGRUN_CONTAINER_BENCHMARKS_H
#define DGRUN_CONTAINER_BENCHMARKS_H

#include <cxxabi.h>
#include <ext/typelist.h>
#include <pthread.h>
#include <testsuite_performance.h>

#include <algorithm>
#include <deque>
#include <list>
#include <map>
#include <set>
#include <typeinfo>

template <typename Container, int Iterations>
void do_loop();

namespace __gnu_test {

// Each kind with the default allocator, whether or not threads will use it.
template <typename T, bool Threaded>
struct lists : __gnu_cxx::typelist::create1<std::list<T> > {};

template <typename T, bool Threaded>
struct sets : __gnu_cxx::typelist::create1<std::set<T> > {};

template <typename T, bool Threaded>
struct maps : __gnu_cxx::typelist::create1<std::map<T, T> > {};

template <typename T, bool Threaded>
struct sequence_containers
    : __gnu_cxx::typelist::create3<std::vector<T>, std::deque<T>, std::list<T> > {};

template <typename T, bool Threaded>
struct associative_containers : __gnu_cxx::typelist::create2<std::map<T, T>, std::set<T> > {};

}  // namespace __gnu_test

// A rising number that any of those containers can hold: a map takes it as a pair.
template <typename T>
class value_type {
 public:
  value_type() : number_() {}

  value_type& operator++() {
    ++number_;
    return *this;
  }

  operator T() const { return number_; }
  operator std::pair<const T, T>() const { return std::pair<const T, T>(number_, T()); }

 private:
  T number_;
};

// Measures do_loop for each container that it is called with, on one thread or on four at once.
template <bool Threaded>
class test_sequence {
 public:
  explicit test_sequence(const char* title) : title_(title) {}

  template <typename Container>
  void operator()(const Container&) const {
    __gnu_test::time_counter time;
    __gnu_test::resource_counter resources;
    start_counters(time, resources);
    if (Threaded)
      run_together(&work<Container>);
    else
      work<Container>(0);
    stop_counters(time, resources);
    report_performance("", title_ + " " + kind_of(typeid(Container)), time, resources);
  }

 private:
  enum { rounds = 10000, workers = 4 };

  template <typename Container>
  static void* work(void*) {
    do_loop<Container, rounds>();
    return 0;
  }

  static void run_together(void* (*job)(void*)) {
    pthread_t started[workers];
    for (int i = 0; i != workers; ++i)
      dgrun_detail::require(::pthread_create(&started[i], 0, job, 0) == 0, "test_sequence",
                            "cannot start a thread");
    for (int i = 0; i != workers; ++i) ::pthread_join(started[i], 0);
  }

  // The template's name, without its arguments.
  static std::string kind_of(const std::type_info& type) {
    char* readable = abi::__cxa_demangle(type.name(), 0, 0, 0);
    const std::string name = readable ? readable : type.name();
    std::free(readable);
    return name.substr(0, name.find('<'));
  }

  std::string title_;
};

#endif
