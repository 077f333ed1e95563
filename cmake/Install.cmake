include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS dikin)
install(FILES resources/dikin.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES resources/dikin.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES resources/dikin-mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME dikin.xml)
install(FILES resources/dikin.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/dikin)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/dikin)

# The library's promise covers these headers and no others.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Dikin)
install(TARGETS dikin_core EXPORT DikinTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES core/api/dikin.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/dikin)
install(EXPORT DikinTargets NAMESPACE Dikin:: DESTINATION ${package_folder})
write_basic_package_version_file(DikinConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/DikinConfig.cmake ${PROJECT_BINARY_DIR}/DikinConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME dikin)
set(CPACK_PACKAGE_CONTACT "The Dikin maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Shows the central path, Newton steps, the Dikin ellipsoid and geodesics
of a small optimisation problem, for teaching.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so the scan of libraries misses them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, fonts-stix")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libglpk-dev, libgmp-dev, libsuitesparse-dev")
include(CPack)
