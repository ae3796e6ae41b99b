#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace civicgate::test {

struct Ended {
  int status = 0;
  std::string output;  ///< Standard output and standard error together.

  std::string last_line() const;
};

/// The program's path comes first.
Ended run_program(const std::vector<std::string>& arguments);
Ended run_civicgate(std::vector<std::string> arguments);

/// Waits for something that another process does. Throws, naming `what`, where it does not happen.
void eventually(const std::string& what, const std::function<bool()>& has_happened,
                std::chrono::seconds patience = std::chrono::seconds(40));

}  // namespace civicgate::test
