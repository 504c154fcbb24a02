// Each table is made from known classes, so the expected values are those that went into it.
#include "tools/import/sieves/sieve.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <random>

#include "support/testing/checks.hpp"
#include "tools/import/sieves/sieve_size.hpp"

namespace heapseg::prediction {
namespace {

/// "lower-upper:percent" for each class, and then the warnings; or the refusal.
std::string classes_in(const std::string& text, const SieveChoices& choices = {},
                       bool strict = false) {
  roles::Reading reading{.file = "t", .strict = strict};
  try {
    std::string found;
    for (const SieveClass& one : read_sieve_analysis(text, choices, reading).classes)
      found += fmt::format("{:.4g}-{:.4g}:{:.3g} ", one.lower, one.upper, 100 * one.fraction);
    return fmt::format("{}| {}", found, fmt::join(reading.warnings, " | "));
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  }
}

void check_classes(const std::string& text, const std::string& classes,
                   const SieveChoices& choices = {}, std::string_view warning = "") {
  const std::string found = classes_in(text, choices);
  BOOST_CHECK_MESSAGE(found.starts_with(classes + " |") && mentions(found, warning),
                      text + "gave " + found);
}

void check_refused(const std::string& text, std::string_view cause, bool strict = false) {
  const std::string found = classes_in(text, {}, strict);
  BOOST_CHECK_MESSAGE(found.starts_with("refused") && mentions(found, cause),
                      text + "gave " + found);
}

const std::string usual_classes = "0-1.4:5 1.4-2:25 2-2.8:40 2.8-4:30";

BOOST_AUTO_TEST_SUITE(sieves)

BOOST_AUTO_TEST_CASE(a_size_is_its_whole_cell) {
  const std::vector<std::tuple<std::string, double, double>> cells{{".6 mm", 0.6, 0},
                                                                   {"600 µm", 0.6, 0},
                                                                   {"300 µ", 0.3, 0},
                                                                   {"9.5-mm sieve", 9.5, 0},
                                                                   {"1.4E+00", 1.4, 0},
                                                                   {"2+", 2, 0},
                                                                   {"below 1", 0, 1},
                                                                   {"#4 - #8", 2.36, 4.75},
                                                                   {"1,180 µm", 1.18, 0},
                                                                   {"2,8", 2.8, 0},
                                                                   {"#4", 4.75, 0},
                                                                   {"4#", 4.75, 0},
                                                                   {"N°4", 4.75, 0},
                                                                   {"No. 635", 0.02, 0},
                                                                   {"No. 3½", 5.6, 0},
                                                                   {"No. 3 1/2", 5.6, 0},
                                                                   {"No. 3-1/2", 5.6, 0},
                                                                   {"8 mesh", 2.36, 0},
                                                                   {"Tyler 9", 2, 0},
                                                                   {"1½\"", 38.1, 0},
                                                                   {"1-1/2 in.", 38.1, 0},
                                                                   {"3/8 inch", 9.525, 0},
                                                                   {"-1 phi", 2, 0},
                                                                   {"2φ", 0.25, 0},
                                                                   {"4.75 mm No. 4", 4.75, 0},
                                                                   {"#30 (.6 mm)", 0.6, 0},
                                                                   {"9.5 mm (3/8 in.)", 9.5, 0},
                                                                   {"3/8\" (9.5 mm)", 9.5, 0},
                                                                   {"4.75 (No. 4)", 4.75, 0},
                                                                   {"No. 4 / 4.75 mm", 4.75, 0},
                                                                   {"10 mesh (1.7 mm)", 1.7, 0},
                                                                   {".5-1", 0.5, 1},
                                                                   {"2 to 4 mm", 2, 4},
                                                                   {"500 um - 1 mm", 0.5, 1},
                                                                   {"-4+2", 2, 4},
                                                                   {"+2 -4 mm", 2, 4},
                                                                   {"4-6 mesh", 3.35, 4.75},
                                                                   {"8x16 mesh", 1.18, 2.36},
                                                                   {"2/4", 2, 4},
                                                                   {"-2 to -1 phi", 2, 4},
                                                                   {"3/8\" - #4", 4.75, 9.525},
                                                                   {"< 1", 0, 1},
                                                                   {"≥4 mm", 4, 0},
                                                                   {">4 phi", 0, 0.0625},
                                                                   {"-200 mesh", 0, 0.075},
                                                                   {"Pan (<75 µm)", 0, 0}};
  for (const auto& [cell, lower, upper] : cells) {
    const SieveSize size = parse_size(cell, {}).value_or(SieveSize{NAN});
    BOOST_CHECK_MESSAGE(std::abs(size.lower - lower) + std::abs(size.upper - upper) < 1e-12,
                        cell << " gave " << size.lower << ", " << size.upper);
  }
  for (const char* cell : {"", "4 mm wet", "ca. 4", "D50", "No. 9", "No. 4 (2 mm)", "2 4", "1-2-4",
                           "4 g", "2 (granules)", "1.2.3", "S4"})
    BOOST_CHECK_MESSAGE(!parse_size(cell, {}), cell);
}

BOOST_AUTO_TEST_CASE(one_sample_gives_the_same_classes_however_it_is_reported) {
  for (const char* text :
       {"Sieve (mm),Retained (g)\n4,0\n2.8,150\n2,200\n1.4,125\nPan,25\nTotal,500\n",
        "Lot 7\r\nOpening [µm];% passing\r\n1400;5,0\r\n2000;30,0\r\n2800;70,0\r\n4000;100,0\r\n",
        "Sieve (um),Passing (%)\n-,%\n4000,100\n2800,70\n2000,30\n1400,5\n",
        "Size (mm),Empty sieve (g),Sieve + sample "
        "(g)\n4,400,400\n2.8,390,540\n2,380,580\n1.4,370,495\npan,300,325\nTotal,1840,2340\n",
        "Size (mm),Tare (g),Gross "
        "(g)\n4,400,400\n2.8,390,540\n2,380,580\n1.4,370,495\npan,300,325\nTotal,,500\n",
        "Size (mm),Container (g),Container + retained "
        "(g)\n4,400,400\n2.8,390,540\n2,380,580\n1.4,370,495\nPassing 1.4,300,325\n",
        "Sieb [mm];Rückstand [g]\n4;0\n2,8;1.500\n2;2.000\n1,4;1.250\nBoden;250\nSumme;5.000\n",
        "Sieb [µm];Rückstand "
        "[g]\n4.000;0\n2.800;1.500\n2.000;2.000\n1.400;1.250\nBoden;250\nTotal;5.000\n",
        "Sieb [µm];Durchgang [%]\n4.000;100\n2.800;70\n2.000;30\n1.400;5\n",
        "Sample,Sieve (mm),Retained (g),Note\nBottom ash,4,0,\n,2.8,150,some "
        "loss\n,2,200,\n,1.4,125,bottom sieve\n,Pan,25,\n",
        "Sample,Sieve (mm),Retained (%)\nPan head,4,0\nPan head,2.8,30\nPan "
        "head,2,40\nBase,1.4,25\n",
        "Sieve (mm),Cumulative (g)\n4,0\n2.8,150\n2,350\n1.4,475\nTotal,500\n",
        "Size class,Mass (g)\n2.8-4 mm,150\n2-2.8 mm,200\n1.4-2 mm,125\n< 1.4 mm,25\n",
        "Fraction,wt %\n-4+2.8 mm,30\n-2.8+2 mm,40\n-2+1.4 mm,25\n-1.4 mm,5\n",
        "Size,Retained (g)\n5-7 mesh,150\n7-10 mesh,200\n10-14 mesh,125\n-14 mesh,25\n",
        "Size (mm),Passing (%)\n<1.4,5\n<2,30\n<2.8,70\n<4,100\n",
        "Size (mm),Passing (%)\n2.8-4,70\n2-2.8,30\n1.4-2,5\n<1.4,0\n",
        "Upper (mm),Lower (mm),Mass (%)\n4,2.8,30\n2.8,2,40\n2,1.4,25\n1.4,,5\n",
        "From (mm),To (mm),p3 (%),Q3 (%)\n0,1.4,5,5\n1.4,2,25,30\n2,2.8,40,70\n2.8,4,30,100\n",
        "Size (um),%Chan,%Pass\n4000,30,100\n2800,40,70\n2000,25,30\n1400,5,5\n",
        "Upper size (um),Volume (%)\n1400,5\n2000,25\n2800,40\n4000,30\n",
        "Size (µm),% Volume In\n0,5\n1400,25\n2000,40\n2800,30\n4000,\n",
        "Sieve No.,Retained (g)\n5,0\n7,150\n10,200\n14,125\nPan,25\n",
        "Tyler sieve,Retained (g)\n5,0\n7,150\n9,200\n12,125\nPan,25\n",
        "Sieve,Retained (g)\n\"3/8\"\"\",0\n#5,0\n#7,150\n#10 (2 mm),200\n#14,125\nPan,25\n",
        "Sieve,Retained (g)\n1,0\n3/4,0\n3/8,0\n5,0\n7,150\n10,200\n14,125\nPan,25\n",
        "Job 12, pit 3\n\nSieve,Percent Passing\n1/4 in.,100\nNo. 5,100\nNo. 7,70\nNo. 10,30\nNo. "
        "14,5\nD50,2.4\n",
        "Opening (mm)\tMesh\tMass (g)\n4\t#5\t0\n2.8\t# "
        "7\t150\n2\t#10\t200\n1.4\t#14\t125\n\tPan\t25\n",
        "Sieve     Retained (g)\n1 1/2 in  0\nNo. 5     0\nNo. 7     150\nNo. 10    200\nNo. 14    "
        "125\nPan       25\n",
        "Tamiz,Abertura (mm),Retenido (g),Pasa "
        "(%)\nN°5,4,-,100\nN°7,2.8,150,70\nN°10,2,200,30\nN°14,1.4,125,5\nCazoleta,,25,0\n",
        "mm,Retained (g),Passing (%)\n4,0,100\n2.8,150,70\n2,200,30\n1.4,125,5\n",
        "Tamis (mm);Refus (g);Tamisat (%)\n4;0;100\n2,8;150;70\n2;350;30\n1,4;475;5\nFond;500;0\n",
        "Sample,B7\nDry mass (g),500\n\nSieve (mm),Retained "
        "(g)\n4,0\n2.8,150\n2,200\n1.4,125\nPan,25\nCu,1.7\nTested by,AB\n",
        "| Sieve | mm | retained (g) | retained (%) | cumulative (%) | passing (%) "
        "|\n|-|-|-|-|-|-|\n| 5 | 4 | 0 | 0 | 0 | 100 |\n"
        "| 7 | 2.8 | 150 | 30 | 30 | 70 |\n| 10 | 2 | 200 | 40 | 70 | 30 |\n| 14 | 1.4 | 125 | 25 "
        "| 95 | 5 |\n| Pan | | 25 | 5 | 100 | 0 |\n"
        "| **Total** | | 500 | 100 | 195 | |\n"})
    check_classes(text, usual_classes);
  const std::string halves = "0-0.5:5 0.5-1:25 1-2:40 2-4:30";
  check_classes("Size (phi),Weight (g)\n-2,0\n-1,150\n0,200\n1,125\nPan,25\n", halves);
  check_classes("Class (mm),Mass (%)\n0/0.5,5\n0.5/1,25\n1/2,40\n2/4,30\n", halves);
  check_classes("Sieve (mm),Mass (%)\n4,0\n2,30\n1,40\n1/2,25\nPan,5\n", halves);
  check_classes("diameter_mm,share\n1,0.2\n2,0.3\n3,0.5\n", "1-1:20 2-2:30 3-3:50", {},
                "--diameters");
  check_classes("Mesh size,Retained (g)\n0.8,0\n0.5,30\n0.25,70\n", "0.25-0.5:70 0.5-0.8:30", {},
                "taken as mm");
}

BOOST_AUTO_TEST_CASE(no_row_is_dropped_or_changed_without_a_word) {
  const std::string head = "Sieve (mm),Retained (g)\n4,0\n2.8,150\n";
  check_refused(head + "2 wet,200\n1.4,125\nPan,25\n", "line 4: '2 wet' is no size");
  check_refused(head + ",200\n1.4,125\nPan,25\n", "line 4");
  check_refused(head + "#2.5,200\n1.4,125\nPan,25\n", "line 4");
  check_refused(head + "2,\n1.4,125\nPan,25\n", "line 4: 'Retained (g)' is empty");
  check_refused(head + "2,200\n1.4,125\nPan,\n", "line 6: 'Retained (g)' is empty");
  check_refused(head + "2,about 200\nPan,25\n", "holds 'about 200'");
  check_refused(head + "2,200\n1.4,125\nCazoleta,25\n", "label the pan 'Pan'");
  check_refused(head + "2,200\n2,125\nPan,25\n", "listed twice");
  check_refused("Sieve,Retained (g)\nNo. 4,\nNo. 8,20\nNo. 16,10\nPan,25\n", "line 2");
  check_refused("Sieve (mm),Retained (g)\nOversize,9\n2,20\n1,10\nPan,25\n",
                "'Oversize' is no size");
  check_refused("From (mm),To (mm),Mass (g)\nNaN,1,5\n1,2,2\n2,4,9\n4,8,1\n", "line 2");
  check_refused("Size (mm),Mass (g)\n1-3,5\n2-4,9\n4-8,1\n", "overlaps");
  check_classes(head + "2,200\n1.4,125\nPan,25\nLoss,2\n", usual_classes, {},
                "line 7: 'Loss' is no sieve");
  check_classes("Sieve (mm),Retained (%)\n4,-\n2.8,30\n2,40\n1.4,25\nPan,5\n", usual_classes, {},
                "line 2 has no amount");
}

BOOST_AUTO_TEST_CASE(a_table_must_agree_with_itself) {
  check_refused("Sieve (mm),Retained (g)\n4,0\n2.8,15\n2,200\nPan,150\nTotal,500\n",
                "its rows make 365, but its total is 500");
  check_refused("Sieve (mm),Tare (g),Gross (g)\n4,100,100\n2,100,300\nPan,100,250\nTotal,,1060\n",
                "its rows make 350");
  check_refused("Sieve,Opening (mm),Retained (g)\n4,4.75,0\n8,2.36,9\n16,1.81,5\n30,0.6,3\n",
                "line 4: the sieve '16'");
  check_refused("Sieve (mm),Sample A (g),Sample B (g)\n2.8,150,50\n2,200,100\nPan,25,300\n",
                "--amount-column");
  check_refused("Sieve,Retained (g)\n6 mesh,0\n9 mesh,5\n14 mesh,9\n20 mesh,3\n28 mesh,1\n",
                "tyler");
  check_refused("Mesh size,Retained (g)\n4,0\n2,5\n1,9\n0.5,3\n", "--size-unit");
  check_refused("Sieve,Retained (g)\n4,0\n8,5\n16,9\nPan,3\n", "--size-unit");
  const std::string masses =
      "Sieve (mm),m1 (g),m2 (g)\n4,400,400\n2.8,390,540\n2,380,580\n1.4,9,134\nPan,300,325\n";
  check_refused(masses, "--tare-column");
  check_classes(masses, usual_classes, {.tare_column = "2"});
  check_classes("Sieve (mm),Mass passing (g)\n4,400\n2,85\nPan,0\nTotal,500\n",
                "0-2:17 2-4:63 4-inf:20");
}

BOOST_AUTO_TEST_CASE(two_readings_are_refused_until_a_flag_decides) {
  const std::string channels = "Size (um),Volume (%)\n500,0\n1000,30\n2000,70\n4000,0\n";
  const std::string ranges = "Size (mm),Passing (%)\n0.5-1,0\n1-2,30\n2-4,100\n";
  for (const std::string& text : {channels, ranges}) check_refused(text, "--edge");
  check_classes(channels, "0.5-1:30 1-2:70", {.edge = "upper"});
  check_classes(channels, "1-2:30 2-4:70", {.edge = "lower"});
  check_classes(channels, "1-1:30 2-2:70", {.edge = "middle"});
  check_classes(ranges, "1-2:30 2-4:70", {.edge = "upper"});
  check_classes(ranges, "0.5-1:30 1-2:70", {.edge = "lower"});
  check_classes("Sieve (mm);Retained (g)\n4;0\n2;1.100\n1;1.865\nPan;35\n",
                "0-1:1.17 1-2:62.2 2-4:36.7", {}, "as thousands");
}

BOOST_AUTO_TEST_CASE(merging_keeps_the_geometric_mean_of_any_number_of_channels) {
  std::mt19937 random(3);
  for (const int count : {41, 100, 1000}) {
    std::string text = "From (um),To (um),Volume (%)\n";
    std::vector<double> shares(count);
    for (double& share : shares) share = std::uniform_real_distribution(0.1, 1.0)(random);
    const double sum = std::reduce(shares.begin(), shares.end());
    const auto edge = [&](double i) { return 10 * std::pow(300, i / count); };
    double log_mean = 0;
    for (int i = 0; i < count; ++i) {
      text += fmt::format("{:.6f},{:.6f},{:.9f}\n", edge(i), edge(i + 1), 100 * shares[i] / sum);
      log_mean += shares[i] / sum * std::log(edge(i + 0.5) / 1000);
    }
    roles::Reading reading;
    const std::vector<SieveClass> classes = read_sieve_analysis(text, {}, reading).classes;
    BOOST_TEST(
        (classes.size() <= 40U && classes.back().diameter <= 100 * classes.front().diameter));
    for (const SieveClass& one : classes) log_mean -= one.fraction * std::log(one.diameter);
    CHECK_NEAR(log_mean, 0, 1e-6);  // the digits that were printed
  }
}

BOOST_AUTO_TEST_CASE(strict_reading_makes_no_guess) {
  const std::string rows = "\n4,0\n2.8,150\n2,200\n1.4,125\nPan,25\n";
  BOOST_TEST(classes_in("Sieve (mm),Retained (g)" + rows, {}, true) == usual_classes + " | ");
  BOOST_TEST(
      classes_in(
          "a,b" + rows,
          {.size_column = "a", .amount_column = "b", .size_unit = "mm", .amounts = "retained"},
          true) == usual_classes + " | ");
  check_refused("Sieve,Retained (g)" + rows, "no unit", true);
  check_refused("Maschenweite (mm),Retained (g)" + rows, "would be taken as opening", true);
  check_refused("Lot 7\nSieve (mm),Retained (g)" + rows, "line 2", true);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::prediction
