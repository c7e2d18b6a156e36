#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "python/outcome.hpp"

namespace rasternest::python {

/// A file, folder, list or typed shape, or a part from memory.
struct Input {
  std::string source{};
  std::string json{};     ///< If not empty, a part file that stands in place of `source`.
  std::string name{};     ///< Replaces the part's own.
  Keywords keywords{};    ///< Override those of the call, for this input.
  bool is_stock = false;  ///< A remnant or a list of stock, for `nest`.
};

/// One call of a command. One thread runs it, while another may watch and stop it.
class Call {
 public:
  virtual ~Call() = default;

  /// The command's keywords, bound to this call.
  virtual settings::Groups groups() = 0;
  /// Those that an input may have of its own.
  virtual settings::Groups input_groups() { return reading_keywords(reading_); }

  void prepare(const Keywords& keywords, std::vector<Input> inputs);
  Outcome run();

  std::atomic<bool> is_stopped = false;
  std::atomic<double> done = 0;  ///< The share of the work, where the command tells it.
  /// About settings and drawings. They are kept apart from the result, since a doubtful unit is
  /// often why there is none.
  std::vector<std::string> warnings{};

 protected:
  virtual Result solve() = 0;

  /// The groups of reading and computing, which nearly every command has.
  settings::Groups usual_groups();
  [[nodiscard]] ReadOptions reading_for(const Input& input);
  Drawing drawing_of(const Input& input, bool with_flaws = false);
  /// One part for each input.
  std::vector<Part> parts();
  void note_file(const std::string& path);
  /// Adds the warnings and the files.
  Outcome outcome_of(Result result);

  std::vector<Input> inputs_{};
  ReadOptions reading_{};
  Compute compute_{};

 private:
  bool wants_stats_ = false;
  std::vector<std::string> files_{};
};

/// Gives the parts from one input its name, if it has one, numbered if there are several.
void rename_parts(const Input& input, const std::vector<Part*>& parts);

/// All but `verify`, which takes no keywords.
std::vector<std::string> command_names();
std::unique_ptr<Call> new_call(const std::string& command);

/// A message of the library, with each flag that it names spelled as a keyword.
std::string in_keywords(const std::string& message);

}  // namespace rasternest::python
