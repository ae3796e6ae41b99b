#include "engine/network/box_index.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/geometries/register/box.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

BOOST_GEOMETRY_REGISTER_POINT_2D(civicgate::Point, double, boost::geometry::cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_BOX(civicgate::Box, civicgate::Point, low, high)

namespace civicgate {
namespace {

namespace index = boost::geometry::index;

struct BoxOf {
  using result_type = const Box&;
  result_type operator()(const BoxIndex::Entry& entry) const { return entry.box; }
};

}  // namespace

struct BoxIndex::Tree : index::rtree<Entry, index::linear<16>, BoxOf> {
  using rtree::rtree;
};

BoxIndex::BoxIndex(const std::vector<Entry>& entries) : tree_(std::make_shared<Tree>(entries.begin(), entries.end())) {}

void BoxIndex::find(const Box& box, std::vector<std::uint32_t>& ids) const {
  ids.clear();
  tree_->query(index::intersects(box),
               boost::make_function_output_iterator([&ids](const Entry& entry) { ids.push_back(entry.id); }));
}

std::vector<std::uint32_t> BoxIndex::find(const Box& box) const {
  std::vector<std::uint32_t> ids;
  find(box, ids);
  return ids;
}

bool BoxIndex::any(const Box& box) const {
  bool is_found = false;
  tree_->query(index::intersects(box),
               boost::make_function_output_iterator([&is_found](const Entry&) { is_found = true; }));
  return is_found;
}

}  // namespace civicgate
