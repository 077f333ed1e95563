find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)

function(dikin_test_program target)
  add_executable(${target})
  dikin_sources(${target} ${ARGN})
  if(NOT DIKIN_UNITY)
    target_precompile_headers(${target} PRIVATE <Eigen/Geometry> <gtest/gtest.h>)
  endif()
  target_compile_definitions(${target} PRIVATE DIKIN_SOURCE="${PROJECT_SOURCE_DIR}" DIKIN_PROGRAM="$<TARGET_FILE:dikin>")
endfunction()

dikin_test_program(dikin_core_tests core)
target_link_libraries(dikin_core_tests PRIVATE dikin_core ${GMPXX_LIBRARY} GTest::gtest_main)

dikin_test_program(dikin_ui_tests ui app)
target_link_libraries(dikin_ui_tests PRIVATE dikin_ui Qt6::Svg Qt6::Test Qt6::PrintSupport QCustomPlot::QCustomPlot
                                             GTest::gtest)
add_dependencies(dikin_ui_tests dikin)

dikin_test_program(dikin_monkey monkey)
target_link_libraries(dikin_monkey PRIVATE dikin_ui Qt6::Test)

dikin_test_program(dikin_bench bench)
target_link_libraries(dikin_bench PRIVATE dikin_ui Qt6::Test Qt6::PrintSupport QCustomPlot::QCustomPlot benchmark::benchmark)

if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT MSVC)
  # The tests' own code need not be fast, and takes long to optimise.
  target_compile_options(dikin_core_tests PRIVATE -O1)
  target_compile_options(dikin_ui_tests PRIVATE -O1)
endif()

include(GoogleTest)
gtest_discover_tests(dikin_core_tests DISCOVERY_MODE PRE_TEST)
gtest_discover_tests(dikin_ui_tests DISCOVERY_MODE PRE_TEST)
add_test(NAME Gestures.AtScaleOneAndAHalf COMMAND dikin_ui_tests --gtest_filter=Gestures.*)
set_tests_properties(Gestures.AtScaleOneAndAHalf PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=1.5)
add_test(NAME Library.InstallsAndRunsTheManualsProgram
         COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DBUILD=${PROJECT_BINARY_DIR} -DGENERATOR=${CMAKE_GENERATOR}
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/installed_library.cmake)
