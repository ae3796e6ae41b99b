#include "server/services.hpp"

#include "server/store/migrations.hpp"
#include "server/system/resources.hpp"

namespace civicgate {

Services::Services(Config settings, PrivatePostgres::Tenure tenure)
    : config(std::move(settings)),
      profiles(config.profiles),
      database(config.database.empty() ? postgres.emplace(config.data_dir / "postgres", tenure).connection()
                                       : config.database),
      migrations_applied(migrate(database, resource("migrations"))) {}

}  // namespace civicgate
