# One libFuzzer program for all the targets, built from only the sources that the parsers need.
find_package(GDAL REQUIRED)
pkg_check_modules(fuzzer_libraries REQUIRED IMPORTED_TARGET libutf8proc)

set(patterns formats/csv formats/dbf_reader formats/encoding formats/files formats/gdal formats/scratch_folder formats/shp_*
  intake/control_file model/column model/geometry model/reference model/shapes model/text msag/lists msag/matching msag/naming names/*
  profile/settings_file profile/vocabulary_settings tables/*sheets tables/cells tables/table
  ../server/http/multipart ../tests/support/paths)
list(TRANSFORM patterns REPLACE ".+" "${PROJECT_SOURCE_DIR}/engine/\\0.cpp")
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
add_executable(civicgate_fuzzer main.cpp targets.cpp ${sources})
target_include_directories(civicgate_fuzzer PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(civicgate_fuzzer PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" _GLIBCXX_ASSERTIONS)
set(checks -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(civicgate_fuzzer PRIVATE ${checks} -O1 -gline-tables-only -ffunction-sections -Wno-error)
# Functions of those files that no target calls may need other files.
target_link_options(civicgate_fuzzer PRIVATE ${checks} -Wl,--unresolved-symbols=ignore-all)
target_link_libraries(civicgate_fuzzer PRIVATE fmt::fmt GDAL::GDAL PkgConfig::fuzzer_libraries PkgConfig::toml)
