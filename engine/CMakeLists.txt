find_package(GDAL REQUIRED)
pkg_check_modules(engine_libraries REQUIRED IMPORTED_TARGET ${engine_modules})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(civicgate_engine STATIC ${sources})
target_include_directories(civicgate_engine PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/civicgate>)
target_compile_features(civicgate_engine PUBLIC cxx_std_20)
target_link_libraries(civicgate_engine
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE Boost::boost GDAL::GDAL PkgConfig::engine_libraries PkgConfig::sodium PkgConfig::toml)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS CIVICGATE_VERSION="${PROJECT_VERSION}")
# Their loops gain from being vectorised.
set_source_files_properties(formats/fitted_transform.cpp model/json.cpp model/text.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
