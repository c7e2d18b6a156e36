# shellcheck shell=bash
# What the scripts in this folder share. Progress goes to standard error, to keep --json clean.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")" && cd .. && pwd)

# Lets ccache serve several checkouts from one cache.
export CCACHE_BASEDIR=${CCACHE_BASEDIR:-$root}

# install_packages GROUP...: installs what tools/packages.txt lists for these groups, if missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu, so the packages of tools/packages.txt are not checked." >&2
    return
  fi
  local group package missing=() as_root=()
  for group in "$@"; do
    for package in $(sed -n "s/^$group://p" "$root/tools/packages.txt"); do
      dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing+=("$package")
    done
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}" >&2
  if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      exit 3
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER [CMAKE FLAGS...]: a folder that is already set up keeps its generator and options.
configure() {
  local folder=$1 first_time=()
  shift
  [ -f "$folder/CMakeCache.txt" ] || first_time=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
  cmake -S "$root" -B "$folder" --log-level=WARNING "${first_time[@]}" "$@" >&2
}

# build FOLDER [TARGET...]: says nothing if all is up to date.
build() {
  cmake --build "$1" --parallel "$(nproc)" ${2:+--target "${@:2}"} |
    sed -u -e '/Re-checking globbed/d' -e '/no work to do/d' >&2
}

# try_serve PROGRAM: fails unless that program can serve its page.
try_serve() {
  local address page
  read -r address < <(exec timeout 60 "$1" serve --no-open)
  page=$(/usr/bin/python3 -c 'import http.client, sys, urllib.parse
address = urllib.parse.urlsplit(sys.argv[1])
connection = http.client.HTTPConnection(address.netloc)
connection.request("GET", "/?" + address.query)
print(connection.getresponse().read().decode())' "$address")
  kill $!
  [[ $page == *"<title>rasternest</title>"* ]]
}
