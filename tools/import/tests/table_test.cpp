#include "tools/import/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/testing/checks.hpp"
#include "tools/import/tables/cell.hpp"
#include "tools/import/tables/text_file.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::tables {
namespace {

using Numbers = std::vector<double>;

std::string in_utf16(std::string_view ascii, bool little_endian) {
  std::string bytes;
  for (const char letter : ascii)
    bytes += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
  return bytes;
}

Table only_table(const std::string& text) {
  TableFile file = parse_table_file(text, "t");
  BOOST_REQUIRE_EQUAL(file.sets.size(), 1);
  return file.sets[0];
}

void expect_table_refused(const std::string& text, std::string_view cause) {
  std::string message = "no error";
  try {
    const Table table = only_table(text);
    for (const Column& column : table.columns) {
      for (std::size_t row = 0; row < table.rows(); ++row)
        static_cast<void>(table.number(column, row));
    }
  } catch (const InputError& error) {
    message = error.what();
  }
  BOOST_CHECK_MESSAGE(mentions(message, cause), text.substr(0, 80) + " gave: " + message);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading)

BOOST_AUTO_TEST_CASE(a_comma_and_a_space_part_whole_numbers) {
  const Table table = only_table("depth (mm), u (mm/s)\n0, 160\n3, 90\n");
  BOOST_TEST(table.columns.at(0).name == "depth (mm)");
  BOOST_TEST(table.columns.at(1).values == std::vector<double>({160, 90}));
}

BOOST_AUTO_TEST_CASE(every_way_of_saving_a_table_gives_the_same_numbers) {
  const std::string clean = "h,drag\n0.5,-1250\n0.25,0.003\n";
  const std::vector<std::string> forms{
      clean,
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + in_utf16(clean, true),
      "\xFE\xFF" + in_utf16(clean, false),
      in_utf16(clean, true),
      "h,drag\r\n0.5,-1250\r\n0.25,0.003\r\n\x1A",
      "h,drag\r0.5,-1250\r0.25,0.003",
      "Stra\xDF\x65 2\nh,drag\n0.5,-1250\n0.25,0.003\n",
      "sep=;\nh;drag\n0,5;-1250\n0,25;0,003\n",
      "h;drag\n0,5;-1.250,0\n0,25;3,0E-03\n",
      "h;drag\n0,5;\u22121\u00A0250\n0,25;0,003\n",
      "h\tdrag\n0,5\t-1 250\n0,25\t0,003\n",
      "\"h\",\"drag\"\n\"0,5\",\"-1250\"\n\"0,25\",\"0,003\"\n",
      "h,drag\n0.5,\"-1,250\"\n0.25,0.003\n",
      "H , Drag\n 0.5 , -1250 \n .25 , +3e-3\n",
      "My study,\nRe,1000\n,\nh,drag\n0.5,-1250\n,\n0.25,0.003\n,\n",
      ",h,drag,\n,0.5,-1250,\n,0.25,0.003,\n",
      ",h,drag\n0,0.5,-1250\n1,0.25,0.003\n",
      "Run 12 of 2024\nh drag\n5.0D-1 -1250.\n2.5d-1 3.0D-3\n",
      "# made by a solver\n# h drag\n1/2 -1250 # coarse\n# 1 2\n1/4 0.003\n",
      "% h\tdrag\n0.5\t\t-1250\n0.25\t0.003\n",
      "| h | drag |\n|---|---:|\n| 0.5 | -1250 |\n| 0.25 | 0.003 |\n",
      std::string("TITLE = \"a\"\nVARIABLES = \"h\"\n\"drag\"\nZONE T=\"a\"\n I=2, F=POINT\n") +
          "0.5 -1250\n0.25 0.003\n",
      clean + "Source: my notebook\n",
      "\"h\" \"drag\"\n\"1\" 0.5 -1250\n\"2\" 0.25 0.003\n",
      clean + "Total,-1249.997\n",
      "h,drag\n0.5 mm,-1250\n\uFF10\uFF0E25mm,0.003\n",
  };
  for (const std::string& text : forms) {
    BOOST_TEST_CONTEXT(text) {
      const Table table = only_table(text);
      BOOST_CHECK_EQUAL(table.columns.size(), 2);
      BOOST_CHECK(table.column("h").values == (Numbers{0.5, 0.25}));
      BOOST_CHECK(table.column("drag").values == (Numbers{-1250, 0.003}));
    }
  }
}

BOOST_AUTO_TEST_CASE(random_numbers_survive_every_delimiter_and_decimal_mark) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const char delimiter = ",;\t |"[trial % 5];
    std::vector<Numbers> columns(2 + random() % 4);
    std::string text;
    for (std::size_t row = 0, rows = 1 + random() % 6; row < rows; ++row) {
      for (Numbers& column : columns) {
        column.push_back(
            std::ldexp(std::normal_distribution()(random), static_cast<int>(random() % 80) - 40));
        text += fmt::format("{}{}", column.back(), &column == &columns.back() ? '\n' : delimiter);
      }
    }
    if (delimiter != ',' && trial % 2 == 1) std::ranges::replace(text, '.', ',');
    std::vector<Numbers> read;
    const Table table = only_table(text);
    for (const Column& column : table.columns) read.push_back(column.values);
    BOOST_CHECK_MESSAGE(read == columns, text);
  }
}

