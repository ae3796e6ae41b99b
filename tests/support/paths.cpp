#include "tests/support/paths.hpp"

namespace civicgate::test {

std::filesystem::path source(const std::filesystem::path& name) { return SOURCE_FOLDER / name; }

std::filesystem::path program() {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename("civicgate");
}

}  // namespace civicgate::test
