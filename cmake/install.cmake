include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/quadrille)
install(TARGETS quadrille EXPORT quadrille INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/quadrille TYPE INCLUDE)
install(EXPORT quadrille NAMESPACE quadrille:: FILE quadrille-targets.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(quadrille-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/quadrille-config.cmake cmake/Findnauty.cmake cmake/prefer_conda.cmake
              ${PROJECT_BINARY_DIR}/quadrille-config-version.cmake
        DESTINATION ${package_folder})
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs examples paper TYPE DOC)

if(QUADRILLE_PROGRAMS)
  install(TARGETS quadrille_cli quartet_dist)
  install(FILES ${quadrille_drop_in_links} TYPE BIN)
  install(FILES ${PROJECT_BINARY_DIR}/quadrille.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/quadrille.bash RENAME quadrille
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  # The program looks for these beside its own folder.
  install(DIRECTORY scripts/plot DESTINATION share/quadrille USE_SOURCE_PERMISSIONS
          PATTERN __pycache__ EXCLUDE)
  if(TARGET mpi_link)
    install(TARGETS mpi_link DESTINATION lib/quadrille)
  endif()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The quadrille maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Exact quartet and triplet distances between phylogenetic trees, and exact
4-cycle counts of graphs: the program, the C++ library and tqDist drop-ins.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Linking the library needs the first five; plotting needs the rest.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libnauty2-dev, libutf8proc-dev, zlib1g-dev, pkgconf, \
python3-matplotlib, python3-numpy, python3-scipy")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin")
include(CPack)
