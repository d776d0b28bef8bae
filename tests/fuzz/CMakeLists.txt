add_library(polyad_fuzzer OBJECT fuzzer.cpp ../support/round_trip.cpp)
target_include_directories(polyad_fuzzer PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(polyad_fuzzer PUBLIC polyad_core_internals)

foreach(reader IN ITEMS detect tuples table baskets lists cxt tns mtx konect arff fimi peeler rcft slf cex json jsonl ntriples binary)
  add_executable(fuzz_${reader})
  target_link_libraries(fuzz_${reader} PRIVATE polyad_fuzzer)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
endforeach()
