find_package(benchmark REQUIRED)

add_library(polyad_workloads STATIC workloads.cpp)
target_include_directories(polyad_workloads PUBLIC .. ../tools)
target_link_libraries(polyad_workloads PUBLIC polyad::polyad polyad_internals)

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM programs workloads.cpp)
foreach(program IN LISTS programs)
  cmake_path(GET program STEM name)
  add_executable(bench_${name} ${program})
  target_link_libraries(bench_${name} PRIVATE polyad_workloads benchmark::benchmark_main)
  # The test runs one iteration of each benchmark, which verifies its result. None is judged by its time.
  add_test(NAME bench_${name} COMMAND bench_${name} --benchmark_min_time=0)
endforeach()

# The simulation stands for the command, so it asks for huge pages too.
add_executable(bench_simulation simulation/main.cpp simulation/schedule.cpp ../tools/cli/memory.cpp)
set_source_files_properties(../tools/cli/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(bench_simulation PRIVATE polyad_workloads)
add_test(NAME bench_simulation COMMAND bench_simulation dense-3 one-slice)
