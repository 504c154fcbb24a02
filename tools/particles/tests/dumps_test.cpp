// Dump files with the quirks of real ones.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <random>
#include <sstream>

#include "support/system/files.hpp"
#include "tools/particles/dumps/dump_reader.hpp"
#include "tools/particles/dumps/dump_series.hpp"
#include "tools/particles/dumps/gzip.hpp"

namespace heapseg::particles {
namespace {

std::string dump_text(int step, std::string_view columns, std::string_view grains,
                      std::string_view box = "pp pp ff\n-1 3\n0 2\n10 18") {
  return fmt::format(
      "ITEM: TIMESTEP\n{}\nITEM: NUMBER OF ATOMS\n{}\nITEM: BOX BOUNDS {}\nITEM: ATOMS {}\n{}",
      step, std::ranges::count(grains, '\n'), box, columns, grains);
}

std::string plain_dump(int step) {
  return dump_text(step, "id type radius x y z vx vy vz", "7 2 0.25 1 0.5 12 4 5 6\n");
}

std::vector<Frame> frames_in(const std::string& text) {
  std::istringstream stream(text);
  DumpReader reader(stream, "heap.dump");
  std::vector<Frame> frames;
  for (Frame frame; reader.next(frame);) frames.push_back(frame);
  return frames;
}

void expect_refusal(const std::function<void()>& action, std::string_view part) {
  try {
    action();
    BOOST_ERROR("nothing was refused; expected: " << part);
  } catch (const InputError& error) {
    BOOST_TEST(std::string_view(error.what()).find(part) != std::string_view::npos, error.what());
  }
}

std::vector<Frame> replayed(DumpSeries& series) {
  std::vector<Frame> frames;
  series.replay([&](const Frame& frame) { frames.push_back(frame); });
  return frames;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_dumps)

BOOST_AUTO_TEST_CASE(every_way_of_writing_a_grain_gives_the_same_grain) {
  std::string windows = "\xEF\xBB\xBF";
  for (const char letter : plain_dump(0))
    windows += letter == '\n' ? "\r\n" : std::string(1, letter);
  for (const std::string& text :
       {plain_dump(0), windows, "ITEM: UNITS\nsi\nITEM: TIME\n0.5\n\n" + plain_dump(0) + "\n",
        dump_text(0, "vz z element Diameter vy y vx x TYPE id ", "6\t12 Si +5e-1 5 .5 4 1 2 7 \n"),
        dump_text(0, "id type radius xs ysu zu vx vy vz", "7 2 0.25 0.5 0.25 12 4 5 6\n"),
        dump_text(0, "id type radius xu x y z vx vy vz", "7 2 0.25 5 1 0.5 12 4 5 6\n",
                  "\n-1 3\n0 2\n10 18"),
        // The box above, tilted by xy = 2, xz = -4 and yz = 1.
        dump_text(0, "id type radius xs ys zs vx vy vz", "7 2 0.25 0.6875 0.125 0.25 4 5 6\n",
                  "xy xz yz pp pp pp\n-5 5 2\n0 3 -4\n10 18 1")}) {
    const Frame frame = frames_in(text).at(0);
    const Grain& grain = frame.grains.at(0);
    BOOST_TEST((grain.id == 7 && grain.type == 2 && grain.radius == 0.25), text);
    BOOST_TEST((grain.position == Vector3{1, 0.5, 12} && grain.velocity == Vector3{4, 5, 6}), text);
    BOOST_TEST(frame.missing.empty());
  }
}

BOOST_AUTO_TEST_CASE(counts_and_columns_may_change_between_frames) {
  const std::vector<Frame> frames =
      frames_in(dump_text(0, "id x", "") + dump_text(5, "x id", "1 9\n2 0\n") + plain_dump(10));
  BOOST_TEST(frames.at(0).grains.empty());
  BOOST_TEST(frames.at(1).grains.at(1).position[0] == 2);
  BOOST_TEST(frames.at(1).missing.size() == 7U);
  BOOST_TEST(frames.at(2).missing.empty());
}

BOOST_AUTO_TEST_CASE(a_frame_cut_at_any_byte_is_named_as_cut_off) {
  const std::string second = plain_dump(10);
  for (std::size_t kept = 1; kept < second.size(); ++kept) {
    expect_refusal([&] { frames_in(plain_dump(0) + second.substr(0, kept)); },
                   "frame 2 is cut off");
  }
}

BOOST_AUTO_TEST_CASE(a_damaged_dump_is_refused_with_its_line) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {dump_text(0, "id x", "1 nan\n"), "heap.dump, line 10: 'nan' is not a finite number"},
      {dump_text(0, "id x", "1 0,5\n"), "decimal point"},
      {dump_text(0, "id x", "1.5 0\n"), "not a whole number"},
      {dump_text(0, "id x", "1\n"), "expected 2 values"},
      {dump_text(0, "id radius", "1 -1\n"), "must be positive"},
      {dump_text(0, "id x", "ITEM: TIMESTEP\n"), "a new ITEM starts"},
      {dump_text(0, "", ""), "names no columns"},
      {"ITEM: ATOMS id\n", "must follow"},
      {"ITEM: NUMBER OF ATOMS\n-1\n", "negative"},
      {"x,y,z\n", "expected an ITEM"},
      {std::string("I\0T\0\n", 5), "UTF-16"},
      {std::string(70000, 'x'), "longer than"}};
  for (const auto& damaged : cases)
    expect_refusal([&] { frames_in(damaged.first); }, damaged.second);
}

