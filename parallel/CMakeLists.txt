add_library(polyad_parallel STATIC)
polyad_sources_except(polyad_parallel include)
polyad_precompile(polyad_parallel <tbb/parallel_for.h> <tbb/parallel_sort.h> <tbb/task_arena.h>)
if(POLYAD_SANITIZE MATCHES undefined)
  # oneTBB's flow graph casts each task down after destroying it, only to free it by its size.
  polyad_compile_with(-fno-sanitize=vptr graph/slice_graph.cpp)
endif()
set_target_properties(polyad_parallel PROPERTIES EXPORT_NAME parallel)
target_include_directories(polyad_parallel PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE .)
target_link_libraries(polyad_parallel PUBLIC polyad_core PRIVATE
  $<BUILD_INTERFACE:polyad_core_internals> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  PkgConfig::polyad_c_libraries TBB::tbb)

# The private headers of both libraries, for the other parts of this project.
add_library(polyad_internals INTERFACE)
target_include_directories(polyad_internals INTERFACE .)
target_link_libraries(polyad_internals INTERFACE polyad_parallel polyad_core_internals)

if(POLYAD_BUILD_COMMAND AND POLYAD_WITH_MPI)
  add_subdirectory(jobs/mpi)
endif()
