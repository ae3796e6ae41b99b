#include "tests/support/drawing.hpp"

#include <cctype>

namespace civicgate::test {

Drawing::Drawing(std::string_view text) {
  constexpr double cell = 10;
  Point place = origin;
  for (const char character : text) {
    if (std::isalnum(static_cast<unsigned char>(character)) != 0) points_[character] = place;
    place = character == '\n' ? Point{origin.x, place.y - cell} : Point{place.x + cell, place.y};
  }
}

std::vector<Point> Drawing::along(std::string_view letters) const {
  std::vector<Point> points;
  for (const char letter : letters) points.push_back(at(letter));
  return points;
}

void Drawing::put(char letter, char from, double east, double north) {
  const Point base = at(from);
  points_[letter] = {base.x + east, base.y + north};
}

}  // namespace civicgate::test