BOOST_AUTO_TEST_CASE(random_damage_gives_frames_or_an_input_error) {
  std::mt19937_64 random(1);
  int refused = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text = plain_dump(0) + plain_dump(1);
    const std::size_t place = random() % text.size();
    text[place] = "9 \n-e.x\xFF"[random() % 8];
    try {
      BOOST_TEST(frames_in(text).size() == 2U);
    } catch (const InputError&) {
      ++refused;
    }
  }
  BOOST_TEST(refused > 0);
}

BOOST_AUTO_TEST_CASE(files_are_ordered_unpacked_and_joined_without_repeats) {
  const system::ScratchFolder scratch;
  const std::filesystem::path& folder = scratch.path();
  system::write_file(folder / "100", plain_dump(100) + plain_dump(120) + "ITEM: TIMESTEP\n140\n");
  system::write_file(folder / "plain", plain_dump(60) + plain_dump(80) + plain_dump(100));
  gzip_file(folder / "plain", folder / "60");
  DumpSeries series({folder / "100", folder / "60"},
                    {.time_step = 0.5, .feed_edge = 0, .from = 35});
  std::vector<double> times;
  for (const Frame& frame : replayed(series)) times.push_back(frame.time.value_or(0));
  BOOST_TEST(times == (std::vector<double>{40, 50, 60}));
  BOOST_TEST(series.warnings().size() == 1U);

  expect_refusal(
      [&] {
        DumpSeries({folder / "plain", folder / "60"}, {1, 1, "x", "z", 0});
      },
      "both start at step 60");
  std::string packed = system::read_file(folder / "60");
  packed[packed.size() - 6] ^= 1;  // in the checksum
  system::write_file(folder / "60", packed);
  expect_refusal(
      [&] {
        DumpSeries corrupt({folder / "60"}, {.time_step = 1, .feed_edge = 0});
        replayed(corrupt);
      },
      "cannot be read");
}

BOOST_AUTO_TEST_CASE(utf16_is_read_in_either_byte_order) {
  const system::ScratchFolder scratch;
  constexpr int frames = 500;  // several chunks of the decoder
  for (const bool little : {true, false}) {
    std::string wide;
    for (int step = 0; step < frames; ++step) {
      wide += little ? "\xFF\xFE" : "\xFE\xFF";  // as in files that were joined
      for (const char letter : plain_dump(step)) {
        wide += little ? std::string{letter, '\0'} : std::string{'\0', letter};
      }
    }
    system::write_file(scratch.path() / "a", wide);
    DumpSeries series({scratch.path() / "a"}, {.length_unit = 1, .time_step = 1, .feed_edge = 0});
    const std::vector<Frame> read = replayed(series);
    BOOST_TEST((read.at(frames - 1).grains.at(0).position == Vector3{1, 0.5, 12}));
    BOOST_TEST(series.warnings().empty());
  }
}

