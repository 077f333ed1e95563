find_package(QCustomPlotQt6 REQUIRED)
find_package(GIF REQUIRED)

add_library(dikin_ui STATIC)
dikin_sources(dikin_ui scene layers export charts)
target_link_libraries(dikin_ui PUBLIC dikin_core Qt6::Widgets PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6 GIF::GIF)
set_target_properties(dikin_ui PROPERTIES AUTOMOC ON)
