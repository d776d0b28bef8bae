add_library(polyad_core STATIC)
polyad_sources_except(polyad_core include)
polyad_precompile(polyad_core)
# The loops of these files are too short to repay the set-up of automatic vector code.
polyad_compile_with(-fno-tree-vectorize context/tuple_store.cpp index/dense_fibres.cpp index/index.cpp index/lines.cpp
  index/sparse_fibres.cpp results/record_packer.cpp)
# Each of these compiles all the kernels, for one kind of CPU, and their vectors are all written out.
file(GLOB cpus RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} kernels/cpus/*.cpp)
polyad_compile_with(-fno-tree-vectorize ${cpus})
# RapidJSON 1.1 adds to a null pointer to see whether its stack has room, and never follows it.
polyad_compile_with(-fno-sanitize=pointer-overflow read/source/json_walk.cpp)
polyad_read(read/source/workbook.py script)
polyad_embed(polyad_core workbook.py "${script}")
set_target_properties(polyad_core PROPERTIES EXPORT_NAME core)
target_compile_features(polyad_core PUBLIC cxx_std_20)
target_include_directories(polyad_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE .)
target_include_directories(polyad_core SYSTEM PRIVATE ${POLYAD_XXHASH_INCLUDE_DIR} ${POLYAD_RAPIDJSON_INCLUDE_DIR})
# Libraries of headers alone are not needed once polyad is installed.
target_link_libraries(polyad_core PRIVATE
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
  Boost::filesystem Boost::iostreams fmt::fmt PkgConfig::polyad_c_libraries pugixml::pugixml absl::flat_hash_set TBB::tbb
)

# The private headers, for the other parts of this project.
add_library(polyad_core_internals INTERFACE)
target_include_directories(polyad_core_internals INTERFACE .)
target_include_directories(polyad_core_internals SYSTEM INTERFACE ${POLYAD_XXHASH_INCLUDE_DIR} ${POLYAD_RAPIDJSON_INCLUDE_DIR})
target_link_libraries(polyad_core_internals INTERFACE polyad_core Boost::headers fmt::fmt TBB::tbb)

# The one private header that the command and the module may include.
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/text/support)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/support/text.hpp ${CMAKE_CURRENT_BINARY_DIR}/text/support/text.hpp SYMBOLIC)
add_library(polyad_text INTERFACE)
target_include_directories(polyad_text INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/text)
