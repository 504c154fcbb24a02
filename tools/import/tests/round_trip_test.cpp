// Random studies, written in each format, must come back with their own names and numbers.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zip.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/testing/checks.hpp"
#include "support/text/text_table.hpp"
#include "tools/import/roles/grid_table.hpp"

namespace heapseg::roles {
namespace {

using TextRow = std::vector<std::string>;

/// The first column is h. The rows hold the text of every number, which is exact.
struct RandomStudy {
  TextRow names{"h"};
  std::vector<double> orders;
  std::vector<TextRow> rows;

  explicit RandomStudy(std::mt19937& random) : rows(3 + random() % 4) {
    const auto uniform = [&](double low, double high) {
      return low + (high - low) * static_cast<double>(random()) / 0x1p32;
    };
    const TextRow headings{"drag", "lift coefficient", "C_f", "T (K)", "Nu", "wall flux"};
    std::vector<double> sizes{uniform(0.3, 1)};
    while (sizes.size() < rows.size()) sizes.push_back(sizes.back() / uniform(1.4, 2.2));
    if (random() % 2 == 0) std::ranges::reverse(sizes);
    for (std::size_t row = 0; row < rows.size(); ++row)
      rows[row].push_back(fmt::format("{}", sizes[row]));
    for (std::size_t i = random() % 3; i < headings.size(); i += 1 + random() % 3) {
      names.push_back(headings[i]);
      orders.push_back(uniform(0.8, 3));
      const double scale = std::pow(10, uniform(-8, 8));
      const double limit = uniform(-2, 2);
      for (std::size_t row = 0; row < rows.size(); ++row) {
        rows[row].push_back(
            fmt::format("{}", scale * (limit + std::pow(sizes[row], orders.back()))));
      }
    }
  }

  [[nodiscard]] std::string body(std::string_view separator) const {
    std::string text;
    for (const TextRow& row : rows) text += fmt::format("{}\n", fmt::join(row, separator));
    return text;
  }

  /// For the program's own writers.
  [[nodiscard]] records::TextTable table() const {
    records::TextTable written{names};
    for (const TextRow& row : rows) {
      written.rows.emplace_back();
      for (const std::string& cell : row)
        written.rows.back().emplace_back(records::Figures{std::stod(cell), 17});
    }
    return written;
  }

  [[nodiscard]] std::string transposed() const {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) {
      text += names[i];
      for (const TextRow& row : rows) text += "\t" + row[i];
      text += "\n";
    }
    return text;
  }

  [[nodiscard]] std::string workbook() const {
    std::string strings;
    std::string sheet = "<row r='3'>";
    for (std::size_t i = 0; i < names.size(); ++i) {
      strings += "<si><t>" + names[i] + "</t></si>";
      sheet += fmt::format("<c r='{:c}3' t='s'><v>{}</v></c>", static_cast<char>('B' + i), i);
    }
    for (const TextRow& row : rows)
      sheet += fmt::format("</row><row><c/><c><v>{}</v></c>", fmt::join(row, "</v></c><c><v>"));
    const std::vector<std::pair<const char*, std::string>> parts{
        {"xl/workbook.xml", "<workbook><sheets><sheet name='Runs' r:id='a'/></sheets></workbook>"},
        {"xl/_rels/workbook.xml.rels",
         "<Relationships><Relationship Id='a' Target='runs.xml'/></Relationships>"},
        {"xl/sharedStrings.xml", "<sst>" + strings + "</sst>"},
        {"xl/runs.xml", "<worksheet><sheetData>" + sheet + "</row></sheetData></worksheet>"}};
    const system::ScratchFolder folder;
    zip_t* zip = zip_open((folder.path() / "book").c_str(), ZIP_CREATE, nullptr);
    BOOST_REQUIRE(zip != nullptr);
    for (const auto& [name, xml] : parts)
      zip_file_add(zip, name, zip_source_buffer(zip, xml.data(), xml.size(), 0), 0);
    BOOST_REQUIRE(zip_close(zip) == 0);
    return system::read_file(folder.path() / "book");
  }

  /// Each with the name of its format.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> files() const {
    const std::string quoted = fmt::format("\"{}\"", fmt::join(names, "\" \""));
    std::string continental = fmt::format("{}\n", fmt::join(names, ";")) + body(";");
    std::ranges::replace(continental, '.', ',');

