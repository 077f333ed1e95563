# On Windows and macOS, installing also gathers Qt, the other libraries and the fonts beside the program.
set(DIKIN_FONT_FOLDER "" CACHE PATH "A folder with the STIX fonts, which are then installed with the program")

if(APPLE)
  set(data_folder dikin.app/Contents/${dikin_data_folder})
  set(CPACK_GENERATOR DragNDrop)
else()
  set(data_folder ${dikin_data_folder})
  set(CPACK_GENERATOR ZIP)
  # This has vcpkg copy its libraries too.
  if(COMMAND x_vcpkg_install_local_dependencies)
    x_vcpkg_install_local_dependencies(TARGETS dikin DESTINATION ${CMAKE_INSTALL_BINDIR})
  endif()
endif()

if(DIKIN_FONT_FOLDER)
  install(DIRECTORY ${DIKIN_FONT_FOLDER}/ DESTINATION ${data_folder}/fonts)
endif()

if(VCPKG_INSTALLED_DIR)
  file(GLOB notices ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET}/share/*/copyright)
  foreach(notice IN LISTS notices)
    cmake_path(GET notice PARENT_PATH port)
    cmake_path(GET port FILENAME port)
    install(FILES ${notice} DESTINATION ${data_folder}/notices RENAME ${port}.txt)
  endforeach()
endif()

# Qt 6.5 renamed the argument that receives the script's path.
if(Qt6_VERSION VERSION_LESS 6.5)
  qt_generate_deploy_app_script(TARGET dikin FILENAME_VARIABLE deploy_script)
else()
  qt_generate_deploy_app_script(TARGET dikin OUTPUT_SCRIPT deploy_script)
endif()
install(SCRIPT ${deploy_script})
