# What the commands share. The unit tests link it too.
add_library(gearqc_tools STATIC)
gearqc_add_folders(gearqc_tools
  calculator client detection exports json reading_table simulator terminal)
target_include_directories(gearqc_tools PUBLIC .)
target_link_libraries(gearqc_tools PUBLIC gearqc_journal gearqc_report gearqc_socket)

add_executable(gearqc main.cpp)
gearqc_add_folders(gearqc command_line commands)
set_source_files_properties(main.cpp PROPERTIES UNITY_GROUP UnifiedSource_commands)
target_link_libraries(gearqc PRIVATE gearqc_tools CLI11::CLI11)
