find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)
pkg_check_modules(server_libraries REQUIRED IMPORTED_TARGET libcurl libpq libpqxx)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(civicgate_server STATIC ${sources})
target_link_libraries(civicgate_server
  PUBLIC civicgate_engine
  PRIVATE Boost::boost CLI11::CLI11 PkgConfig::server_libraries PkgConfig::sodium spdlog::spdlog)
# Its time goes in PostgreSQL and the engine, so the compiler need not spend ours.
target_compile_options(civicgate_server PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(civicgate main.cpp)
target_link_libraries(civicgate PRIVATE civicgate_server)
if(NOT CIVICGATE_SANITIZE)
  find_library(JEMALLOC jemalloc REQUIRED)
  target_link_libraries(civicgate PRIVATE ${JEMALLOC})
endif()
