cmake_minimum_required(VERSION 3.25)
project(embed CXX)

find_package(Civicgate REQUIRED)
add_executable(embed embed.cpp)
target_link_libraries(embed PRIVATE Civicgate::engine)
target_compile_definitions(embed PRIVATE PROFILES="${Civicgate_RESOURCES}/profiles")
