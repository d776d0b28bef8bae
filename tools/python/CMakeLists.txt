pybind11_add_module(polyad_python MODULE NO_EXTRAS)
polyad_sources(polyad_python binding)
set_target_properties(polyad_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/python/polyad INSTALL_RPATH_USE_LINK_PATH ON)
target_compile_definitions(polyad_python PRIVATE POLYAD_VERSION="${PROJECT_VERSION}")
# pybind11 takes long to optimise, and the work is done in the library.
target_compile_options(polyad_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(polyad_python PRIVATE polyad_options TBB::tbb)
target_link_options(polyad_python PRIVATE LINKER:--exclude-libs,ALL)

if(SKBUILD)
  install(TARGETS polyad_python DESTINATION polyad)
else()
  # With these links, build/python can go on the PYTHONPATH.
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} polyad/*.py polyad/*.pyi)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/python/polyad)
  foreach(file IN LISTS files)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${PROJECT_BINARY_DIR}/python/${file} SYMBOLIC)
  endforeach()
endif()
