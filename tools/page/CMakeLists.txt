# Makes one text of the page's files, as `page`. The modules become one, so their top-level names must differ.
file(GLOB modules CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.js)
list(FILTER modules EXCLUDE REGEX "/main.js$")
set(script "")
foreach(module IN LISTS modules ITEMS ${CMAKE_CURRENT_LIST_DIR}/main.js)
  polyad_read(${module} text)
  string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
  string(APPEND script "${text}")
endforeach()
polyad_read(style.css style)
polyad_read(page.html page)
string(CONFIGURE "${page}" page @ONLY)

add_library(polyad_page STATIC)
polyad_sources(polyad_page writer)
polyad_embed(polyad_page page.html "${page}")
# The page is longer than the 64 KiB that the standard promises for a string literal.
target_compile_options(polyad_page PRIVATE -Wno-overlength-strings)
set_target_properties(polyad_page PROPERTIES EXPORT_NAME page)
target_include_directories(polyad_page PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE ..)
target_link_libraries(polyad_page PUBLIC polyad_parallel
  PRIVATE $<BUILD_INTERFACE:polyad_text> $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> fmt::fmt)
