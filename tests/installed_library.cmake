# Installs the project, then builds and runs the program in docs/library.md against the installed package.
set(folder ${BUILD}/installed)
file(REMOVE_RECURSE ${folder})
file(READ ${SOURCE}/docs/library.md page)
string(REGEX MATCH "```cpp\n([^`]*)```" found "${page}")
file(WRITE ${folder}/use/main.cpp "${CMAKE_MATCH_1}")
string(REGEX MATCH "```cmake\n([^`]*)```" found "${page}")
file(WRITE ${folder}/use/CMakeLists.txt "${CMAKE_MATCH_1}")

execute_process(COMMAND ${CMAKE_COMMAND} --install ${BUILD} --prefix ${folder} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${CMAKE_COMMAND} -S ${folder}/use -B ${folder}/use/build -DCMAKE_PREFIX_PATH=${folder}
                        -G ${GENERATOR}
                COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${CMAKE_COMMAND} --build ${folder}/use/build COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${folder}/use/build/example OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
if(NOT output STREQUAL "optimal: 36\nx = 2\ny = 6\n")
  message(FATAL_ERROR "The program printed:\n${output}")
endif()
