# Run by rasternest_embed: writes OUTPUT, which defines MODULE::assets::NAME as the bytes of INPUTS.
set(bytes "")
foreach(input IN LISTS INPUTS)
  file(READ "${input}" more HEX)
  string(APPEND bytes "${more}")
endforeach()
string(LENGTH "${bytes}" digits)
math(EXPR size "${digits} / 2")
string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
file(WRITE "${OUTPUT}" "#include \"${MODULE}/assets.hpp\"
#pragma GCC diagnostic ignored \"-Woverlength-strings\"
const std::string_view rasternest::${MODULE}::assets::${NAME}{\"${bytes}\", ${size}};  // NOLINT
")
