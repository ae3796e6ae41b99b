#include "engine/output/identity.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "engine/formats/hash.hpp"
#include "engine/model/text.hpp"

namespace civicgate {
namespace {

constexpr std::string_view nguid_start = "urn:emergency:uid:gis:";
constexpr double same_place = 0.10;
/// How far a feature may move, and still be known by its name and numbers.
constexpr double moved_at_most = 250;

std::uint64_t mixed(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E37'79B9'7F4A'7C15U;
  return hash ^ (hash >> 29U);
}

bool is_local_id(std::string_view text) {
  constexpr std::size_t longest = 100;
  return !text.empty() && text.size() <= longest && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.' || c == '{' || c == '}';
  });
}

bool is_part_of_key(Role role) {
  constexpr std::array roles{Role::street_name, Role::from_left,     Role::to_left,      Role::from_right,
                             Role::to_right,    Role::number_prefix, Role::number,       Role::number_suffix,
                             Role::building,    Role::unit,          Role::landmark_name};
  return std::ranges::find(roles, role) != roles.end();
}

std::uint64_t hash_of_shape(Path points) {
  std::uint64_t hash = 0;
  for (const Point point : points) {
    if (!point.is_finite()) continue;
    for (const double value : {point.x, point.y})
      hash = mixed(hash, static_cast<std::uint64_t>(std::llround(value * 100)));
  }
  return hash;
}

/// Everything but the NGUID and the date.
std::vector<PublishedFeature> describe(const ReturnedLayer& layer) {
  const Layer& source = *layer.source;
  std::vector<std::uint64_t> keys(source.size());
  std::vector<std::uint64_t> digests(source.size());
  for (const FieldSchema& field : source.schema->fields) {
    const Column& column = layer.column(field);
    if (field.fill == Fill::nguid || field.role == Role::record_id || column.codes.empty()) continue;
    const auto add_to = [&](std::vector<std::uint64_t>& hashes, const auto& form) {
      const PerValue hash(column, [&](const std::string& value) {
        return value.empty() ? 0 : stable_hash(field.name + '=' + form(value));
      });
      for (Row row = 0; row < source.size(); ++row) hashes[row] += hash[row];
    };
    add_to(digests, std::identity());
    if (is_part_of_key(field.role)) add_to(keys, folded);
  }

  const Column& ids = source.column(Role::record_id);
  const PerValue record_ids(ids, [&](const std::string& value) {
    const auto number = ids.field.type == FieldType::number ? parse_integer(value) : std::nullopt;
    // A number field that nobody filled in holds 0.
    return number ? (*number == 0 ? "" : std::to_string(*number)) : tidied(printable(value));
  });
  std::vector<PublishedFeature> features;
  features.reserve(source.size());
  for (Row row = 0; row < source.size(); ++row) {
    features.push_back({source.name(), "", record_ids[row], static_cast<std::int64_t>(keys[row]),
                        static_cast<std::int64_t>(mixed(digests[row], hash_of_shape(source.shapes.points_of(row)))), "",
                        source.shapes.anchor(row).value_or(Point())});
  }
  return features;
}

/// Finds the local ids of one layer. `taken` holds those of every layer so far.
class Matcher {
 public:
  Matcher(const ReturnedLayer& layer, const Area& area, std::unordered_set<std::string>& taken)
      : source_(*layer.source), features_(layer.identities), ids_(features_.size()), taken_(taken) {
    for (const PublishedFeature& feature : area.published) {
      if (feature.layer != source_.name()) continue;
      const auto& [id, known] = *published_.emplace(local_id_of(feature.nguid), &feature).first;
      if (!feature.record_id.empty()) by_record_id_.emplace(feature.record_id, &id);
    }
  }

  std::vector<std::string> match() {
    const auto field = std::ranges::find(source_.schema->fields, Fill::nguid, &FieldSchema::fill);
    const Column& own = source_.column(field == source_.schema->fields.end() ? "" : field->name);
    claim([&](Row row) { return local_id_of(trimmed(own[row])); });
    claim([&](Row row) {
      const auto known = by_record_id_.find(features_[row].record_id);
      return known == by_record_id_.end() ? "" : *known->second;
    });
    match_published(same_place, true);
    match_published(moved_at_most, true);
    match_published(same_place, false);
    claim([&](Row row) {
      const std::string& record_id = features_[row].record_id;
      if (record_id.empty() || by_record_id_.contains(record_id)) return std::string();
      return is_local_id(record_id) ? fmt::format("{}-{}", source_.name(), record_id)
                                    : hashed_id(stable_hash(record_id));
    });
    invent_the_rest();
    return std::move(ids_);
  }

  const PublishedFeature* published(const std::string& id) const {
    const auto found = published_.find(id);
    return found == published_.end() ? nullptr : found->second;
  }

 private:
  struct Claim {
    double distance;
    std::int64_t digest;
    std::string id;
    Row row;

    auto operator<=>(const Claim&) const = default;
  };

  std::string hashed_id(std::uint64_t hash) const { return fmt::format("{}-{:016x}", source_.name(), hash); }

  /// Where several features claim one id, as the halves of a split road do, the one nearest to its holder gets it.
  void settle(std::vector<Claim> claims) {
    std::ranges::sort(claims);
    for (Claim& one : claims) {
      if (ids_[one.row].empty() && taken_.insert(one.id).second) ids_[one.row] = std::move(one.id);
    }
  }

