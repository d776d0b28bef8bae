add_library(polyad_commands OBJECT memory.cpp)
polyad_sources(polyad_commands commands common)
target_include_directories(polyad_commands PUBLIC .)
target_compile_definitions(polyad_commands PRIVATE POLYAD_VERSION="${PROJECT_VERSION}")
target_link_libraries(polyad_commands PUBLIC polyad_options PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# The commands only parse, call the library and print, and CLI11 takes long to optimise.
target_compile_options(polyad_commands PRIVATE $<$<CONFIG:Release>:-O1>)
polyad_read(../package/polyad.1.in man_template)
polyad_embed(polyad_commands polyad.1 "${man_template}")

add_executable(polyad_cli main.cpp)
set_target_properties(polyad_cli PROPERTIES OUTPUT_NAME polyad)
target_link_libraries(polyad_cli PRIVATE polyad_commands)
if(POLYAD_INSTALL AND NOT POLYAD_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET polyad_cli POST_BUILD COMMAND polyad_cli --man > ${PROJECT_BINARY_DIR}/polyad.1
    BYPRODUCTS ${PROJECT_BINARY_DIR}/polyad.1)
endif()

if(TARGET polyad_ranks)
  add_executable(polyad_mpi ../mpi/main.cpp)
  set_target_properties(polyad_mpi PROPERTIES OUTPUT_NAME polyad-mpi)
  target_link_libraries(polyad_mpi PRIVATE polyad_commands polyad_ranks)
endif()
