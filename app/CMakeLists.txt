add_executable(dikin)
dikin_sources(dikin ${CMAKE_CURRENT_SOURCE_DIR})
dikin_optimise_lightly(dikin app)
target_compile_definitions(dikin PRIVATE DIKIN_VERSION="${PROJECT_VERSION}" DIKIN_FONTS="../${dikin_data_folder}/fonts")
target_link_libraries(dikin PRIVATE dikin_ui)

if(WIN32)
  enable_language(RC)
  target_sources(dikin PRIVATE ${PROJECT_SOURCE_DIR}/resources/dikin.rc)
  target_link_options(dikin PRIVATE $<$<CXX_COMPILER_ID:MSVC>:/MANIFEST:NO>)
  # Its <windows.h> must not reach the other files.
  set_source_files_properties(console.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
set_target_properties(dikin PROPERTIES MACOSX_BUNDLE ON MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION}
                                       MACOSX_BUNDLE_INFO_PLIST ${PROJECT_SOURCE_DIR}/resources/Info.plist.in)
