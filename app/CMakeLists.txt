add_executable(dikin)
dikin_sources(dikin ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(dikin PRIVATE DIKIN_VERSION="${PROJECT_VERSION}")
target_link_libraries(dikin PRIVATE dikin_ui)
