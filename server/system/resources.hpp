#pragma once

#include <filesystem>

namespace civicgate {

/// A file or folder that ships with the program, such as "profiles". It is found from the program's own place, in a
/// build tree or an installed one.
std::filesystem::path resource(const std::filesystem::path& name);

}  // namespace civicgate
