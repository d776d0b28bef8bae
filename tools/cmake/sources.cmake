# The files of one folder compile as one, in about a third of the time, so their private names must differ.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

# Gives a target every .cpp file under these folders. Those of MPI have a target of their own.
function(polyad_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
    list(FILTER files EXCLUDE REGEX /mpi/)
    target_sources(${target} PRIVATE ${files})
    foreach(file IN LISTS files)
      cmake_path(GET file PARENT_PATH group)
      string(MAKE_C_IDENTIFIER ${group} group)
      set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# The same for every subfolder of the current one, but for those that are named.
function(polyad_sources_except target)
  file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
  list(REMOVE_ITEM folders CMakeLists.txt ${ARGN})
  polyad_sources(${target} ${folders})
endfunction()

# Parses these headers, and the usual ones, once for a whole target. A build file by file still shows a missing #include.
function(polyad_precompile target)
  if(CMAKE_UNITY_BUILD)
    target_precompile_headers(${target} PRIVATE <algorithm> <atomic> <chrono> <cmath> <filesystem> <functional> <map>
      <memory> <mutex> <numeric> <optional> <ranges> <span> <string> <thread> <variant> <vector> <fmt/ranges.h> ${ARGN})
  endif()
endfunction()

# Compiles these files with one more option, which precompiled headers would lack.
function(polyad_compile_with option)
  set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS ${option} SKIP_PRECOMPILE_HEADERS ON)
endfunction()

# Lets a target's sources include this text as a string literal, by the name of `file` and `.inc`.
function(polyad_embed target file text)
  file(CONFIGURE OUTPUT ${file}.inc CONTENT [[R"embedded(@text@)embedded"]] @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

# As file(READ), and configures again when the file changes.
macro(polyad_read file variable)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} ${variable})
endmacro()
