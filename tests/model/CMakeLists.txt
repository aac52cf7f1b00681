add_executable(model_test)
gearqc_add_folders(model_test .)
target_include_directories(model_test PRIVATE ..)
target_link_libraries(model_test
  PRIVATE gearqc_service GTest::gtest_main SQLite::SQLite3 spdlog::spdlog)
gtest_discover_tests(model_test)
