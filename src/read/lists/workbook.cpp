#include "read/lists/workbook.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "base/refuse.hpp"
#include "base/text_file.hpp"
#include "base/words.hpp"
#include "read/limits.hpp"
#include "read/lists/number_format.hpp"
#include "read/lists/workbook_archive.hpp"

namespace rasternest::read {
namespace {

using pugi::xml_node;

constexpr std::string_view zip_signature = "PK\x03\x04";
constexpr const char* unworked_cell = "a formula with no saved value";

/// Some programs give every element a namespace prefix.
std::vector<xml_node> children_named(xml_node parent, std::string_view name) {
  std::vector<xml_node> found;
  for (const xml_node child : parent.children()) {
    if (local_name(child) == name) found.push_back(child);
  }
  return found;
}

xml_node child_named(xml_node parent, std::string_view name) {
  return parent.find_child([&](xml_node child) { return local_name(child) == name; });
}

/// A string, which may be in runs of different fonts. `_x000D_` is a carriage return.
std::string workbook_string(xml_node holder) {
  std::string text = child_named(holder, "t").text().get();
  for (const xml_node run : children_named(holder, "r")) text += child_named(run, "t").text().get();
  for (std::size_t at = 0; (at = text.find("_x000D_", at)) != text.npos;)
    text.replace(at, 7, 7, ' ');
  return to_utf8(trimmed(text));
}

/// "B12" as column 1 and row 12.
std::pair<std::size_t, std::size_t> cell_position(std::string_view name) {
  std::size_t column = 0;
  std::size_t row = 0;
  std::string_view rest = name;
  for (; !rest.empty() && rest[0] >= 'A' && rest[0] <= 'Z' && column <= limits::csv_columns;
       rest.remove_prefix(1))
    column = 26 * column + (rest[0] - 'A' + 1);
  std::from_chars(rest.data(), rest.data() + rest.size(), row);
  if (column == 0 || column > limits::csv_columns || row == 0)
    refuse("'{}' names no cell", excerpt(name));
  return {column - 1, row};
}

class WorkbookReader {
 public:
  explicit WorkbookReader(std::string_view bytes) : archive_(bytes) {}

  std::vector<Worksheet> sheets() {
    const std::filesystem::path book = linked(links_of(""), "officeDocument");
    const auto workbook = book.extension() == ".xml" ? archive_.part(book.string()) : nullptr;
    if (!workbook || local_name(workbook->root()) != "workbook") refuse_other_kind();
    const Links links = links_of(book);
    read_strings(linked(links, "sharedStrings"));
    read_formats(linked(links, "styles"));
    std::vector<Worksheet> found;
    for (const xml_node sheet : children_named(child_named(workbook->root(), "sheets"), "sheet")) {
      if (std::string_view(sheet.attribute("state").as_string("visible")) != "visible") continue;
      const std::string name = excerpt(sheet.attribute("name").value());
      const auto link = links.find(sheet
                                       .find_attribute([](pugi::xml_attribute a) {
                                         return std::string_view(a.name()).ends_with(":id");
                                       })
                                       .value());
      const auto part = link == links.end() ? nullptr : archive_.part(link->second.target);
      if (!part) refuse("the workbook is damaged: its sheet '{}' is missing; save it again", name);
      found.push_back(at_place("sheet '" + name + "'", [&] { return worksheet(part->root()); }));
      found.back().name = name;
    }
    return found;
  }

  [[noreturn]] static void refuse_other_kind() {
    refuse(
        "this is not an .xlsx workbook, or it has a password; save it as .xlsx or \"CSV UTF-8\"");
  }

 private:
  struct Link {
    std::string type{};
    std::string target{};
  };
  using Links = std::map<std::string, Link>;

  /// The parts to which a part refers, by their ids. The archive's own links are those of "".
  Links links_of(const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const auto list =
        archive_.part((folder / "_rels" / (part.filename().string() + ".rels")).string());
    Links links;
    for (const xml_node link : children_named(list ? list->root() : xml_node(), "Relationship")) {
      const std::string target =
          (folder / link.attribute("Target").value()).lexically_normal().relative_path();
      archive_.count_unpacked(target.size());
      links[link.attribute("Id").value()] = {link.attribute("Type").value(), target};
    }
    return links;
  }

  static std::string linked(const Links& links, const std::string& type) {
    for (const auto& [id, link] : links) {
      if (link.type.ends_with("/" + type)) return link.target;
    }
    return {};
  }

  void read_strings(const std::string& name) {
    const auto part = archive_.part(name);
    for (const xml_node item : children_named(part ? part->root() : xml_node(), "si"))
      strings_.push_back(workbook_string(item));
  }

