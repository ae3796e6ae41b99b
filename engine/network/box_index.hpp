#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/model/geometry.hpp"

namespace civicgate {

/// A packed R-tree: built once, then searched from any number of threads.
class BoxIndex {
 public:
  struct Entry {
    Box box;
    std::uint32_t id;
  };

  explicit BoxIndex(const std::vector<Entry>& entries = {});

  /// Replaces `ids` with those of the boxes that meet `box`, in no set order.
  void find(const Box& box, std::vector<std::uint32_t>& ids) const;
  std::vector<std::uint32_t> find(const Box& box) const;
  bool any(const Box& box) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace civicgate
