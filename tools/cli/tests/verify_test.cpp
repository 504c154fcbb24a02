// The gate, on the example solver and on faulty copies of it.
#include <fmt/core.h>

#include <csignal>

#include "support/text/words.hpp"
#include "workbench.hpp"

namespace heapseg::cli {

constexpr const char* example_solver = HEAPSEG_SOURCE_DIR "/docs/examples/solver.py";

struct Gate : Workbench {
  static inline const std::string one_case = "--lambda 0.78 --pe 19 --cells 16,32,64";

  /// Runs the example solver, with one piece of its text replaced.
  [[nodiscard]] system::ProcessResult with_fault(std::string_view right, std::string_view wrong,
                                                 const std::string& flags = one_case) const {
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

  [[nodiscard]] system::ProcessResult with_script(const std::string& script,
                                                  const std::string& flags = "") const {
    write("solver.sh", script);
    return run("verify --timeout 0.3 " + one_case + " " + flags +
               " -- sh solver.sh {out} {lambda} {pe} {n}");
  }
};

BOOST_FIXTURE_TEST_SUITE(verify_command, Gate)

BOOST_AUTO_TEST_CASE(out_keeps_the_files_and_plots_of_this_run_alone) {
  const system::ProcessResult wrong =
      with_fault("float(sys.argv[2])", "float(sys.argv[2]) / 2", one_case + " --out gate");
  BOOST_TEST(wrong.output.starts_with("Your diffusion is 2.00 times too strong;"), wrong.output);
  BOOST_TEST(mentions(read("gate/junit.xml"), R"(<failure message="Your diffusion is 2.00)"));
  BOOST_TEST(read_table(path("gate/runs/own_case_64.csv")).rows() == 128);
  BOOST_TEST(mentions(read("gate/own_case_terms.svg"), "segregation"));
  BOOST_TEST(mentions(read("gate/own_case_difference.svg"), "reference"));
  const system::ProcessResult scored =
      run("score --json --lambda 0.78 --pe 19 gate/runs/own_case_64.csv gate/runs/own_case_32.csv");
  const nlohmann::json lead = nlohmann::json::parse(scored.output)["diagnosis"][0];
  BOOST_TEST(lead["suspect"] == "diffusion");
  CHECK_NEAR(lead["factor"], 2, 0.03);  // the 1.5 % that the manual promises

  write("gate/notes.txt", "mine");
  const system::ProcessResult right =
      with_fault("K = 2.3", "K = 2.3", "--cells 16,32,64 --out gate");
  BOOST_TEST((right.status == 0 && right.output.starts_with("The L1 error")), right.output);
  BOOST_TEST(mentions(read("gate/junit.xml"), R"(tests="4" failures="0")"));
  BOOST_TEST(mentions(read("gate/work_precision.svg"), "your solver"));
  BOOST_TEST(
      (!exists(path("gate/own_case_terms.svg")) && !exists(path("gate/runs/own_case_64.csv"))));
  BOOST_TEST(read("gate/notes.txt") == "mine");

  expect(3, "verify --out gate -- ./absent {lambda} {pe} {n} {out}", "cannot run");
  BOOST_TEST(mentions(read("gate/junit.xml"), R"(failures="1")"));
  expect(2, "verify --out gate --cells 32,64 -- true {lambda} {pe} {n} {out}", "three");
  BOOST_TEST(!exists(path("gate/junit.xml")));
}

BOOST_AUTO_TEST_CASE(a_result_that_is_no_whole_deposit_fails) {
  fails(with_fault("{x},{c}", "{x},{3 * c}"), "a concentration is from 0 to 1");
  fails(with_fault("in rows)", "in rows if x < 0.9)"), "part of the heap");
  // Without segregation c is 0.5 throughout.
  const auto with_row = [&](const std::string& header, const std::string& row, int place) {
    std::string table = header;
    for (int i = 0; i <= 11; ++i)
      table += (i == place ? row + "\n" : "") + (i < 11 ? std::to_string(i / 10.0) + ",0.5\n" : "");
    write("result.csv", table);
    write("solver.sh", "cp result.csv $1");
    return run("verify --lambda 0 --pe 1 -- sh solver.sh {out} {lambda} {pe} {n}").status;
  };
  BOOST_TEST(with_row("x,c\n", "# a comment", 0) == 0);
  for (const std::string word : {"-nan", "Inf", "-nan(ind)", "1.#QNAN"}) {
    for (const int place : {0, 5, 11}) {
      for (const char* header : {"x,c\n", ""})
        BOOST_TEST(with_row(header, fmt::format("{0},{0}", word), place) == 1,
                   word << " in row " << place);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_users_own_model_is_verified_with_all_placeholders) {
  const std::string laws = " --flux-function c*(1-c)/(1+2*c) --diffusion-function 1+c ";
  const std::string solver =
      " -- " HEAPSEG_PROGRAM " solve --lambda {lambda} --pe {pe} --nx {nx} --nz {n} --out {out}";
  const std::string verify = "verify --expect-order 2 " + one_case;
  const system::ProcessResult right = run(verify + laws + solver + laws);
  BOOST_TEST((right.status == 0 && mentions(right.output, "not the paper's")), right.output);
  fails(run(verify + laws + solver + " --flux-function c*(1-c)/(1+2*c) --diffusion-function 2+2*c"),
        "Your diffusion is 2.00 times too strong");
  fails(run(verify + solver + " --inlet 0.5 --inlet-columns {inlet_table}"),
        "Your c at the inlet is 0.5");
  expect(2, "verify --inlet inverted -- true {lambda} {pe} {n} {out} {inlet}", "{inlet_table}");
}

BOOST_AUTO_TEST_CASE(the_verdict_survives_a_missing_gnuplot) {
  const auto without_path = [&](const std::string& inlet) {
    return system::run_process(
        {"env", "PATH=/absent", HEAPSEG_PROGRAM, "verify", "--lambda", "0", "--pe", "1", "--out",
         "gate", "--", "/bin/sh", "-c",
         "for x in 0 1 2 3 4 5 6 7 8 9 10; do echo ${x}e-1," + inlet + "; done > $0", "{out}",
         "{lambda}{pe}{n}"},
        path(""));
  };
  const system::ProcessResult right = without_path("0.5");
  BOOST_TEST((right.status == 3 && mentions(right.output, "passed 1 of 1") &&
              mentions(right.errors, "gnuplot")),
             right.output << right.errors);
  fails(without_path("0.4"), "failed 1 of 1");
}

BOOST_AUTO_TEST_CASE(the_splitting_passes_at_order_1_and_fails_at_2) {
  const std::string solver = " -- " HEAPSEG_PROGRAM
                             " solve --method splitting --lambda {lambda} --pe {pe} --nx {n} --nz "
                             "{n} --profile {profile} --inlet {inlet} --out {out}";
  const system::ProcessResult first = run("verify --lambda 0.78 --pe 19" + solver);
  BOOST_TEST((first.status == 0 && mentions(first.output, "all 3 cases")), first.output);
  // A Λ that is too high offsets the splitting's own diffusion, so that the error falls all the
  // same.
  write("high.sh", HEAPSEG_PROGRAM
        " solve --method splitting --lambda $(awk \"BEGIN {print 1.02 * $1}\") --pe $2 --nx $3 "
        "--nz $3 --out $4");
  const system::ProcessResult high =
      run("verify --lambda 0.78 --pe 19 -- sh high.sh {lambda} {pe} {n} {out}");
  fails(high, "extrapolated");
  fails(high, "Your segregation is 1.0");
  fails(run("verify --expect-order 2 " + one_case + solver.substr(0, solver.find(" --profile")) +
            " --out {out}"),
        "below the 1.8 required");
}

BOOST_AUTO_TEST_CASE(a_program_that_misbehaves_fails_and_leaves_no_process) {
  fails(with_script(R"(printf 'last <words>\033\377\357\277\277'; kill -SEGV $$)", "--out gate"),
        "crashed with signal 11");
  BOOST_TEST(mentions(read("gate/junit.xml"), "last &#60;words&#62; \uFFFD\uFFFD</failure>"));
  fails(with_script("exit 200"), "exited with status 200");
  fails(with_script("true"), "wrote nothing");
  fails(with_script("printf '0,0.5\\n1,0\\n' > $1"), "part of the heap");
  fails(with_script("trap 'touch tidied' TERM; setsid sleep 100 & echo $! > daemon; yes"),
        "timed out");
  BOOST_TEST(kill(std::stoi(read("daemon")), 0) != 0);
  BOOST_TEST(exists(path("tidied")));
  fails(with_script("trap '' TERM; echo $$ > pid; exec sleep 100"), "timed out");
  BOOST_TEST(kill(std::stoi(read("pid")), 0) != 0);
  fails(system::run_process({"env", "--ignore-signal=CHLD", HEAPSEG_PROGRAM, "verify", "--", "sh",
                             "-c", "exit 7", "{lambda}{pe}{n}{out}"}),
        "exited with status 7");
  expect(2, "verify -- true {lambda} {pe} {out}", "lacks {n}");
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
  BOOST_TEST(!scratch_after("kill -QUIT $PPID; exec sleep 100"));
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