  void read_formats(const std::string& name) {
    const auto part = archive_.part(name);
    if (!part) return;
    std::map<int, std::string_view> codes;
    for (const xml_node format : children_named(child_named(part->root(), "numFmts"), "numFmt"))
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    for (const xml_node style : children_named(child_named(part->root(), "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.push_back(number_format(id, codes[id]));
    }
  }

  /// The cell's text, and whether it holds a number.
  std::pair<std::string, bool> cell_value(xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view value = trimmed(child_named(cell, "v").text().get());
    if (type == "inlineStr") return {workbook_string(child_named(cell, "is")), false};
    if (value.empty()) {
      const bool unworked = type != "str" && !child_named(cell, "f").empty();
      return {unworked ? unworked_cell : "", false};
    }
    if (type == "b") return {value == "0" ? "FALSE" : "TRUE", false};
    const std::optional<double> number = to_number(value);
    if (type == "s") {
      if (!number || *number < 0 || *number >= static_cast<double>(strings_.size()))
        refuse("the cell {} has a text that is missing", excerpt(cell.attribute("r").value()));
      return {strings_[static_cast<std::size_t>(*number)], false};
    }
    if (type != "n" || !number) return {to_utf8(value), false};
    const std::size_t style = cell.attribute("s").as_uint();
    return {(style < formats_.size() ? formats_[style] : NumberFormat{}).text(*number), true};
  }

  CsvRecord record_of(xml_node row, std::size_t number) {
    CsvRecord record{number};
    std::size_t column = 0;
    for (const xml_node cell : children_named(row, "c")) {
      if (const pugi::xml_attribute name = cell.attribute("r"))
        column = cell_position(name.value()).first;
      auto [text, is_number] = cell_value(cell);
      if (!text.empty()) {
        // One string may be shown in a million cells, and one cell far out widens its row.
        const std::size_t width = std::max(column + 1, record.cells.size());
        archive_.count_unpacked(text.size() + (width - record.cells.size()) * sizeof(std::string));
        record.cells.resize(width);
        record.numbers.resize(width);
        record.cells[column] = std::move(text);
        record.numbers[column] = is_number;
      }
      ++column;
    }
    return record;
  }

  Worksheet worksheet(xml_node root) {
    Worksheet sheet;
    std::size_t number = 0;
    for (const xml_node row : children_named(child_named(root, "sheetData"), "row")) {
      const std::size_t next = row.attribute("r").as_ullong(number + 1);
      if (next <= number) refuse("row {} is out of order; save the workbook again", next);
      CsvRecord record = record_of(row, number = next);
      if (record.cells.empty()) continue;
      if (row.attribute("hidden").as_bool()) ++sheet.hidden_rows;
      sheet.rows.push_back(std::move(record));
    }
    for (const xml_node merge : children_named(child_named(root, "mergeCells"), "mergeCell")) {
      const std::string_view range = merge.attribute("ref").value();
      const auto [column, first] = cell_position(range);
      sheet.merged.push_back(
          {column, first, cell_position(range.substr(range.find(':') + 1)).second});
    }
    return sheet;
  }

  WorkbookArchive archive_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;  ///< For each style of cell.
};

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with(zip_signature) || bytes.starts_with("\xD0\xCF\x11\xE0");
}

std::vector<Worksheet> read_workbook(std::string_view bytes) {
  if (!bytes.starts_with(zip_signature)) WorkbookReader::refuse_other_kind();
  return WorkbookReader(bytes).sheets();
}

void check_workbook_cell(const std::string& text) {
  if (text == date_cell) refuse("the cell holds {}; format it as text, and type it again", text);
  if (text == unworked_cell) refuse("the cell holds {}; open the workbook and save it again", text);
  if (text == "#N/A" || (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?'))))
    refuse("the cell holds the error {}; mend its formula", excerpt(text));
}

void repeat_merged_cells(Worksheet& sheet, std::size_t header_row) {
  std::size_t repeated_bytes = 0;
  for (const auto& [column, first_row, last_row] : sheet.merged) {
    const auto top = std::partition_point(
        sheet.rows.begin(), sheet.rows.end(),
        [first = first_row](const CsvRecord& row) { return row.line < first; });
    if (first_row <= header_row || top == sheet.rows.end() || top->line != first_row ||
        column >= top->cells.size())
      continue;
    for (auto row = top + 1; row != sheet.rows.end() && row->line <= last_row; ++row) {
      const std::size_t width = std::max(column + 1, row->cells.size());
      repeated_bytes +=
          top->cells[column].size() + (1 + width - row->cells.size()) * sizeof(std::string);
      if (repeated_bytes > limits::workbook_bytes)
        refuse("merged cells unpack past the limit of {} MB", limits::workbook_bytes >> 20);
      row->cells.resize(width);
      row->numbers.resize(width);
      row->cells[column] = top->cells[column];
      row->numbers[column] = top->numbers[column];
    }
  }
}

}  // namespace rasternest::read
