#pragma once

/// How our own DXF and SVG files say that a layer is not cut, whatever its name, so that a layout
/// reads back as its parts.
namespace rasternest::read {

/// In DXF, the extended data of the layer's table entry.
inline constexpr const char* own_application = "RASTERNEST";
inline constexpr const char* not_cut_tag = "NOT CUT";

/// In SVG, an attribute of the layer's group.
inline constexpr const char* not_cut_attribute = "data-not-cut";
/// Likewise, of a group that only explains the picture: captions, symbols and cropped blanks.
inline constexpr const char* annotation_attribute = "data-rasternest-annotation";

}  // namespace rasternest::read