BOOST_AUTO_TEST_CASE(names_keep_their_commas_spaces_and_units) {
  const auto second_name = [](const std::string& text) { return only_table(text).columns[1].name; };
  BOOST_CHECK_EQUAL(second_name("variables=\"N\",\"f(1, 2)\"\n1 2\n"), "f(1, 2)");
  BOOST_CHECK_EQUAL(second_name("Case #Cells h\na 8 0.1\n"), "#Cells");
  BOOST_CHECK_EQUAL(second_name("x (mm) c (%)\n1 2\n"), "c (%)");
  BOOST_CHECK_EQUAL(second_name("cell size   total drag\n1 2\n"), "total drag");
  BOOST_CHECK_EQUAL(second_name("x,c\nmm,%\n1,2\n"), "c (%)");
  BOOST_CHECK_EQUAL(second_name("x,\"wrapped\n\"\"name\"\"\"\n1,2\n"), "wrapped \"name\"");
  BOOST_CHECK_EQUAL(
      second_name("n\ta\t\tb\t# a remark on all three names\n0\t0\t\t3\n2\t1\t4\n3\t1\t4\n"), "a");
  BOOST_CHECK_EQUAL(second_name("# 0.1 0.2\n1 2\n"), "column 2");
}

BOOST_AUTO_TEST_CASE(data_sets_start_at_records_subtitles_headers_and_restarts) {
  const auto sets_of = [](const std::string& text) {
    std::string found;
    const TableFile file = parse_table_file(text, "t");
    for (const Table& set : file.sets) {
      found += fmt::format("[{}: {} {}]", set.name, set.rows(), set.columns.back().name);
    }
    return found;
  };
  BOOST_TEST(sets_of("variables=h,f\nzone, t=\"a, x=1\"\n1 2\nZONE\n3 4\n5 6\n") ==
             "[a, x=1: 1 f][: 2 f]");
  BOOST_TEST(sets_of("h,f\n1,2\nh,f\n3,4\nUpwind,\n5,6\n") == "[: 1 f][: 1 f][Upwind: 1 f]");
  BOOST_TEST(sets_of("h f\n1 2\n2 3\n\nh g k\n1 2 3\n2 3 4\n3 4 5\n") == "[: 2 f][: 3 k]");
  BOOST_TEST(sets_of("# t = 0\n0 1\n1 2\n# t = 5\n0 2\n1 3\n") ==
             "[t = 0: 2 column 2][t = 5: 2 column 2]");
  BOOST_TEST(sets_of("x c\n0 1\n1 2\n\n\n0 2\n1 3\n") == "[: 2 c][: 2 c]");
  BOOST_TEST(sets_of("x c\n0 1\n1 2\n\n0 2\n1 3\n") == "[: 4 c]");  // gnuplot's rows of a field
  BOOST_TEST(sets_of("## A\nSee |u|.\n\nh | f\n-|-\n1|2\n\n## B\n|h|g|\n|-|-|\n|1|2|\n|3|4|\n") ==
             "[A: 1 f][B: 2 g]");
  BOOST_TEST(sets_of("% Model: m\n% x  c (1) @ t=0  c (1) @ t=5, k=2\n0 1 2\n") ==
             "[t=0: 1 c (1)][t=5, k=2: 1 c (1)]");
  BOOST_TEST(sets_of("# Chunk-averaged data\n# Timestep Number-of-chunks\n# Chunk Ncount vx\n"
                     "10 2\n 1 5 0.1\n 2 0 0\n20 2\n 1 5 0.1\n 2 4 0.3\n") ==
             "[step 10: 1 vx][step 20: 2 vx]");
}

