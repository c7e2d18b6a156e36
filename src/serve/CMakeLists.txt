# Part of the program, and not of the library.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rasternest_serve STATIC ${sources})
target_link_libraries(rasternest_serve
  PUBLIC rasternest_settings rasternest_report rasternest_strip rasternest_nest
  PRIVATE nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
target_compile_options(rasternest_serve PRIVATE ${rasternest_light_optimisation})

set(page ${CMAKE_CURRENT_SOURCE_DIR}/page)
set(report ${PROJECT_SOURCE_DIR}/src/report/html)
rasternest_embed(serve page_html ${page}/page.html)
rasternest_embed(serve page_css ${report}/report.css ${page}/page.css)
set(scripts dom lanes form rings tray saving bench chart hand strip nest main)
list(TRANSFORM scripts REPLACE ".+" "${page}/\\0.js")
rasternest_embed(serve page_js ${report}/zoom.js ${report}/layout_view.js ${scripts})
foreach(sample bracket hook lever pawl terminal)
  rasternest_embed(serve ${sample}_dxf ${PROJECT_SOURCE_DIR}/data/${sample}.dxf)
endforeach()

# Debian's cpp-httplib brings OpenSSL, zlib and Brotli with it. As a plug-in it is loaded by `serve`
# alone, so that no other command takes longer to start.
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/rasternest)
set_source_files_properties(listener.cpp PROPERTIES
  COMPILE_DEFINITIONS RASTERNEST_PLUG_IN_FOLDER="${from_program}")
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
endif()
if(NOT httplib_FOUND)
  message(NOTICE "cpp-httplib was not found by pkg-config, so `rasternest serve` will not work.")
  return()
endif()
add_library(rasternest_http MODULE http/httplib_listener.cpp)
target_include_directories(rasternest_http PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(rasternest_http PRIVATE rasternest_options PkgConfig::httplib)
target_compile_options(rasternest_http PRIVATE ${rasternest_light_optimisation})
set_target_properties(rasternest_http PROPERTIES
  PREFIX "" OUTPUT_NAME rasternest-http LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(rasternest_serve rasternest_http)