BOOST_AUTO_TEST_CASE(other_axes_and_units_are_turned_into_the_heaps) {
  const system::ScratchFolder scratch;
  system::write_file(scratch.path() / "a", plain_dump(0));
  DumpSeries series(
      {scratch.path() / "a"},
      {.length_unit = 10, .time_step = 1, .downhill = "-z", .up = "y", .feed_edge = 170});
  const Grain grain = replayed(series).at(0).grains.at(0);
  BOOST_TEST((grain.position == Vector3{-120, 10, 5} && grain.velocity == Vector3{-60, 40, 50}));
  const Silo& silo = series.silo();
  BOOST_TEST((silo.feed_edge == -170 && silo.end_wall == -100 && silo.gap == 40));
}

BOOST_AUTO_TEST_CASE(all_that_the_analysis_lacks_is_named_at_once) {
  const system::ScratchFolder scratch;
  system::write_file(scratch.path() / "a", dump_text(0, "id x z", ""));
  expect_refusal([&] { DumpSeries({scratch.path() / "a"}, {}); },
                 "lacks the columns radius (or diameter), vx, vz; a time (give --time-step); the "
                 "place of the feed (give --feed-edge)");
}

BOOST_AUTO_TEST_CASE(the_unit_style_scales_lengths_times_and_velocities) {
  const system::ScratchFolder scratch;
  const auto read_in = [&](const std::string& style, std::optional<double> length_unit = {}) {
    system::write_file(scratch.path() / "a",
                       "ITEM: UNITS\n" + style + "\nITEM: TIME\n2\n" + plain_dump(0));
    DumpSeries series({scratch.path() / "a"}, {.length_unit = length_unit, .feed_edge = 0});
    const Frame frame = replayed(series).at(0);
    return Vector3{frame.time.value_or(0), frame.grains.at(0).position[0],
                   frame.grains.at(0).velocity[0]};
  };
  // The dump has a time of 2, an x of 1 and a vx of 4. A micrometre per microsecond is 1 m/s.
  const std::vector<std::pair<Vector3, Vector3>> cases{{read_in("si"), {2, 1000, 4000}},
                                                       {read_in("cgs"), {2, 10, 40}},
                                                       {read_in("micro"), {2e-6, 1e-3, 4000}},
                                                       {read_in("nano"), {2e-9, 1e-6, 4000}},
                                                       {read_in("lj", 1), {2, 1, 4}}};
  for (const auto& [found, expected] : cases) {
    for (std::size_t i = 0; i < 3; ++i)
      BOOST_CHECK_CLOSE_FRACTION(found[i], expected[i], 1e-14);  // rounding
  }
  expect_refusal([&] { read_in("lj"); }, "--length-unit");
  expect_refusal([&] { read_in("imperial"); }, "unit style 'imperial'");
}

BOOST_AUTO_TEST_CASE(a_floor_is_left_out_but_a_frozen_bed_is_not) {
  Frame frame;
  for (int i = 0; i < 100; ++i) frame.grains.push_back({i, 1, 1, {2.0 * i, 0, 9}, {1, 0, 0}});
  frame.grains.push_back({100, 1, 1, {0, 0, 5}});  // like the moving grains
  frame.grains.push_back({101, 3, 1, {0, 0, 0}});  // of another type
  frame.grains.push_back({102, 1, 2, {4, 0, 0}});  // of another size
  FixedGrains(frame, frame).remove_from(frame);
  BOOST_TEST(frame.grains.size() == 101U);
  BOOST_TEST(frame.grains.back().id == 100);
}

BOOST_AUTO_TEST_CASE(ids_may_flow_downhill_but_not_trade_places) {
  const auto heap = [](double time, double shift, bool reversed) {
    Frame frame{.time = time};
    for (int i = 0; i < 100; ++i)
      frame.grains.push_back({reversed ? 99 - i : i, 1, 1, {2.0 * i + shift, 0, 0}});
    return frame;
  };
  IdCheck check(0);
  check.add(heap(0, 0, false));
  check.add(heap(1, 50, false));  // an avalanche that started and stopped between two frames
  expect_refusal([&] { check.add(heap(2, 50, true)); }, "ids jump");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
