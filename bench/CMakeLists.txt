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
target_link_libraries(bench_tables PRIVATE absl::flat_hash_map absl::flat_hash_set)

add_executable(bench_simulation simulation/main.cpp simulation/schedule.cpp)
target_link_libraries(bench_simulation PRIVATE polyad_workloads)
add_test(NAME bench_simulation COMMAND bench_simulation dense-3 one-slice)

# These programs stand for the command, so they ask for huge pages too.
add_library(polyad_huge_pages OBJECT ../tools/cli/memory.cpp)
foreach(name simulation sorts tables)
  target_link_libraries(bench_${name} PRIVATE polyad_huge_pages)
endforeach()

# allocator.py needs the command without its allocator hook.
if(POLYAD_BUILD_COMMAND)
  add_executable(bench_plain_malloc ../tools/cli/main.cpp
    "$<FILTER:$<TARGET_OBJECTS:polyad_commands>,EXCLUDE,/memory\\.cpp\\.o$>")
  target_include_directories(bench_plain_malloc PRIVATE ../tools/cli)
  target_link_libraries(bench_plain_malloc PRIVATE $<TARGET_PROPERTY:polyad_commands,LINK_LIBRARIES>)
endif()
