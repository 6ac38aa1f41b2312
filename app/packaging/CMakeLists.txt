# What `cmake --install` puts where, and the Debian package that CPack makes of it.
set(root ${PROJECT_SOURCE_DIR})
include(GNUInstallDirs)
set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/noiseloom)

install(TARGETS noiseloom)
install(FILES ${root}/README.md ${root}/LICENSE ${root}/LICENSE.MIT-0 DESTINATION ${documents})
install(DIRECTORY ${root}/docs DESTINATION ${documents})
# The program carries its own copies. These are for the manual's links.
install(DIRECTORY ${root}/resources/examples ${root}/resources/gallery ${root}/resources/materials
        DESTINATION ${documents}/resources)

if(WIN32)
    target_sources(noiseloom PRIVATE noiseloom.manifest)
    return()
endif()

set(man_page ${CMAKE_CURRENT_BINARY_DIR}/noiseloom.1)
install(CODE "execute_process(COMMAND \"$<TARGET_FILE:noiseloom>\" --man OUTPUT_FILE \"${man_page}\"
                              COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(APPLE)
    return()
endif()

set(icons ${CMAKE_INSTALL_DATADIR}/icons/hicolor)
install(FILES noiseloom.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES noiseloom.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES noiseloom-48.png DESTINATION ${icons}/48x48/apps RENAME noiseloom.png)
install(FILES ${root}/resources/theme/noiseloom.png DESTINATION ${icons}/256x256/apps)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Noiseloom project <packages@noiseloom.invalid>"
    CACHE STRING "The name and address of whoever hands the package out")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "node-based editor for procedural textures")
set(CPACK_PACKAGE_DESCRIPTION
    "Noiseloom wires noises, patterns, shapes, formulas and ramps into materials,
shows them lit, and exports them as shaders or bakes them to textures. Its
compiler filters each graph by itself, so that distant detail does not shimmer.
The command line works with no display.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, which dpkg-shlibdeps cannot see. Qt's xcb and JPEG plugins come with libqt6gui6.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libegl-mesa0, libgl1, libgl1-mesa-dri, qt6-image-formats-plugins")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS qt6-wayland)
include(CPack)
