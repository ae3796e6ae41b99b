#pragma once

#include "tests/support/county_scene.hpp"

namespace civicgate::test {

/// One change to the clean county, and the only codes that it gives in each profile that is named.
struct Planted {
  std::string name;
  std::map<std::string, Labels> codes;
  std::function<void(CountyScene&)> plant;
};

inline std::map<std::string, Labels> in_both(const Labels& codes) { return {{"oklahoma", codes}, {"nena", codes}}; }
inline std::map<std::string, Labels> in_oklahoma(const Labels& codes) { return {{"oklahoma", codes}}; }
inline std::map<std::string, Labels> in_nena(const Labels& codes) { return {{"nena", codes}}; }

class County : public testing::TestWithParam<Planted> {};

inline std::string planted_name(const testing::TestParamInfo<Planted>& planted) { return planted.param.name; }

}  // namespace civicgate::test
