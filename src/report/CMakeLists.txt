rasternest_module(report rasternest_geometry rasternest_read rasternest_shop rasternest_verify
  nlohmann_json::nlohmann_json)

find_path(STB_INCLUDE_DIR stb/stb_image_write.h REQUIRED)
target_include_directories(rasternest_report SYSTEM PRIVATE ${STB_INCLUDE_DIR})

# Pictures are lettered in Roboto (Debian: fonts-roboto-unhinted), or failing that in DejaVu Sans.
set(font_folders
  /usr/share/fonts/truetype/roboto/unhinted/RobotoTTF /usr/share/fonts/google-roboto
  /usr/share/fonts/truetype/dejavu /usr/share/fonts/dejavu-sans-fonts /usr/share/fonts/TTF)
find_file(RASTERNEST_FONT NAMES Roboto-Regular.ttf DejaVuSans.ttf
  PATHS ${font_folders} DOC "The TrueType font of PNG pictures" REQUIRED)
find_file(RASTERNEST_BOLD_FONT NAMES Roboto-Medium.ttf DejaVuSans-Bold.ttf
  PATHS ${font_folders} DOC "The TrueType font of their headings" REQUIRED)

rasternest_embed(report regular_font ${RASTERNEST_FONT})
rasternest_embed(report bold_font ${RASTERNEST_BOLD_FONT})
rasternest_embed(report report_css ${CMAKE_CURRENT_SOURCE_DIR}/html/report.css)
rasternest_embed(report zoom_js ${CMAKE_CURRENT_SOURCE_DIR}/html/zoom.js)
rasternest_embed(report explorer_js ${CMAKE_CURRENT_SOURCE_DIR}/html/explorer.js)
rasternest_embed(report layout_view_js ${CMAKE_CURRENT_SOURCE_DIR}/html/layout_view.js)
rasternest_embed(report sweep_js ${CMAKE_CURRENT_SOURCE_DIR}/sweep/sweep.js)
