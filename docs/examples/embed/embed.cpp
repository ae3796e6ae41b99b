#include <iostream>

#include "engine/check.hpp"

int main(int count, char** words) {
  if (count != 3) return std::cerr << "usage: embed SUBMISSION REFERENCE\n", 2;
  const civicgate::Profile profile = civicgate::load_profile("alberta", PROFILES);
  const civicgate::Report report = civicgate::check(profile, {.submission = words[1], .reference = words[2]}).report;
  for (const civicgate::Finding& finding : report.findings) std::cout << finding.code << ' ' << finding.message << '\n';
}
