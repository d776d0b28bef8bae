find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising GoogleTest's macros takes far longer than it saves.
add_compile_options($<$<NOT:$<CONFIG:Debug>>:-Og>)
include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(POLYAD_SOURCE_DIR="${PROJECT_SOURCE_DIR}" POLYAD_BINARY_DIR="$<TARGET_FILE_DIR:polyad_cli>")

add_executable(polyad_tests ../bench/simulation/schedule.cpp ../tools/cli/common/progress_text.cpp)
polyad_sources_except(polyad_tests debug fuzz package samples)
polyad_precompile(polyad_tests <gmock/gmock.h>)
target_include_directories(polyad_tests PRIVATE ../tools ../tools/cli)
target_link_libraries(polyad_tests PRIVATE polyad::polyad polyad_internals nlohmann_json::nlohmann_json GTest::gmock_main)

add_executable(blocks ../docs/examples/library/main.cpp)
target_link_libraries(blocks PRIVATE polyad::polyad)

add_dependencies(polyad_tests polyad_cli blocks)
gtest_discover_tests(polyad_tests DISCOVERY_MODE PRE_TEST)

if(POLYAD_BUILD_PYTHON)
  foreach(suite page python)
    add_test(NAME pytest_${suite} COMMAND Python::Interpreter -m pytest ${CMAKE_CURRENT_SOURCE_DIR}/tools/${suite})
    # The cost starts them first, since they take longest.
    set_tests_properties(pytest_${suite} PROPERTIES COST 100 ENVIRONMENT_MODIFICATION
      "PATH=path_list_prepend:${PROJECT_BINARY_DIR};PYTHONPATH=set:${PROJECT_BINARY_DIR}/python")
  endforeach()
endif()
