find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)

add_library(dikin_core STATIC)
dikin_sources(dikin_core model io linear barrier method prepare geometry study)
target_include_directories(dikin_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(dikin_core SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(dikin_core PUBLIC Eigen3::Eigen PRIVATE ${GLPK_LIBRARY})
