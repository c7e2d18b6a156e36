#include <memory>

#include "cli/commands.hpp"
#include "cli/config.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "serve/serve.hpp"

namespace rasternest::cli {
namespace {

struct ServeRun {
  serve::Options options{.today = today};
  bool no_open = false;

  [[nodiscard]] Status operator()() const {
    serve::run(options, [this](const std::string& address) {
      print(address + "\n");
      const bool opened = !no_open && serve::open_in_browser(address);
      tell(opened ? "The page is opening in your browser. Ctrl-C ends the server."
                  : "Open that address in a browser on this computer. Ctrl-C ends the server.");
    });
    return Status::done;
  }
};

}  // namespace

Command serve_command() {
  constexpr int last_port = 65535;
  const auto run = std::make_shared<ServeRun>();
  serve::Options& options = run->options;
  Flag config = config_flag();
  config.help = "The shop's defaults, with which the fields start";
  config.set = [&options](const std::string& path) {
    options.defaults = settings::read_configuration(path);
  };
  const FlagGroup own{
      "Flags",
      {flag_of({"port", settings::kinds::whole(0, last_port), settings::Field::of(options.port),
                "The port to listen on (any free one)"}),
       switch_flag("no-open", run->no_open, "Only print the address, and start no browser"),
       config}};
  options.compute.stop = interrupted;
  return {.name = "serve",
          .summary = "Open a page in the browser, for strips and nests with no flags to type",
          .description =
              "Drop a drawing on the page, and the layouts follow the settings as you type them. "
              "Blanks can be turned and slid by hand.\n"
              "The server listens on this computer alone, and answers only to the address that it "
              "prints. It keeps drawings in memory, and touches no file.",
          .groups = flags_for(own, settings::of(options.compute)),
          .examples = {{"serve", "Open the page"},
                       {"serve --port 8700 --config shop.ini",
                        "On a fixed port, with the shop's defaults"}},
          .run = [run](const auto&) { return (*run)(); }};
}

}  // namespace rasternest::cli
