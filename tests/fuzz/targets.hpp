#pragma once

#include <map>
#include <string>
#include <string_view>

namespace civicgate::test {

/// Each gives one of our own parsers any bytes. It may refuse them, in the way that its contract says; anything else
/// that it throws, and any broken promise of its, escapes.
const std::map<std::string, void (*)(std::string_view)>& fuzz_targets();

}  // namespace civicgate::test