  void claim(const auto& id_of) {
    std::vector<Claim> claims;
    for (Row row = 0; row < ids_.size(); ++row) {
      std::string id = ids_[row].empty() ? id_of(row) : "";
      if (id.empty()) continue;
      const PublishedFeature* holder = published(id);
      claims.push_back(
          {holder != nullptr ? distance_to(row, holder->place) : 0, features_[row].digest, std::move(id), row});
    }
    settle(std::move(claims));
  }

  double distance_to(Row row, Point place) const {
    const Path points = source_.shapes.points_of(row);
    double nearest = distance(features_[row].place, place);
    for (std::size_t i = 1; i < points.size() && is_finite(points.subspan(i - 1, 2)); ++i) {
      nearest = std::min(nearest, distance(place, Segment{points[i - 1], points[i]}));
    }
    return nearest;
  }

  void match_published(double reach, bool by_key) {
    struct Free {
      std::int64_t key;
      Point place;
      const std::string* id;
    };
    std::vector<Free> free;
    for (const auto& [id, feature] : published_) {
      if (!id.empty() && !taken_.contains(id)) free.push_back({by_key ? feature->key : 0, feature->place, &id});
    }
    const auto order = [](const Free& one) { return std::pair(one.key, one.place.x); };
    std::ranges::sort(free, {},
                      [&](const Free& one) { return std::tuple(order(one), one.place.y, std::string_view(*one.id)); });

    // More than this many alike at one place cannot be told apart, and are not worth quadratic time.
    constexpr std::size_t most_candidates = 64;
    std::vector<Claim> claims;
    for (Row row = 0; row < ids_.size() && !free.empty(); ++row) {
      if (!ids_[row].empty()) continue;
      const PublishedFeature& feature = features_[row];
      const std::int64_t key = by_key ? feature.key : 0;
      const std::size_t full = claims.size() + most_candidates;
      for (auto one = std::ranges::lower_bound(free, std::pair(key, feature.place.x - reach), {}, order);
           one != free.end() && order(*one) <= std::pair(key, feature.place.x + reach) && claims.size() < full; ++one) {
        const double away = distance(feature.place, one->place);
        if (away > reach) continue;
        claims.push_back({published(*one->id)->digest == feature.digest ? -1 : away, feature.digest, *one->id, row});
      }
    }
    settle(std::move(claims));
  }

  void invent_the_rest() {
    std::vector<std::tuple<std::uint64_t, std::int64_t, Row>> rest;
    for (Row row = 0; row < ids_.size(); ++row) {
      if (!ids_[row].empty()) continue;
      const std::uint64_t hash =
          mixed(hash_of_shape(source_.shapes.points_of(row)), static_cast<std::uint64_t>(features_[row].key));
      rest.emplace_back(hash, features_[row].digest, row);
    }
    std::ranges::sort(rest);
    std::uint64_t next = 0;
    for (const auto& [hash, digest, row] : rest) {
      next = std::max(next, hash);
      while (!taken_.insert(ids_[row] = hashed_id(next++)).second) {
      }
    }
  }

  const Layer& source_;
  const std::vector<PublishedFeature>& features_;
  std::vector<std::string> ids_;
  std::unordered_set<std::string>& taken_;
  std::unordered_map<std::string, const PublishedFeature*> published_;
  std::unordered_map<std::string, const std::string*> by_record_id_;
};

void fill_nguid_field(ReturnedLayer& layer) {
  const std::vector<FieldSchema>& fields = layer.source->schema->fields;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].fill != Fill::nguid) continue;
    Column& column = layer.columns[i] = {.field = fields[i].declaration()};
    for (const PublishedFeature& feature : layer.identities) {
      column.codes.push_back(static_cast<std::uint32_t>(column.values.size()));
      column.values.push_back(feature.nguid);
    }
  }
}

}  // namespace

std::string local_id_of(std::string_view nguid) {
  if (!nguid.starts_with(nguid_start)) return "";
  const std::vector<std::string> pieces = split(nguid.substr(nguid_start.size()), ":");
  return pieces.size() == 3 && is_local_id(pieces[1]) ? pieces[1] : "";
}

std::string make_nguid(const LayerSchema& layer, const std::string& local_id, const Area& area) {
  return fmt::format("{}{}:{}:{}", nguid_start, layer.nguid_indicator, local_id, area.agency_or_code());
}

void assign_identities(std::span<ReturnedLayer> layers, const Area& area, const std::string& now) {
  std::unordered_set<std::string> taken;
  for (ReturnedLayer& layer : layers) {
    layer.identities = describe(layer);
    Matcher matcher(layer, area, taken);
    const std::vector<std::string> ids = matcher.match();
    for (Row row = 0; row < ids.size(); ++row) {
      PublishedFeature& feature = layer.identities[row];
      const PublishedFeature* before = matcher.published(ids[row]);
      feature.nguid = make_nguid(*layer.source->schema, ids[row], area);
      feature.updated = before != nullptr && before->digest == feature.digest ? before->updated : now;
    }
    fill_nguid_field(layer);
  }
}

}  // namespace civicgate
