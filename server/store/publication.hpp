#pragma once

#include <filesystem>

#include "engine/model/layer.hpp"
#include "engine/model/reference.hpp"
#include "server/store/database.hpp"

/// What the province holds of each area, and what of it the public may see. Whatever changes it needs the area's lock.
namespace civicgate::store {

bool has_newer_pass(Transaction& sql, const std::string& area, std::int64_t submission);
/// The area's newest submission that has passed or still may, where that is later than this one and is another zip.
std::optional<std::int64_t> outdated_by(Transaction& sql, std::int64_t submission);
/// Replaces the area's features with those in the pass's publication file.
void publish(Transaction& sql, const std::string& area, std::int64_t submission, const std::filesystem::path& file,
             int srid);
std::vector<PublishedFeature> published_ids(Transaction& sql, const std::string& area);

/// `submission`, `is_public`, `revision`, `psap_contacts`, the `counts` by role, and the `passes` that can be gone back
/// to.
Record describe_publication(Transaction& sql, const std::string& area);
/// The first three alone, which is quick.
Record publication_state(Transaction& sql, const std::string& area);
void set_public(Transaction& sql, const std::string& area, bool is_public);

/// The first 50 published features in those roles whose label has each of the words.
Rows find_published(Transaction& sql, const std::string& area, const std::vector<std::string>& roles,
                    const std::string& words);
/// Up to 1,000 published addresses and landmarks in a box of longitudes and latitudes.
Rows published_within(Transaction& sql, const std::string& area, const Box& degrees);
/// The published pass or, where the profile publishes nothing, the latest.
std::optional<std::int64_t> pass_in_force(Transaction& sql, const std::string& area);

Rows list_secured(Transaction& sql, const std::string& area);
/// Each says whether there was such an address.
bool secure_address(Transaction& sql, const std::string& area, const std::string& nguid);
bool unsecure_address(Transaction& sql, const std::string& area, std::int64_t id);
/// So that going back to an earlier pass cannot show what the present one hides.
void keep_secured(Transaction& sql, const std::string& area);

/// The layer's public fields, without secured addresses, their copies, or landmarks at one.
Layer public_layer(Transaction& sql, const std::string& area, const LayerSchema& schema);

}  // namespace civicgate::store
