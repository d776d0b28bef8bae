add_library(polyad_options STATIC kinds.cpp option.cpp tables.cpp)
target_include_directories(polyad_options PUBLIC ..)
# The tables are built once for a call, and take long to optimise.
target_compile_options(polyad_options PRIVATE $<$<CONFIG:Release>:-O1>)
# The clients of the library see no private header but that of the text helpers.
target_link_libraries(polyad_options PUBLIC polyad::polyad polyad_text PRIVATE Boost::headers fmt::fmt)
