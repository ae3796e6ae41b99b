#include "server/http/body.hpp"

#include <cstdlib>
#include <filesystem>

#include <fcntl.h>
#include <sys/mman.h>

namespace civicgate::http {
namespace {

void write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    bytes.remove_prefix(
        static_cast<std::size_t>(checked(write(file.get(), bytes.data(), bytes.size()), "write a temporary file")));
  }
}

}  // namespace

void Body::append(std::string_view bytes) {
  constexpr std::size_t most_in_memory = 256U << 10U;
  size_ += bytes.size();
  if (!file_.is_open() && size_ <= most_in_memory) {
    memory_ += bytes;
    return;
  }
  if (!file_.is_open()) {
    std::string name = std::filesystem::temp_directory_path() / "civicgate-body-XXXXXX";
    file_ = Descriptor(checked(mkostemp(name.data(), O_CLOEXEC), "make a temporary file"));
    unlink(name.c_str());
    write_all(file_, std::exchange(memory_, {}));
  }
  write_all(file_, bytes);
}

std::string_view Body::view() const {
  if (!file_.is_open()) return memory_;
  if (!mapping_) {
    void* start = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file_.get(), 0);
    checked(start == MAP_FAILED ? -1 : 0, "map a temporary file");
    mapping_.reset(start, [size = size_](void* mapped) { munmap(mapped, size); });
  }
  return {static_cast<const char*>(mapping_.get()), size_};
}

}  // namespace civicgate::http
