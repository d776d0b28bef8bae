# The rules for `cmake --install`, and for the Debian package that CPack makes of them.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/polyad)
install(TARGETS polyad polyad_core polyad_parallel polyad_page polyad_study EXPORT polyadTargets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/include/polyad parallel/include/polyad tools/page/include/polyad tools/study/include/polyad
  tools/package/include/polyad TYPE INCLUDE)
install(EXPORT polyadTargets NAMESPACE polyad:: DESTINATION ${package_folder})
write_basic_package_version_file(polyadConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES tools/package/polyadConfig.cmake ${PROJECT_BINARY_DIR}/polyadConfigVersion.cmake
  DESTINATION ${package_folder})

if(POLYAD_BUILD_COMMAND)
  install(TARGETS polyad_cli)
  if(TARGET polyad_mpi)
    install(TARGETS polyad_mpi COMPONENT mpi)
  endif()
  install(DIRECTORY tools/slurm DESTINATION ${CMAKE_INSTALL_DATADIR}/polyad)
  # The command writes its own man page, unless it is built for another CPU or with a sanitizer.
  install(FILES ${PROJECT_BINARY_DIR}/polyad.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
  install(FILES tools/package/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
    RENAME polyad)
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs TYPE DOC)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The polyad developers")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_PACKAGE_DESCRIPTION "A parallel engine for the concepts and the introducer concepts of n-contexts,
with its C++ library.")
  set(CPACK_STRIP_FILES ON)
  # polyad-mpi has to be built for the MPI of its cluster, and would make the package depend on this machine's.
  set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} polyad Unspecified /)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  # The command's dependencies are read from its binary. Those of the library are only recommended.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "coinor-libcbc-dev, gnuplot-nox | gnuplot, graphviz, libabsl-dev, libboost-filesystem-dev, libboost-iostreams-dev, libfmt-dev, liblzma-dev, libpugixml-dev, libtbb-dev, libutf8proc-dev, libzstd-dev, pkg-config, python3-openpyxl, zlib1g-dev")
  include(CPack)
endif()
