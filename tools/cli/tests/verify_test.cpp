// The gate, on the example solver and on faulty copies of it.
#include <csignal>

#include "support/text/words.hpp"
#include "workbench.hpp"

namespace heapseg::cli {

constexpr const char* example_solver = HEAPSEG_SOURCE_DIR "/docs/examples/solver.py";

struct Gate : Workbench {
  /// Runs the example solver, with one piece of its text replaced.
  [[nodiscard]] system::ProcessResult with_fault(
      std::string_view right, std::string_view wrong,
      const std::string& flags = "--cells 16,32,64") const {
    std::string source = system::read_file(example_solver);
    BOOST_REQUIRE(mentions(source, right));
    replace_all(source, right, wrong);
    write("solver.py", source);
    return run("verify --expect-order 2 " + flags +
               " -- python3 solver.py {lambda} {pe} {n} {out}");
  }

  static void fails(const system::ProcessResult& done, std::string_view diagnosis) {
    BOOST_TEST((done.status == 1 && mentions(done.output, diagnosis)),
               diagnosis << " in " << done.output << done.errors);
  }

  [[nodiscard]] system::ProcessResult with_script(const std::string& script) const {
    write("solver.sh", script);
    return run("verify --timeout 0.3 --out gate -- sh solver.sh {out} {lambda} {pe} {n}");
  }
};

BOOST_FIXTURE_TEST_SUITE(verify_command, Gate)

BOOST_AUTO_TEST_CASE(the_example_passes_and_each_fault_is_named) {
  const system::ProcessResult right = with_fault("K = 2.3", "K = 2.3", "--out gate");
  BOOST_TEST((right.status == 0 && mentions(right.output, "passed all 4")),
             right.output << right.errors);
  BOOST_TEST(mentions(read("gate/junit.xml"), R"(tests="4" failures="0")"));
  BOOST_TEST(mentions(read("gate/work_precision.svg"), "your solver"));
  fails(with_fault("float(sys.argv[1])", "1.02 * float(sys.argv[1])"), "stalled");
  fails(with_fault("float(sys.argv[2])", "1.05 * float(sys.argv[2])"), "stalled");
  fails(with_fault("{x},{c}", "{x},{1 - c}"), "other species");
  fails(with_fault("right[0] += w(-1)", "right[0] += 1.01 * w(-1)"), "a leak: the deposit loses");
  fails(with_fault("{x},{c}", "{x},{3 * c}"), "stability");
  fails(with_fault("in rows)", "in rows if x < 0.9)"), "part of the heap");
}

BOOST_AUTO_TEST_CASE(the_splitting_passes_at_order_1_and_fails_at_2) {
  const std::string solver = " -- " HEAPSEG_PROGRAM
                             " solve --method splitting --lambda {lambda} --pe {pe} --nx {n} --nz "
                             "{n} --profile {profile} --inlet {inlet} --out {out}";
  const system::ProcessResult first = run("verify --expect-order 1" + solver);
  BOOST_TEST((first.status == 0 && mentions(first.output, "all 6 cases")), first.output);
  // A Λ that is too high offsets the splitting's own diffusion, so that the error falls all the
  // same.
  write("high.sh", HEAPSEG_PROGRAM
        " solve --method splitting --lambda $(awk \"BEGIN {print 1.02 * $1}\") --pe $2 --nx $3 "
        "--nz $3 --out $4");
  fails(run("verify -- sh high.sh {lambda} {pe} {n} {out}"), "extrapolated");
  fails(run("verify --expect-order 2 --cells 16,32,64" + solver), "below the 1.8 required");
}

BOOST_AUTO_TEST_CASE(a_program_that_misbehaves_fails_and_leaves_no_process) {
  fails(with_script("printf 'last <words>\\033\\377'; kill -SEGV $$"), "last <words>");
  BOOST_TEST(mentions(read("gate/junit.xml"), "last &#60;words&#62; \uFFFD"));
  fails(with_script("true"), "wrote nothing");
  fails(with_script("printf '0,0.5\\n1,0\\n' > $1"), "part of the heap");
  fails(with_script("setsid sleep 100 & echo $! > daemon; yes"), "timed out");
  BOOST_TEST(kill(std::stoi(read("daemon")), 0) != 0);
  expect(3, "verify -- ./absent {lambda} {pe} {n} {out}", "cannot run");
  expect(2, "verify -- true {lambda} {pe} {out}", "lacks {n}");
  expect(2, "verify --cells 32,64 -- true {lambda} {pe} {n} {out}", "three");
}

BOOST_AUTO_TEST_CASE(an_interrupt_leaves_no_process_and_no_folder_and_a_rerun_tidies_after_a_kill) {
  const auto scratch_after = [&](const std::string& script) {
    write("solver.sh", script);
    static_cast<void>(
        system::run_process({"env", "TMPDIR=" + path("tmp").string(), HEAPSEG_PROGRAM, "verify",
                             "--", "sh", "solver.sh", "{lambda}{pe}{n}{out}"},
                            path("")));
    return !is_empty(path("tmp"));
  };
  system::make_folder(path("tmp"));
  BOOST_TEST(!scratch_after("echo $$ > pid; kill -TERM $PPID; exec sleep 100"));
  BOOST_TEST(kill(std::stoi(read("pid")), 0) != 0);
  BOOST_TEST(scratch_after("kill -KILL $PPID"));
  BOOST_TEST(!scratch_after("true"));
}

BOOST_AUTO_TEST_CASE(score_weighs_points_by_length_and_wants_the_whole_heap) {
  std::string files;
  for (const std::string cells : {"32", "64"}) {
    static_cast<void>(
        system::run_process({"python3", example_solver, "0.78", "19", cells, cells}, path("")));
    files += " " + cells;
  }
  const std::string score = "score --lambda 0.78 --pe 19 --whole";
  BOOST_TEST(result(score + " --expect-order 2" + files)["passed"] == true);
  expect(1, score + " --expect-order 1" + files, "an order of 1");
  write("ends.csv", "x,c\n0,0.5\n1,0\n");
  expect(1, score + " ends.csv", "does not cover");
  expect(0, "score --lambda 0.78 --pe 19 ends.csv", "covers only part");
  // Without segregation c is 0.5. The last point is nearest to 0.3 of the length.
  write("crowded.csv", "x,c\n0,0.5\n0.1,0.5\n0.2,0.5\n0.4,0.5\n1,0.6\n");
  CHECK_NEAR(result("score --lambda 0 --pe 19 crowded.csv")["files"][0]["weighted_l1"], 0.03, 1e-9);
}

BOOST_AUTO_TEST_CASE(reproduce_selects_and_requires_claims) {
  const nlohmann::json some = result("reproduce --only fig08.c_*,fig08.baseline --require fig08.*");
  for (const nlohmann::json& claim : some["claims"])
    BOOST_TEST(claim["id"].get<std::string>().starts_with("fig08."));
  BOOST_TEST(some["answer"].is_null());
  expect(1, "reproduce --only fig05.*_experiment --require *", "fig05.low_experiment is required");
  expect(2, "reproduce --only fig08.* --require fig09.*", "--require");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::cli
