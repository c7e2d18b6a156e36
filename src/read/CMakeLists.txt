find_library(ZIP_LIBRARY zip REQUIRED)

rasternest_module(read rasternest_settings nlohmann_json::nlohmann_json pugixml::pugixml
                  ${UTF8PROC_LIBRARY} ${ZIP_LIBRARY})