BOOST_AUTO_TEST_CASE(cells_are_read_as_people_write_them) {
  const std::vector<std::pair<std::string, double>> cells{
      {"125k", 125e3},         {"1.2 M", 1.2e6},      {"~3 million", 3e6},    {"64K", 64e3},
      {"350 K", 350},          {"32x16", 512},        {"32 × 32 × 1", 1024},  {"40²", 1600},
      {"64^3", 262144},        {"2^-5", 0.03125},     {"1/2^4", 0.0625},      {"1.5×10⁻³", 1.5e-3},
      {"1.5 x 10^-3", 1.5e-3}, {"1.5(-3)", 1.5e-3},   {"500 us", 500},        {"3 m/s", 3},
      {"**0.31**", 0.31},      {"$0.4$", 0.4},        {"0.31 (-8.8%)", 0.31}, {"0.31*", 0.31},
      {"0.72 ± 0.02", 0.72},   {"0.72+/-0.02", 0.72}, {"72 ± 2 %", 0.72},     {"1_000_000", 1e6}};
  for (const auto& [cell, value] : cells) {
    BOOST_TEST_CONTEXT(cell)
    BOOST_TEST(only_table("a;b\n1;" + cell).columns.at(1).values.at(0) == value);
  }
  const Table table = only_table("dt,x (cm),c,N\n2 ms,5 mm,1 ± 0.5,8x8x1\n500 µs,1 in,2,16x16x1\n");
  BOOST_TEST(table.columns[0].values == (Numbers{2, 0.5}));
  BOOST_TEST(table.columns[1].values == (Numbers{0.5, 2.54}));
  BOOST_TEST((table.columns[2].errors.at(0) == 0.5 && std::isnan(table.columns[2].errors.at(1))));
  BOOST_TEST(table.columns[3].dimensions == 2);
  for (const char* text : {"1a", "2D", "0x10", "0.72 ± 2 %", "1.5x2", "95 % interval", "12:30"})
    BOOST_CHECK_MESSAGE(!parse_cell(text), text);
}

BOOST_AUTO_TEST_CASE(tecplot_blocks_and_wrapped_points_give_the_same_rows) {
  for (const char* zone :
       {"ZONE I=3, DATAPACKING=BLOCK\n1 2\n3 4 5\n6\n", "ZONE I=3\n1 4 2\n5\n3, 6\n",
        "ZONE N=3, E=1, F=FEBLOCK, ET=TRIANGLE\n1 2 3\n4 5 6\n1 2 3\n"}) {
    BOOST_TEST(only_table(std::string("VARIABLES = x, c\n") + zone).column("c").values ==
               (Numbers{4, 5, 6}));
  }
}

BOOST_AUTO_TEST_CASE(the_row_0_1_is_a_header_only_where_it_is_no_point) {
  BOOST_TEST(only_table("0,1\n0.1,0.6\n0.2,0.7\n").rows() == 2U);
  BOOST_TEST(only_table("0,1\n0.5,0.5\n1.0,0.1\n").rows() == 2U);
  BOOST_TEST(only_table(",0,1\n0,0.1,0.6\n1,0.2,0.7\n").columns.size() == 2U);
  BOOST_TEST(only_table("0,1\n-0.5,0.3\n-1,0.1\n").rows() == 3U);
  BOOST_TEST(only_table("0,1\n0.4,0.9\n0.8,0.1\n").rows() == 3U);
}

BOOST_AUTO_TEST_CASE(a_mark_before_three_digits_follows_the_rest_of_the_file) {
  const auto first_row = [](const std::string& text) {
    const TableFile file = parse_table_file(text, "t");
    return Numbers{file.sets[0].columns[0].values[0], file.sets[0].columns[1].values[0],
                   static_cast<double>(file.warnings.size())};
  };
  // The last number counts the warnings.
  BOOST_CHECK(first_row("18000;6,063\n") == (Numbers{18000, 6.063, 0}));
  BOOST_CHECK(first_row("18000\t6,063\n") == (Numbers{18000, 6.063, 1}));
  BOOST_CHECK(first_row("18.000;6,063\n") == (Numbers{18000, 6.063, 1}));
  BOOST_CHECK(first_row("\"18,000\",6.063\n") == (Numbers{18000, 6.063, 1}));
  expect_table_refused("18,000\t6.063\n", "may be a decimal or thousands");
}

