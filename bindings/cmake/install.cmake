# The libraries, the headers, the bundled models, and what find_package and pkg-config read.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(TEBAK_INSTALL "Make rules to install Tebak" ${is_top_level})
if(NOT TEBAK_INSTALL)
  return()
endif()

install(TARGETS ${libraries} EXPORT tebak)
install(FILES include/tebak.h include/tebak.hpp TYPE INCLUDE)
# The language packs are under another licence, and are left to the user.
file(GLOB models models/*.tbk models/NOTICE-*)
install(FILES ${models} DESTINATION "${CMAKE_INSTALL_DATADIR}/tebak")

include(CMakePackageConfigHelpers)
set(package "${CMAKE_INSTALL_LIBDIR}/cmake/tebak")
write_basic_package_version_file(tebak-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT tebak NAMESPACE tebak:: FILE tebak-config.cmake DESTINATION "${package}")
install(FILES "${PROJECT_BINARY_DIR}/tebak-config-version.cmake" DESTINATION "${package}")

# Paths count from the file itself, so that it holds under any prefix.
file(RELATIVE_PATH includes "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(bindings/cmake/tebak.pc.in tebak.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/tebak.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
