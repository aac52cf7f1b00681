file(GLOB built_in CONFIGURE_DEPENDS report/*.css web/page/* ../config/gearqc.yaml)
gearqc_embed_text(${CMAKE_CURRENT_BINARY_DIR}/built_in_files.inc ${built_in})

# Each folder is a library. The arguments after its name go to target_link_libraries.
function(gearqc_add_layer folder)
  add_library(gearqc_${folder} STATIC)
  gearqc_add_folders(gearqc_${folder} ${folder})
  target_include_directories(gearqc_${folder} PUBLIC .)
  target_link_libraries(gearqc_${folder} ${ARGN})
endfunction()

gearqc_add_layer(common
  PUBLIC gearqc_drivers fmt::fmt Threads::Threads PRIVATE Boost::headers spdlog::spdlog)
target_include_directories(gearqc_common PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(gearqc_common PRIVATE GEARQC_VERSION="${PROJECT_VERSION}")
gearqc_add_layer(phrases PUBLIC gearqc_common)
gearqc_add_layer(socket PUBLIC gearqc_common)
gearqc_add_layer(config PUBLIC gearqc_phrases PRIVATE yaml-cpp)
gearqc_add_layer(record PUBLIC gearqc_config)
gearqc_add_layer(spc PUBLIC gearqc_record)
gearqc_add_layer(station PUBLIC gearqc_spc)
gearqc_add_layer(gauges PUBLIC gearqc_station)
gearqc_add_layer(report PUBLIC gearqc_spc)
gearqc_add_layer(codec PUBLIC gearqc_station nlohmann_json::nlohmann_json)
gearqc_add_layer(journal PUBLIC gearqc_codec PRIVATE SQLite::SQLite3 ZLIB::ZLIB)
gearqc_add_layer(delivery PUBLIC gearqc_journal PRIVATE PahoMqttCpp::paho-mqttpp3)
gearqc_add_layer(web PUBLIC gearqc_journal gearqc_report PRIVATE Boost::headers)
gearqc_add_layer(service
  PUBLIC gearqc_delivery gearqc_gauges gearqc_socket gearqc_web PRIVATE PkgConfig::systemd)

add_executable(gearqcd main.cpp)
target_link_libraries(gearqcd PRIVATE gearqc_service CLI11::CLI11)
