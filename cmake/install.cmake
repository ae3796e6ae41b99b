# A relocatable tree: the program finds share/civicgate from its own place.
include(CMakePackageConfigHelpers)

add_custom_command(OUTPUT civicgate.1 civicgate.bash DEPENDS civicgate COMMENT "Writing the man page and the completion"
  COMMAND civicgate man > civicgate.1
  COMMAND civicgate completion > civicgate.bash)
add_custom_target(manual ALL DEPENDS civicgate.1 civicgate.bash)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS civicgate)
install(DIRECTORY ${resource_root} DESTINATION share)
install(FILES config/civicgate.toml DESTINATION share/civicgate)
install(FILES ${PROJECT_BINARY_DIR}/civicgate.1 DESTINATION share/man/man1)
install(FILES ${PROJECT_BINARY_DIR}/civicgate.bash DESTINATION share/bash-completion/completions RENAME civicgate)
install(FILES README.md LICENSE NOTICE DESTINATION share/doc/civicgate)
install(DIRECTORY docs DESTINATION share/doc/civicgate USE_SOURCE_PERMISSIONS)
foreach(package libjs-leaflet libcli11-dev libfmt-dev libspdlog-dev libtomlplusplus-dev nlohmann-json3-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright licence)
  install(FILES ${licence} DESTINATION share/doc/civicgate/licences RENAME ${package} OPTIONAL)
endforeach()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME engine)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Civicgate)
set_target_properties(civicgate_engine PROPERTIES EXPORT_NAME engine)
install(TARGETS civicgate_engine EXPORT CivicgateTargets)
install(DIRECTORY engine DESTINATION include/civicgate FILES_MATCHING PATTERN *.hpp PATTERN web EXCLUDE)
install(EXPORT CivicgateTargets NAMESPACE Civicgate:: DESTINATION ${package_folder})
configure_package_config_file(cmake/CivicgateConfig.cmake.in CivicgateConfig.cmake INSTALL_DESTINATION ${package_folder}
  PATH_VARS CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(CivicgateConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/CivicgateConfig.cmake ${PROJECT_BINARY_DIR}/CivicgateConfigVersion.cmake DESTINATION ${package_folder})

# Only the Debian package has these, since their places are fixed.
install(FILES deploy/debian/civicgate.service DESTINATION /lib/systemd/system COMPONENT service EXCLUDE_FROM_ALL)
install(FILES config/civicgate.toml DESTINATION /etc/civicgate COMPONENT service EXCLUDE_FROM_ALL)
install(FILES NOTICE DESTINATION share/doc/civicgate RENAME copyright COMPONENT service EXCLUDE_FROM_ALL)

set(CPACK_PACKAGE_CONTACT "The Civicgate project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "validator of municipal map data for 9-1-1 dispatch")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Takes roads, addresses and landmarks over HTTP, checks them, and mails the result.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_ALL program service)
set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "adduser, ca-certificates")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "postgresql-15, postgresql-15-postgis-3")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA deploy/debian/conffiles deploy/debian/post* deploy/debian/pre*)
include(CPack)
