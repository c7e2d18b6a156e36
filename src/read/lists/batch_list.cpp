#include <memory>

#include "base/refuse.hpp"
#include "rasternest/sources.hpp"
#include "read/lists/batch_columns.hpp"
#include "read/lists/list_cells.hpp"

namespace rasternest {
namespace read {
namespace {

/// A drawing, or else a row of a list.
struct BatchInput {
  std::string source{};
  std::shared_ptr<const CsvTable> list{};
  std::size_t row = 0;
};

/// With `only_source`, the name and the settings are left as they are.
BatchJob job_of(const BatchInput& input, BatchJob job, bool only_source = false) {
  job.source = input.source;  // The list's own name stands for a row too broken to name a file.
  if (!input.list) return job;
  try {
    if (!only_source) job.name = input.list->text(input.row, "name");
    const std::string file = input.list->text(input.row, "file");
    if (file.empty()) {
      refuse("{}: the cell is empty; name a file or a shape", input.list->place(input.row, "file"));
    }
    job.source = listed_source(input.source, file);
    if (!only_source) apply_row(*input.list, input.row, job);
  } catch (const Error& error) {
    job.error = error.what();
  }
  return job;
}

}  // namespace
}  // namespace read

BatchInputs read_batch_inputs(const std::vector<std::string>& sources, const BatchJob& defaults) {
  BatchInputs found;
  const auto inputs = std::make_shared<std::vector<read::BatchInput>>();
  for (const std::string& source : list_drawings(sources, found.warnings)) {
    found.files.push_back(source);
    if (!read::is_list_name(source)) {
      inputs->push_back({source});
      continue;
    }
    const auto list = std::make_shared<const read::CsvTable>(read::load_batch_list(source));
    if (list->rows() == 0) refuse("{} lists no part below its header", source);
    found.has_lists = true;
    found.warnings.insert(found.warnings.end(), list->warnings().begin(), list->warnings().end());
    for (std::size_t row = 0; row < list->rows(); ++row) {
      inputs->push_back({source, list, row});
      found.files.push_back(read::job_of(inputs->back(), {}, /*only_source=*/true).source);
    }
  }
  found.list = {inputs->size(),
                [inputs, defaults](std::size_t i) { return read::job_of((*inputs)[i], defaults); }};
  return found;
}

}  // namespace rasternest
