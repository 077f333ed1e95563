# Defines AGG::AGG, for Anti-Grain Geometry. Where there is no package, as in vcpkg, set AGG_SOURCE to the folder
# of its sources, which holds include and src.
set(AGG_SOURCE "" CACHE PATH "The sources of Anti-Grain Geometry 2.4 or later, if it is not installed")

if(AGG_SOURCE)
  # The rest of what Dikin uses is in the headers.
  set(agg_parts line_aa_basics line_profile_aa sqrt_tables vcgen_dash vcgen_stroke)
  list(TRANSFORM agg_parts REPLACE ".+" "${AGG_SOURCE}/src/agg_\\0.cpp")
  add_library(agg STATIC ${agg_parts})
  set_target_properties(agg PROPERTIES COMPILE_WARNING_AS_ERROR OFF)
  target_include_directories(agg SYSTEM PUBLIC ${AGG_SOURCE}/include)
  add_library(AGG::AGG ALIAS agg)
  set(AGG_FOUND TRUE)
  return()
endif()

find_path(AGG_INCLUDE_DIR agg_basics.h PATH_SUFFIXES agg2 agg)
find_library(AGG_LIBRARY NAMES agg_pic agg)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(AGG REQUIRED_VARS AGG_LIBRARY AGG_INCLUDE_DIR)

add_library(AGG::AGG UNKNOWN IMPORTED)
set_target_properties(AGG::AGG PROPERTIES IMPORTED_LOCATION ${AGG_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${AGG_INCLUDE_DIR})
