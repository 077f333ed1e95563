cmake_minimum_required(VERSION 3.25)
project(Dikin VERSION 0.3.0 DESCRIPTION "Interior point methods, made visible" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(GTest QUIET)
option(BUILD_TESTING "Build the tests" ${GTest_FOUND})

set(DIKIN_UNITY ON CACHE STRING "What is compiled as one unit: several folders (ON), each folder (FOLDERS) or each file (OFF)")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(cmake/Targets.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg PrintSupport)
find_package(QCustomPlot MODULE REQUIRED)

# Where the fonts and the libraries' notices go, from the folder above the program's.
if(APPLE)
  set(dikin_data_folder Resources)
else()
  set(dikin_data_folder share/dikin)
endif()

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
include(cmake/Install.cmake)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