BOOST_AUTO_TEST_CASE(a_damaged_table_is_refused_with_its_line) {
  expect_table_refused("", "holds no table");
  expect_table_refused("Dear all,\nsee you at 5 in the lab\n", "holds no table");
  expect_table_refused("x,c\n0.1,O.5\n0.2,0.6\n0.3,0.7\n", "line 2: 'c' needs a finite number");
  expect_table_refused("0.1 O.5\n0.2 0.6\n0.3 0.7\n", "line 1");
  expect_table_refused("x,c\n0.1,0.5\n0.2,nan\n", "line 3");
  expect_table_refused("x,c\n#DIV/0!,0.5\n0.2,0.6\n", "line 2");
  expect_table_refused("x,c\n1 cm,0.5\n20 ms,0.6\n", "holds '20 ms'");
  expect_table_refused("x,c\n0.1,0.5\n0.2,1e999\n", "line 3");
  expect_table_refused("x\tc\n0.1\t0.5\n0.2\t#N/A\n0.3\t0.5\n", "'#N/A'");
  expect_table_refused("x,c\n0.1,0.5\n0.2,0.6\n0.3", "line 4 has 1 column");
  expect_table_refused("x,c\n0.1,0.5\n0.2 0.6\n0.3,0.5\n", "line 3 has 1 column");
  expect_table_refused("x,c\n0,1,0,5\n0,2,0,6\n", "the header has 2 names");
  expect_table_refused("variables=x,c\nzone f=block\n1 2\n3 4\n", "POINT");
  expect_table_refused("variables=x,c\nzone n=3 e=1 f=fepoint\n1 2\n3 4\n", "fewer values");
  expect_table_refused("x c\n0.1 0.5\n0.2 0 .6\n0.3 0.5\n", "has 2 columns");
  expect_table_refused("PK\x03\x04", "cut off or damaged");
  expect_table_refused("\xFF\xFE" + in_utf16("1,2", true) + "3", "cut off");
}

BOOST_AUTO_TEST_CASE(limits_are_named) {
  std::string wide = "1";
  for (std::size_t i = 0; i < most_table_columns; ++i) wide += ",1";
  expect_table_refused(wide, "limit of 1000 columns");
  const system::ScratchFolder folder;
  system::write_file(folder.path() / "big", std::string((1 << 20) + 1, '1'));
  BOOST_CHECK_THROW(read_bytes(folder.path() / "big", 1), InputError);
  // This is endless, so it can be refused for its kind only from its start.
  BOOST_CHECK_THROW(read_table_file("/dev/zero"), WrongKindOfFile);
}

BOOST_AUTO_TEST_CASE(text_is_not_taken_for_a_number) {
  for (const char* text :
       {"", ".", "-", "e5", "1e", "1a", "0x10", "inf", "nan", "1.2.3", "1,2,3", "--1", "1/0",
        "01/02", "1/2/2024", "2024-01-02", "1 2", "12:30", "1.-5"}) {
    BOOST_CHECK_MESSAGE(!parse_number(text), text);
  }
}

BOOST_AUTO_TEST_CASE(units_convert_to_millimetres_and_seconds) {
  constexpr double rounding = 1e-12;
  for (const char* text : {"490", "49cm", "0.49 m", "0,49 metres", "4.9e5µm", "490 MM"}) {
    CHECK_NEAR(typed_length(text), 490, rounding);
  }
  CHECK_NEAR(typed_length("2in"), 50.8, rounding);
  for (const char* text :
       {"0.8", "8e-7m2/s", "8e-7 m²/s", "8E-7 m^2 s^-1", "0.48 cm2/min", "0.8 mm**2/sec"}) {
    CHECK_NEAR(typed_area_rate(text), 0.8, rounding);
  }
  BOOST_CHECK_THROW(typed_length("1,200"), InputError);
  BOOST_CHECK_THROW(typed_area_rate("3 mm"), InputError);
  for (const char* text : {"x (mm)", "X [mm]", "x/mm", "x_mm", "x in mm", "x, mm", "x (in mm)"}) {
    BOOST_CHECK_EQUAL(split_heading(text).name + " " + split_heading(text).unit, "x mm");
  }
  BOOST_CHECK_EQUAL(split_heading("x/L").unit, "");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::tables
