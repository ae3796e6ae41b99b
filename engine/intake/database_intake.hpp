#pragma once

#include "engine/intake/intake.hpp"

namespace civicgate {

/// For a profile whose data is a geodatabase, a GeoPackage or shapefiles under their layers' names. Only what cannot
/// be read is a preliminary fault: a layer or field that is missing is left to the rules. Throws UnreadableFile.
void read_database(const IntakeRequest& request, const Profile& profile, const Threads& threads, Intake& intake);

}  // namespace civicgate
