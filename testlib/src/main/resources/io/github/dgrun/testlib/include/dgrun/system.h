// What a test asks of the operating system and the C++ runtime.
#ifndef DGRUN_SYSTEM_H
#define DGRUN_SYSTEM_H

#include <cxxabi.h>
#include <dgrun/support.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>  // tests of FIFOs count on it for fork and unlink

#include <cerrno>
#include <cstring>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define DGRUN_HAS_SHADOW_MEMORY 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || \
    __has_feature(memory_sanitizer)
#define DGRUN_HAS_SHADOW_MEMORY 1
#endif
#endif

namespace dgrun_detail {

// Only the soft limit moves, so that a later call can raise it again.
template <typename Resource>
inline void set_limit(Resource resource, rlim_t bytes) {
  struct rlimit limit;
  if (::getrlimit(resource, &limit) == 0) {
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    if (::setrlimit(resource, &limit) == 0) return;
  }
  unsupported("cannot set a resource limit: ", std::strerror(errno));
}

}  // namespace dgrun_detail

namespace __gnu_test {

// From now on the process may hold this much writable data, the heap included.
inline void set_memory_limits(float megabytes = 16) {
  dgrun_detail::require(megabytes > 0, "set_memory_limits", "the limit must be above zero");
#ifdef DGRUN_HAS_SHADOW_MEMORY
  dgrun_detail::unsupported("set_memory_limits: ", "a sanitizer cannot run under a memory limit");
#else
  dgrun_detail::set_limit(RLIMIT_DATA, static_cast<rlim_t>(megabytes * 1024 * 1024));
#endif
}

// From now on the process may write files of up to this size.
inline void set_file_limit(unsigned long bytes) { dgrun_detail::set_limit(RLIMIT_FSIZE, bytes); }

// Makes a FIFO. Where the file system has none, the test ends as unsupported.
inline void try_mkfifo(const char* path, mode_t mode) {
  if (::mkfifo(path, mode) == 0) return;
  if (errno == EPERM || errno == ENOSYS || errno == EOPNOTSUPP)
    dgrun_detail::unsupported("the file system cannot hold the FIFO ", path);
  dgrun_detail::fail("try_mkfifo: %s: %s", path, std::strerror(errno));
}

// Lets a process and the children that it forks take turns. It starts at zero.
class semaphore {
 public:
  semaphore()
      : shared_(static_cast<sem_t*>(
            ::mmap(0, sizeof(sem_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0))) {
    if (shared_ == MAP_FAILED || ::sem_init(shared_, 1, 0) != 0)
      dgrun_detail::unsupported("cannot share a semaphore: ", std::strerror(errno));
  }

  // No sem_destroy: another process may still be waiting.
  ~semaphore() { ::munmap(shared_, sizeof(sem_t)); }

  void signal() { dgrun_detail::require(::sem_post(shared_) == 0, "semaphore", "cannot signal"); }

  void wait() {
    while (::sem_wait(shared_) != 0)
      dgrun_detail::require(errno == EINTR, "semaphore", "cannot wait");
  }

 private:
  semaphore(const semaphore&);
  semaphore& operator=(const semaphore&);

  sem_t* shared_;
};

// Checks the runtime's demangler. For a name that it refuses, libstdc++'s tests expect the
// fixed text below.
inline void verify_demangle(const char* mangled, const char* expected) {
  int status = 0;
  char* readable = abi::__cxa_demangle(mangled, 0, 0, &status);
  const int not_a_mangled_name = -2;
  if (!readable && status != not_a_mangled_name)
    dgrun_detail::fail("verify_demangle: the demangler could not work, and gave status %d", status);
  const char* actual = readable ? readable : "error code = -2: invalid mangled name";
  if (std::strcmp(actual, expected) != 0)
    dgrun_detail::fail("verify_demangle: %s\n  expected: %s\n  actual:   %s", mangled, expected,
                       actual);
  std::free(readable);
}

}  // namespace __gnu_test

#endif
