add_subdirectory(page)
add_subdirectory(study)

# Programs link this target, which is the whole library.
add_library(polyad INTERFACE)
add_library(polyad::polyad ALIAS polyad)
target_include_directories(polyad INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/package/include>)
target_link_libraries(polyad INTERFACE polyad_page polyad_study polyad_parallel)

if(POLYAD_BUILD_COMMAND OR POLYAD_BUILD_PYTHON)
  add_subdirectory(options)
endif()
if(POLYAD_BUILD_COMMAND)
  add_subdirectory(cli)
endif()
if(POLYAD_BUILD_PYTHON)
  add_subdirectory(python)
endif()
