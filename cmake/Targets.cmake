# Eigen and Qt headers dominate the compile time, so each folder of a target can be one translation unit.
function(dikin_sources target)
  set(patterns ${ARGN})
  list(TRANSFORM patterns APPEND "/*.cpp")
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  target_sources(${target} PRIVATE ${sources})
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${DIKIN_UNITY} UNITY_BUILD_MODE GROUP)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Designated initialisers leave members to their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  endif()
  if(MSVC)
    # The sources hold Greek letters, and a unit has more sections than an object file usually may.
    target_compile_options(${target} PRIVATE /utf-8 /bigobj /permissive- /Zc:preprocessor)
  endif()
  if(MINGW)
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
  endif()
  if(WIN32)
    target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # It takes every file of a unity build for a header.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
    # GCC spends a seventh of its time in collecting its own garbage, unless it may take a gigabyte first.
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1000000)
  endif()
endfunction()

# Most of the compiler's time goes to instantiating templates, which it does once in each translation unit.
# Folders that use the same templates therefore share a unit, unless DIKIN_UNITY is FOLDERS.
function(dikin_compile_together unit)
  if(DIKIN_UNITY STREQUAL "FOLDERS")
    return()
  endif()
  set(patterns ${ARGN})
  list(TRANSFORM patterns APPEND "/*.cpp")
  file(GLOB sources ${patterns})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${unit})
endfunction()

# A few large units read these headers in less time than it takes to precompile them.
function(dikin_precompile_for_small_units target)
  if(NOT DIKIN_UNITY STREQUAL "ON")
    target_precompile_headers(${target} PRIVATE ${ARGN})
  endif()
endfunction()

# These units neither iterate nor paint, so they gain little from the time that full optimisation takes to compile.
# That cannot be combined with a precompiled header, which brings its own level of optimisation.
function(dikin_optimise_lightly target)
  if(NOT DIKIN_UNITY STREQUAL "ON" OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    return()
  endif()
  foreach(unit IN LISTS ARGN)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${unit}_cxx.cxx)
    # In newer versions of CMake, AUTOMOC looks for this file before the unity build has written it.
    if(NOT EXISTS ${source})
      file(WRITE ${source} "")
    endif()
    set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1;-fno-inline-functions-called-once>")
  endforeach()
endfunction()
