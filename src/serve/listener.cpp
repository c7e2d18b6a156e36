#include "serve/listener.hpp"

#include <dlfcn.h>

#include <filesystem>

#include "rasternest/error.hpp"

namespace rasternest::serve {

std::unique_ptr<Listener> load_listener() {
  std::error_code unknown;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
  // Beside the program in a build or a wheel, and among the libraries once it is installed.
  for (const char* place : {".", RASTERNEST_PLUG_IN_FOLDER}) {
    const std::filesystem::path file = folder / place / "rasternest-http.so";
    if (folder.empty() || !std::filesystem::exists(file, unknown)) continue;
    void* plug_in = dlopen(file.c_str(), RTLD_NOW);
    void* make = plug_in != nullptr ? dlsym(plug_in, "rasternest_new_listener") : nullptr;
    if (make == nullptr) throw Error(ErrorKind::system, std::string("cannot serve: ") + dlerror());
    return std::unique_ptr<Listener>(reinterpret_cast<Listener* (*)()>(make)());
  }
  throw Error(ErrorKind::system,
              "cannot serve without rasternest-http.so: put it beside the program, or build again "
              "with pkg-config and cpp-httplib installed");
}

}  // namespace rasternest::serve
