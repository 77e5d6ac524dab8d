// testsuite_abi.h. HeaderFilesTest has a library with versions of its own.

PASSES(loaded_library_is_found_by_name) {
  const shared_library c("libc.so.6");
  VERIFY(c.exports("getrandom", "GLIBC_2.25") && !c.exports("getrandom", "GLIBC_2.26"));
  VERIFY(c.exports("puts") && !c.exports("put"));
}

ABORTS(absent_library, "shared_library: libabsent.so: No such file") {
  VERIFY(!shared_library("libabsent.so").exports("f"));
}

ABORTS(library_that_is_no_elf_file, "/dev/zero: not an ELF file") {
  VERIFY(!shared_library("/dev/zero").exports("f"));
}

ABORTS(library_cut_short, "short.so: cut short") {
  std::ofstream("short.so").write(ELFMAG, SELFMAG);
  VERIFY(!shared_library("short.so").exports("f"));
}
