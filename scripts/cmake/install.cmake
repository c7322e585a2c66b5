# What cmake --install puts in place. Every file finds the others by relative paths, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS agnesi)
install(TARGETS agnesi_shared EXPORT agnesi INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/agnesi TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/agnesi)
install(EXPORT agnesi NAMESPACE agnesi:: FILE agnesiConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(agnesiConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/agnesiConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH includes_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(scripts/cmake/agnesi.pc.in agnesi.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/agnesi.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(NOT CMAKE_CROSSCOMPILING AND NOT AGNESI_SANITIZE)
  add_custom_command(OUTPUT agnesi.1 DEPENDS agnesi scripts/cmake/manual.cmake
                     COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:agnesi> -DOUTPUT=agnesi.1
                             -P ${PROJECT_SOURCE_DIR}/scripts/cmake/manual.cmake)
  add_custom_target(agnesi_manual ALL DEPENDS agnesi.1)
  install(FILES ${PROJECT_BINARY_DIR}/agnesi.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
install(FILES cli/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME agnesi)
install(DIRECTORY docs examples TYPE DOC OPTIONAL)
install(FILES README.md TYPE DOC OPTIONAL)
install(CODE "set(docs [[${CMAKE_INSTALL_DOCDIR}]])")
install(SCRIPT scripts/cmake/links.cmake)
install(FILES LICENSE TYPE DOC RENAME copyright)
