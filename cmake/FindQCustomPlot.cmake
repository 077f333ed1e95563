# Defines QCustomPlot::QCustomPlot. Its author ships no CMake package, so every distribution has its own names.
# Where there is no package, set QCUSTOMPLOT_SOURCE to the folder that holds qcustomplot.cpp.
set(QCUSTOMPLOT_SOURCE "" CACHE PATH "The sources of QCustomPlot 2.1, if it is not installed")

if(QCUSTOMPLOT_SOURCE)
  add_library(qcustomplot STATIC ${QCUSTOMPLOT_SOURCE}/qcustomplot.cpp ${QCUSTOMPLOT_SOURCE}/qcustomplot.h)
  set_target_properties(qcustomplot PROPERTIES AUTOMOC ON COMPILE_WARNING_AS_ERROR OFF)
  target_include_directories(qcustomplot SYSTEM PUBLIC ${QCUSTOMPLOT_SOURCE})
  target_link_libraries(qcustomplot PUBLIC Qt6::Widgets Qt6::PrintSupport)
  add_library(QCustomPlot::QCustomPlot ALIAS qcustomplot)
  set(QCustomPlot_FOUND TRUE)
  return()
endif()

# The names for Qt 6 come first, since a system may also have the library for Qt 5.
find_path(QCUSTOMPLOT_INCLUDE_DIR qcustomplot.h)
find_library(QCUSTOMPLOT_LIBRARY NAMES QCustomPlotQt6 qcustomplot-qt6 qcustomplot qcustomplot2)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QCustomPlot REQUIRED_VARS QCUSTOMPLOT_LIBRARY QCUSTOMPLOT_INCLUDE_DIR)

add_library(QCustomPlot::QCustomPlot UNKNOWN IMPORTED)
set_target_properties(QCustomPlot::QCustomPlot PROPERTIES IMPORTED_LOCATION ${QCUSTOMPLOT_LIBRARY}
                      INTERFACE_INCLUDE_DIRECTORIES ${QCUSTOMPLOT_INCLUDE_DIR} INTERFACE_LINK_LIBRARIES Qt6::PrintSupport)
if(NOT QCUSTOMPLOT_LIBRARY MATCHES "\\.a$")
  set_property(TARGET QCustomPlot::QCustomPlot PROPERTY INTERFACE_COMPILE_DEFINITIONS QCUSTOMPLOT_USE_LIBRARY)
endif()
