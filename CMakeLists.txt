cmake_minimum_required(VERSION 3.25)
project(gearqc VERSION 0.1.0 LANGUAGES CXX)

option(GEARQC_PROGRAMS "Build the daemon and the command, beside the library" ON)
option(GEARQC_TESTS "Build the tests" OFF)
set(GEARQC_SANITIZE "" CACHE STRING "For -fsanitize=, such as address,undefined")
option(GEARQC_WERROR "Treat the compiler's warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Stopping is better than a verdict computed from an index out of range.
add_compile_definitions(_GLIBCXX_ASSERTIONS)
# Designated initialisers leave fields at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wpedantic -Wno-missing-field-initializers)
if(GEARQC_WERROR)
  add_compile_options(-Werror)
endif()

if(GEARQC_SANITIZE)
  add_compile_options(-fsanitize=${GEARQC_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${GEARQC_SANITIZE})
  # GCC would warn of each fence in Asio.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)
endif()

include(cmake/AddFolders.cmake)
include(cmake/EmbedText.cmake)

# Each layer sees only the headers of the layers before it.
add_subdirectory(metrology)
if(GEARQC_PROGRAMS)
  include(cmake/Dependencies.cmake)
  add_subdirectory(drivers)
  add_subdirectory(daemon)
  add_subdirectory(tools)
endif()
include(cmake/Install.cmake)

if(GEARQC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
