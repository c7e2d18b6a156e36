#pragma once

#include <string_view>

/// Files that the build embeds, so that the page needs none at run time.
namespace rasternest::serve::assets {

extern const std::string_view page_html;
extern const std::string_view page_css;
extern const std::string_view page_js;
extern const std::string_view bracket_dxf;
extern const std::string_view hook_dxf;
extern const std::string_view lever_dxf;
extern const std::string_view pawl_dxf;
extern const std::string_view terminal_dxf;

}  // namespace rasternest::serve::assets
