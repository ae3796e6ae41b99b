#include "engine/rules/exceptions.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "engine/network/box_index.hpp"
#include "engine/network/segment_index.hpp"

namespace civicgate {
namespace {

/// Whether every place on `parts` is within `reach` of some place on `others`.
bool stays_near(std::span<const Path> parts, std::span<const Path> others, double reach) {
  std::vector<Point> points;
  std::vector<std::uint32_t> pieces;
  for (const Path other : others) {
    for (std::size_t i = 0; i + 1 < other.size(); ++i) {
      if (other[i] != other[i + 1]) pieces.push_back(static_cast<std::uint32_t>(points.size() + i));
    }
    points.insert(points.end(), other.begin(), other.end());
  }
  const SegmentIndex index(points, pieces);

  const auto is_covered = [&](const Segment& segment) {
    std::vector<Interval> near;
    for (const std::uint32_t piece : index.boxes().find(segment.box().grown(reach))) {
      near.push_back(stretch_near(segment, index[piece], reach));
    }
    std::ranges::sort(near);
    double reached = 0;
    for (const Interval stretch : near) {
      if (!stretch.empty() && stretch.from <= reached) reached = std::max(reached, stretch.to);
    }
    return reached >= 1;
  };
  return std::ranges::all_of(parts, [&](Path part) {
    return std::ranges::adjacent_find(part, [&](Point a, Point b) { return a != b && !is_covered({a, b}); }) ==
           part.end();
  });
}

/// Whether the Hausdorff distance between two shapes is within `reach`.
bool coincide(const Shapes& a, Row row_a, const Shapes& b, Row row_b, double reach) {
  const Path points_a = a.points_of(row_a);
  const Path points_b = b.points_of(row_b);
  if (!is_finite(points_a) || !is_finite(points_b)) return false;
  const auto all_near = [&](Path points, Point centre) {
    return std::ranges::all_of(points, [&](Point point) { return within(distance(point, centre), reach); });
  };
  if (length(points_a) == 0) return all_near(points_b, points_a.front());
  if (length(points_b) == 0) return all_near(points_a, points_b.front());
  return stays_near(a.parts_of(row_a), b.parts_of(row_b), reach) &&
         stays_near(b.parts_of(row_b), a.parts_of(row_a), reach);
}

/// By one corner of each feature's box, which shapes that coincide have nearly in common.
BoxIndex index_errors(const Layer& layer, const std::vector<Finding>& findings) {
  std::vector<BoxIndex::Entry> entries;
  for (std::uint32_t i = 0; i < findings.size(); ++i) {
    const Finding& finding = findings[i];
    if (finding.layer != layer.name() || !finding.row || finding.severity != Severity::error) continue;
    if (const Box box = Box::of(layer.shapes.points_of(*finding.row)); !box.empty())
      entries.push_back({Box::at(box.low), i});
  }
  return BoxIndex(entries);
}

bool apply(const Exception& exception, const Layer& layer, const BoxIndex& errors, double reach,
           std::vector<Finding>& findings) {
  const Box box = Box::of(exception.shape.points);
  if (box.empty()) return false;
  bool used = false;
  for (const std::uint32_t index : errors.find(Box::at(box.low).grown(reach))) {
    Finding& finding = findings[index];
    if (finding.code != exception.code || (!exception.field.empty() && exception.field != folded(finding.field)))
      continue;
    if (!finding.row || !coincide(exception.shape, 0, layer.shapes, *finding.row, reach)) continue;
    finding.severity = Severity::excepted;
    used = true;
  }
  return used;
}

}  // namespace

void apply_exceptions(const Submission& submission, const Profile& profile, std::vector<Finding>& findings,
                      RuleRun& unused) {
  if (submission.exceptions.empty()) return;
  unused.examined(submission.exceptions.size());
  const double reach = unused.setting("reach");
  for (const Layer& layer : submission.layers) {
    const BoxIndex errors = index_errors(layer, findings);
    for (const Exception& exception : submission.exceptions) {
      if (exception.layer != layer.name()) continue;
      const RuleSetup* rule = profile.rule(exception.code);
      const bool is_allowed = rule != nullptr && rule->exceptable;
      if (is_allowed && apply(exception, layer, errors, reach, findings)) continue;

      const std::string problem =
          is_allowed
              ? fmt::format(
                    "matches no {} finding{} within {}. If the fault is mended, or its test was not run, nothing is "
                    "wrong; if the feature has moved, copy its row from the new error file",
                    exception.code, exception.field.empty() ? "" : " on " + exception.field, metres(reach))
              : fmt::format("has the code \"{}\", which allows no exception. Remove the row, and mend the finding",
                            exception.code);
      Flagged notice = unused.flag(layer, fmt::format("Record {} of {} {}.", exception.fid, exception.file, problem));
      notice.as(Severity::notice);
      if (const auto place = exception.shape.anchor(0)) notice.at(*place);
    }
  }
}

}  // namespace civicgate
