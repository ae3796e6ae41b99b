find_package(GDAL REQUIRED)
pkg_check_modules(engine_libraries REQUIRED IMPORTED_TARGET geos proj libzip libutf8proc)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(civicgate_engine STATIC ${sources})
target_include_directories(civicgate_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(civicgate_engine
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE Boost::boost GDAL::GDAL PkgConfig::engine_libraries PkgConfig::sodium PkgConfig::toml)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS CIVICGATE_VERSION="${PROJECT_VERSION}")
