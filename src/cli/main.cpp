#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "cli/commands.hpp"
#include "cli/config.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "cli/parse.hpp"
#include "cli/stats.hpp"
#include "rasternest/devices.hpp"
#include "rasternest/error.hpp"

namespace rasternest::cli {
namespace {

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

/// What the program says of itself, or nothing if the words are a job. The build asks for the
/// manual and the completion.
std::string self_description(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  if (first == "--version") return version_text() + "\n";
  if (first == "--manual") return manual_page(all_commands());
  if (first == "--completion") return bash_completion(all_commands());
  if (first == "help" || asks_for_help(first)) {
    const bool of_command = words.size() > 1 && !asks_for_help(words[1]);
    return of_command ? command_help(command_named(words[1])) : program_help(all_commands());
  }
  const auto end_of_flags = std::find(words.begin(), words.end(), "--");
  const bool wants_help = std::any_of(words.begin(), end_of_flags, asks_for_help);
  return wants_help ? command_help(command_named(first)) : "";
}

Status run_words(const std::vector<std::string>& words) {
  if (words.empty()) {
    tell(program_help(all_commands()));
    return Status::bad_input;
  }
  if (const std::string text = self_description(words); !text.empty()) {
    print(text);
    return Status::done;
  }
  const Command command = command_named(words.front());
  const Words sorted = parse_words(command, {words.begin() + 1, words.end()});
  apply_flags(command, sorted);
  const Status status = command.run(sorted.operands);
  tell_stats();
  return interrupted() ? Status::interrupted : status;
}

Status status_of(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::no_layout:
    case ErrorKind::check_failed:
      return Status::failed;
    case ErrorKind::bad_input:
      return Status::bad_input;
    case ErrorKind::interrupted:
      return Status::interrupted;
    case ErrorKind::system:
      break;
  }
  return Status::system;
}

Status run_and_report(const std::vector<std::string>& words) {
  try {
    return run_words(words);
  } catch (const ClosedPipe&) {
    return Status::system;
  } catch (const Error& error) {
    tell(std::string("rasternest: ") + error.what());
    return status_of(error.kind());
  } catch (const std::bad_alloc&) {
    tell("rasternest: out of memory");
  } catch (const std::exception& error) {
    tell(std::string("rasternest: unexpected failure: ") + error.what());
  }
  return Status::system;
}

}  // namespace
}  // namespace rasternest::cli

int main(int argc, char** argv) {
  rasternest::cli::handle_signals();
  const int status =
      static_cast<int>(rasternest::cli::run_and_report({argv + std::min(argc, 1), argv + argc}));
  if (!rasternest::gpus_still_busy()) return status;
  // A job that the CPU has finished does not wait for a GPU.
  std::fflush(nullptr);
  std::_Exit(status);
}