    return {{"text with commas", table().csv()},
            {"text with semicolons", continental},
            {"text with tabs, transposed", transposed()},
            {"aligned columns", "Results of run 7\n\n" + table().aligned()},
            {"Markdown",
             "# Study\n\nOn 2 or 3 machines.\n\n" + table().markdown() + "\nDone in 5 s.\n"},
            {"LaTeX", table().latex()},
            {"Tecplot", "TITLE = \"a\"\nVARIABLES = " + quoted + "\nZONE T=\"a\"\n" + body(" ")},
            {"Fluent XY", "(title \"a\")\n(labels " + quoted + ")\n\n((xy/key/label \"a\")\n" +
                              body("\t") + ")\n"},
            {"COMSOL", fmt::format("% Model,a.mph\n% {}\n", fmt::join(names, ",")) + body(",")},
            {"LAMMPS averages",
             fmt::format("# Time-averaged data\n# TimeStep Number-of-rows\n# {}\n100 {}\n", quoted,
                         rows.size()) +
                 body(" ")},
            {"Excel workbook", workbook()}};
  }
};

}  // namespace

// The grids are described by any of several columns, in any order, with or without the flags that
// a user would think of.
BOOST_AUTO_TEST_CASE(a_known_study_in_any_layout_gives_its_order_or_a_message) {
  std::mt19937 random(32);
  int answered = 0;
  constexpr int trials = 600;
  for (int trial = 0; trial < trials; ++trial) {
    const int order = 1 + static_cast<int>(random() % 3);
    const int dimensions = 1 + static_cast<int>(random() % 3);
    const int coarsest = 4 + static_cast<int>(random() % 9);
    const bool of_errors = random() % 2 == 0;
    std::map<std::string, std::function<double(double)>> choices{
        {"h", [](double n) { return 1 / n; }},
        {"resolution (km)", [](double n) { return 960 / n; }},
        {"nx", [](double n) { return n; }},
        {"cells", [=](double n) { return std::pow(n, dimensions); }},
        {"CPU time (s)", [](double n) { return n * n / 7; }}};
    if (dimensions == 1) choices["nodes"] = [](double n) { return n + 1; };
    std::erase_if(choices, [&](const auto&) { return random() % 2 == 0; });
    const std::string result = of_errors ? "error" : random() % 2 == 0 ? "drag" : "dT (K)";
    choices[result] = [=](double n) {
      return (of_errors ? 0 : 12) + std::pow(coarsest / n, order);
    };
    std::vector<TextRow> columns;
    const int grids = 3 + static_cast<int>(random() % 3);
    const bool finest_first = random() % 2 == 0;
    for (const auto& [name, value] : choices) {
      TextRow cells{name};
      for (int i = 0; i < grids; ++i)
        cells.push_back(fmt::format("{}", value(coarsest << (finest_first ? grids - 1 - i : i))));
      columns.insert(columns.begin() + static_cast<long>(random() % (columns.size() + 1)), cells);
    }
    const auto layout = random() % 4;
    std::string text = random() % 3 == 0 ? "Results of run 7\n\n" : "";
    for (int row = layout == 1 ? 1 : 0; layout > 0 && row <= grids; ++row) {
      for (const TextRow& cells : columns)
        text += (&cells == columns.data() ? ""
                 : layout == 2            ? "\t"
                                          : ", ") +
                (layout == 1 ? cells[0] + "=" : "") + cells[row];
      text += "\n";
    }
    for (const TextRow& cells : columns)
      text += layout == 0 ? fmt::format("{}\n", fmt::join(cells, ",")) : "";
    GridTableChoices flags;
    if (random() % 3 > 0) flags.dimensions = dimensions;
    try {
      Reading reading;
      for (const NamedStudy& named :
           study_table(tables::parse_table_file(text, "t").sets, flags, reading).studies)
        BOOST_TEST(named.study.has_order(order, 1e-6),
                   text << named.name << " " << named.study.verdict());  // rounding
      ++answered;
    } catch (const InputError& error) {
      BOOST_TEST(std::string_view(error.what()).starts_with("t"),
                 error.what());  // it names the file
    }
  }
  BOOST_TEST(answered > trials / 2);  // refusing all would not do
}

BOOST_AUTO_TEST_CASE(random_studies_come_back_from_every_format) {
  std::mt19937 random(14);
  for (int trial = 0; trial < 40; ++trial) {
    const RandomStudy written(random);
    for (const auto& [format, bytes] : written.files()) {
      BOOST_TEST_CONTEXT(format << ", trial " << trial) {
        tables::TableFile file = tables::parse_table_file(bytes, "t");
        Reading reading{.format = file.format};
        const GridTable table = study_table(std::move(file.sets), {}, reading);
        BOOST_TEST(reading.format == format);
        BOOST_REQUIRE_EQUAL(table.studies.size(), written.orders.size());
        for (std::size_t i = 0; i < table.studies.size(); ++i) {
          BOOST_TEST(table.studies[i].name == written.names[i + 1]);
          BOOST_TEST(table.studies[i].study.grids.size() == written.rows.size());
          // Rounding of 1e-16, in differences that are 1e-7 of the values or more.
          CHECK_NEAR(table.studies[i].study.finest.order, written.orders[i], 1e-7);
        }
      }
    }
  }
}

}  // namespace heapseg::roles
