find_package(GIF REQUIRED)
find_package(AGG MODULE REQUIRED)

add_library(dikin_ui STATIC)
# A folder may include only from those before it, which scripts/check-includes sees to.
dikin_sources(dikin_ui typeset scene layers views export document charts subjects panels stage course page present window)
dikin_compile_together(pictures typeset scene layers views export page)
dikin_compile_together(widgets document charts subjects panels stage course present window)
dikin_optimise_lightly(dikin_ui widgets)
# AGG's loops over pixels are vectorised only at this level.
set_source_files_properties(scene/raster.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-O3>)
set_target_properties(dikin_ui PROPERTIES AUTOMOC ON)
dikin_precompile_for_small_units(dikin_ui <Eigen/Geometry> <QtWidgets>)
target_link_libraries(dikin_ui PUBLIC dikin_core Qt6::Widgets
                      PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlot::QCustomPlot GIF::GIF AGG::AGG)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB built_in CONFIGURE_DEPENDS ${resources}/examples/* ${resources}/lessons/* ${resources}/page/* ${resources}/*.png
     ${resources}/gallery.txt)
qt_add_resources(dikin_ui built_in PREFIX / BASE ${resources} FILES ${built_in})
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/pictures/*.png)
qt_add_resources(dikin_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
