add_library(polyad_commands OBJECT memory.cpp)
polyad_sources(polyad_commands commands common)
target_include_directories(polyad_commands PUBLIC .)
target_compile_definitions(polyad_commands PRIVATE POLYAD_VERSION="${PROJECT_VERSION}")
# These targets show no private header but that of the text helpers.
target_link_libraries(polyad_commands PUBLIC polyad::polyad polyad_text
  PRIVATE Boost::headers CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# CLI11 runs once, and takes long to optimise.
polyad_compile_with(-O1 common/arguments.cpp)

add_executable(polyad_cli main.cpp)
set_target_properties(polyad_cli PROPERTIES OUTPUT_NAME polyad)
target_link_libraries(polyad_cli PRIVATE polyad_commands)

if(TARGET polyad_ranks)
  add_executable(polyad_mpi ../mpi/main.cpp)
  set_target_properties(polyad_mpi PROPERTIES OUTPUT_NAME polyad-mpi)
  target_link_libraries(polyad_mpi PRIVATE polyad_commands polyad_ranks)
endif()
