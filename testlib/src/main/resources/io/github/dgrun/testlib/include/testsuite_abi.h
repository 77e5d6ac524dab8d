// Asks what an ELF shared library exports. The file is read, and never loaded.
//
//   const __gnu_test::shared_library library("libstdc++.so.6");
//   VERIFY(library.exports("_ZSt9terminatev", "GLIBCXX_3.4"));
#ifndef DGRUN_TESTSUITE_ABI_H
#define DGRUN_TESTSUITE_ABI_H

#include <dgrun/support.h>
#include <link.h>

#include <cerrno>
#include <cstring>
#include <string>
#include <vector>

namespace __gnu_test {

class shared_library {
 public:
  // A path, or the file name of a library that this program has loaded. A file that cannot be read
  // ends the test, so that a check for a symbol's absence cannot pass by mistake.
  explicit shared_library(const std::string& name) : path_(name) {
    if (name.find('/') == std::string::npos) ::dl_iterate_phdr(find_loaded, &path_);
    read_file();
    read_symbols();
  }

  // At any version, or at none. The name is the mangled one.
  bool exports(const std::string& symbol) const {
    for (std::size_t i = 0; i != symbols_.size(); ++i)
      if (symbols_[i].name == symbol) return true;
    return false;
  }

  // At this version, whether or not it is the default. An empty version means none.
  bool exports(const std::string& symbol, const std::string& version) const {
    return find(symbol, version) != 0;
  }

  // At this version, and a program linked now would get it.
  bool exports_by_default(const std::string& symbol, const std::string& version) const {
    const exported* found = find(symbol, version);
    return found && found->is_default;
  }

 private:
  typedef ElfW(Shdr) section;

  struct exported {
    std::string name, version;
    bool is_default;
  };

  static int find_loaded(dl_phdr_info* loaded, std::size_t, void* wanted) {
    std::string& name = *static_cast<std::string*>(wanted);
    const char* slash = std::strrchr(loaded->dlpi_name, '/');
    if (!slash || name != slash + 1) return 0;
    name = loaded->dlpi_name;
    return 1;
  }

  const exported* find(const std::string& symbol, const std::string& version) const {
    for (std::size_t i = 0; i != symbols_.size(); ++i)
      if (symbols_[i].name == symbol && symbols_[i].version == version) return &symbols_[i];
    return 0;
  }

  void require(bool holds, const char* complaint) const {
    if (!holds) dgrun_detail::fail("shared_library: %s: %s", path_.c_str(), complaint);
  }

  void read_file() {
    std::FILE* file = std::fopen(path_.c_str(), "rb");
    require(file != 0, std::strerror(errno));
    char chunk[65536];
    while (const std::size_t count = std::fread(chunk, 1, sizeof chunk, file)) {
      bytes_.append(chunk, count);
      require(bytes_.compare(0, SELFMAG, ELFMAG) == 0, "not an ELF file");
    }
    require(!std::ferror(file), std::strerror(errno));
    std::fclose(file);
  }

  template <typename Record>
  Record at(std::size_t offset) const {
    require(offset <= bytes_.size() && sizeof(Record) <= bytes_.size() - offset, "cut short");
    Record record;
    std::memcpy(&record, bytes_.data() + offset, sizeof record);
    return record;
  }

  section section_at(std::size_t index) const {
    return at<section>(at<ElfW(Ehdr)>(0).e_shoff + index * sizeof(section));
  }

  // One of no size, if there is none.
  section section_of_type(unsigned int type) const {
    for (std::size_t i = 0; i != at<ElfW(Ehdr)>(0).e_shnum; ++i)
      if (section_at(i).sh_type == type) return section_at(i);
    return section();
  }

  std::string text(const section& owner, std::size_t offset) const {
    const std::size_t start = section_at(owner.sh_link).sh_offset + offset;
    require(start < bytes_.size(), "cut short");
    return bytes_.c_str() + start;
  }

  // The names of the versions, by their numbers. The numbers 0 and 1 stand for no version.
  std::vector<std::string> version_names() const {
    std::vector<std::string> names;
    const section all = section_of_type(SHT_GNU_verdef);
    for (std::size_t offset = all.sh_offset; all.sh_size != 0;) {
      const ElfW(Verdef) version = at<ElfW(Verdef)>(offset);
      if (names.size() <= version.vd_ndx) names.resize(version.vd_ndx + 1u);
      if (version.vd_ndx > VER_NDX_GLOBAL)
        names[version.vd_ndx] = text(all, at<ElfW(Verdaux)>(offset + version.vd_aux).vda_name);
      if (version.vd_next == 0) break;
      offset += version.vd_next;
    }
    return names;
  }

  void read_symbols() {
    const ElfW(Ehdr) header = at<ElfW(Ehdr)>(0);
    require(header.e_ehsize == sizeof header, "not of this program's word size and byte order");
    const section table = section_of_type(SHT_DYNSYM), numbers = section_of_type(SHT_GNU_versym);
    require(table.sh_size != 0, "it has no table of dynamic symbols");
    const std::vector<std::string> names = version_names();
    const unsigned int not_default = 0x8000;
    for (std::size_t i = 0; i != table.sh_size / sizeof(ElfW(Sym)); ++i) {
      const ElfW(Sym) symbol = at<ElfW(Sym)>(table.sh_offset + i * sizeof(ElfW(Sym)));
      if (symbol.st_shndx == SHN_UNDEF || ELF32_ST_BIND(symbol.st_info) == STB_LOCAL) continue;
      const unsigned int marked = numbers.sh_size ? at<ElfW(Half)>(numbers.sh_offset + 2 * i) : 0u;
      const unsigned int number = marked & ~not_default;
      const exported found = {text(table, symbol.st_name),
                              number < names.size() ? names[number] : std::string(),
                              marked == number};
      symbols_.push_back(found);
    }
  }

  std::string path_;
  std::string bytes_;
  std::vector<exported> symbols_;
};

}  // namespace __gnu_test

#endif
