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
Letter control_alert(const std::string& what_came, const std::string& fault);

/// For an area's members.
Letter decisions_letter(const AreaEntry& area, std::string_view kind, const std::vector<std::string>& decisions,
                        std::string_view next_step, const std::string& page);

}  // namespace civicgate
