#!/usr/bin/env bash
# Plants one include at a time in an empty tree, and holds tools/layers to its verdict.
set -euo pipefail
layers=$1
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT

# expect VERDICT FILE HEADER
expect() {
  rm -rf "${tree:?}"/*
  mkdir -p "$tree"/{src,kernels,include} "$tree/$(dirname "$2")"
  echo "#include \"$3\"" >"$tree/$2"
  local verdict=passes
  "$layers" "$tree" >/dev/null || verdict=fails
  [ $verdict = "$1" ] || { echo "$3 in $2 $verdict"; exit 1; }
}

expect passes src/strip/raster/a.cpp geometry/ring.hpp
expect passes src/cli/a.cpp settings/declarations.hpp
expect fails src/geometry/a.cpp strip/problem.hpp
expect fails src/geometry/a.cpp geometry/../strip/problem.hpp
expect fails src/verify/a.cpp kernels/engine.hpp
expect fails src/cli/a.cpp report/escape.hpp
expect fails src/serve/a.cpp strip/solve.hpp
expect fails kernels/a.cpp geometry/ring.hpp
expect fails include/rasternest/a.hpp base/words.hpp
expect fails src/unlisted/a.cpp base/words.hpp
