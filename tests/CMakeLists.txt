find_package(benchmark REQUIRED)
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_executable(unit_tests)
gearqc_add_folders(unit_tests daemon drivers fuzz metrology support)
target_include_directories(unit_tests PRIVATE .)
target_link_libraries(unit_tests PRIVATE gearqc_service gearqc_tools GTest::gmock_main rapidcheck)
target_compile_definitions(unit_tests PRIVATE GEARQC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The tests take far longer to optimise than to run.
target_compile_options(unit_tests PRIVATE -O0)
gtest_discover_tests(unit_tests)

add_subdirectory(model)

add_executable(trace_benchmark benchmarks/trace_benchmark.cpp)
target_link_libraries(trace_benchmark PRIVATE gearqc::metrology benchmark::benchmark)

# A system test builds it against the installed library; here it meets the warnings and the linter.
add_library(library_example OBJECT ../examples/library/span.cpp)
target_link_libraries(library_example PRIVATE gearqc::metrology)

# Only Clang can link it; elsewhere it is compiled, so that it is checked.
add_library(fuzz_entry OBJECT fuzz/entry/entry.cpp)
target_include_directories(fuzz_entry PUBLIC .)
target_link_libraries(fuzz_entry PUBLIC gearqc_tools gearqc_web)
if(GEARQC_SANITIZE MATCHES fuzzer)
  add_executable(fuzzer fuzz/parsers.cpp)
  set_source_files_properties(fuzz/parsers.cpp PROPERTIES
    COMPILE_DEFINITIONS GEARQC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(fuzzer PRIVATE fuzz_entry -fsanitize=fuzzer)
endif()

# Preloaded into the daemon by system tests.
foreach(name fake_uart held_disk killed_at_write slow_connect stepped_clock)
  add_library(${name} MODULE system/${name}.cpp)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  # A sanitiser's own start-up calls the functions that they replace.
  target_compile_options(${name} PRIVATE -fno-sanitize=all)
endforeach()
