#pragma once

#include "server/mail/letter.hpp"
#include "server/store/areas.hpp"

/// What we write about anything but a submission's result.
namespace civicgate {

Letter invitation(const std::string& link);
Letter password_reset(const std::string& link);

/// For the administrators. `kind` is a noun, such as "waiver"; `page` is where to decide.
Letter request_alert(const AreaEntry& area, std::string_view kind, const std::vector<std::string>& requests,
                     const std::string& page);
Letter audit_letter(std::size_t total, const std::vector<std::string>& counts, const std::string& page);
Letter control_alert(const std::string& what_came, const std::string& fault);

/// For an area's members.
Letter decisions_letter(const AreaEntry& area, std::string_view kind, const std::vector<std::string>& decisions,
                        std::string_view next_step, const std::string& page);

Letter tie_points_letter(const AreaEntry& area, const std::vector<std::string>& changes, const std::string& page);
Letter audit_findings_letter(const AreaEntry& area, const std::vector<std::string>& findings, const std::string& note,
                             const std::string& page);

/// Neither holds the place, the note or the call's details, which could all tell of a caller.
Letter discrepancy_letter(const AreaEntry& area, std::int64_t id, std::string kind, const std::string& reporter,
                          const std::string& page);
Letter resolution_letter(const AreaEntry& area, std::int64_t id, std::string kind, const std::string& resolution,
                         const std::string& page);

/// For its PSAP contacts.
Letter publication_letter(const AreaEntry& area, std::int64_t submission, const std::string& public_url);

}  // namespace civicgate
