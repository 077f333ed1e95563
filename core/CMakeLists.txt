find_package(Eigen3 REQUIRED NO_MODULE)
# Asking find_package for 3.4 would rule out version 5 too.
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Dikin needs Eigen 3.4 or later, and found ${Eigen3_VERSION}.")
endif()
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_path(KLU_INCLUDE_DIR klu.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(KLU_LIBRARY klu REQUIRED)
find_path(BOOST_INCLUDE_DIR boost/numeric/interval.hpp REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

add_library(dikin_core STATIC)
# A folder may include only from those before it, which scripts/check-includes sees to.
dikin_sources(dikin_core algebra model notation linear barrier metric method methods syntax proof prepare geometry study resolve frontends io edit
              dual report explore theory lesson api)
# The folder of the methods stays by itself, so that a new method is quick to try.
dikin_compile_together(newton algebra linear barrier method)
dikin_compile_together(analysis model proof prepare)
dikin_compile_together(pictures metric geometry study edit dual theory)
dikin_compile_together(reader syntax resolve frontends)
dikin_compile_together(text io report explore lesson api)
dikin_optimise_lightly(dikin_core reader text)
set_target_properties(dikin_core PROPERTIES EXPORT_NAME core)
dikin_precompile_for_small_units(dikin_core <Eigen/Geometry> <algorithm> <functional> <map> <memory> <optional> <set> <span>)
if(NOT MSVC)
  target_compile_options(dikin_core PRIVATE -fno-math-errno)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Unrolls the short loops of the fixed sizes, which -O2 does not.
  target_compile_options(dikin_core PRIVATE -fpeel-loops)
endif()
target_include_directories(dikin_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(dikin_core SYSTEM PRIVATE ${GLPK_INCLUDE_DIR} ${GMP_INCLUDE_DIR} ${BOOST_INCLUDE_DIR}
                                                     ${KLU_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(dikin_core PUBLIC $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:${GLPK_LIBRARY}>
                                        $<BUILD_INTERFACE:${GMP_LIBRARY}> $<BUILD_INTERFACE:${KLU_LIBRARY}>)
