#pragma once

#include <stop_token>

#include "server/services.hpp"

namespace civicgate {

/// One look at each area's folder. A zip that has settled is renamed into working/, under a random name that is also
/// its idempotency key: so after a crash, or with several daemons, it is queued once and only once. When it has
/// ended, it moves to done/ beside a note of its outcome. Always returns false, since it does all that there is.
bool look_in_inbox(Services& services, const std::stop_token& stop);

}  // namespace civicgate
