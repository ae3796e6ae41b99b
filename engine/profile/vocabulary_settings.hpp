#pragma once

#include <filesystem>

#include "engine/names/vocabulary.hpp"

namespace civicgate {

/// Reads a file such as config/street-names.toml. Throws UsageError.
Vocabulary load_vocabulary(const std::filesystem::path& path);

}  // namespace civicgate
