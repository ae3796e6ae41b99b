#pragma once

#include <filesystem>

namespace civicgate::test {

/// A file of the checkout.
std::filesystem::path source(const std::filesystem::path& name);
std::filesystem::path program();

}  // namespace civicgate::test
