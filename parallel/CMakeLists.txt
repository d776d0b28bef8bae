add_library(polyad STATIC)
polyad_sources_except(polyad include mpi)
polyad_sources(polyad ../tools/study)
polyad_precompile(polyad <tbb/parallel_for.h> <tbb/parallel_sort.h> <tbb/task_arena.h>)
polyad_read(../tools/study/plots/figure.gp script)
polyad_embed(polyad figure.gp "${script}")
include(../tools/page/page.cmake)
polyad_embed(polyad page.html "${page}")
# The page is longer than the 64 KiB that the standard promises for a string literal.
target_compile_options(polyad PRIVATE -Wno-overlength-strings)
if(POLYAD_SANITIZE MATCHES undefined)
  # oneTBB's flow graph casts each task down after destroying it, only to free it by its size.
  polyad_compile_with(-fno-sanitize=vptr graph/slice_graph.cpp)
endif()
add_library(polyad::polyad ALIAS polyad)
target_include_directories(polyad
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/tools/study/include>
  PRIVATE . ../tools)
target_link_libraries(polyad PUBLIC polyad_core PRIVATE
  $<BUILD_INTERFACE:polyad_core_internals> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> TBB::tbb)

# All private headers, for tests and benchmarks.
add_library(polyad_internals INTERFACE)
target_include_directories(polyad_internals INTERFACE . ../tools)
target_link_libraries(polyad_internals INTERFACE polyad polyad_core_internals TBB::tbb)

if(POLYAD_BUILD_COMMAND AND POLYAD_WITH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
  if(MPI_FOUND)
    add_library(polyad_ranks STATIC)
    polyad_sources(polyad_ranks mpi)
    target_include_directories(polyad_ranks PUBLIC mpi/include)
    target_link_libraries(polyad_ranks PUBLIC polyad::polyad PRIVATE polyad_internals MPI::MPI_CXX)
  endif()
endif()
