// What `verify` and `score` both show of a solver's errors.
#pragma once

#include "figures/plot/gnuplot.hpp"
#include "tools/cli/command.hpp"
#include "tools/scoring/diagnosis/diagnosis.hpp"

namespace heapseg::cli {

/// A line for each lead.
std::string diagnosis_text(const scoring::Diagnosis& diagnosis);

/// Puts that before all other text, and sets `diagnosis` in the JSON.
void show_diagnosis(Outcome& outcome, const scoring::Diagnosis& diagnosis);

/// The samples less their reference. `heading` is any text.
plot::Figure difference_figure(const std::string& name, const std::string& heading,
                               std::span<const scoring::Sample> samples,
                               const scoring::Score& score);

/// A panel for each suspect, with the error that it leaves in one trial. Nothing if none was tried.
std::optional<plot::Figure> terms_figure(const std::string& name,
                                         const scoring::Diagnosis& diagnosis, std::size_t trial);

/// Calls `draw`, unless gnuplot has already failed. If it fails now, that goes into `outcome`, so
/// that the verdict is not lost.
void draw_if_possible(Outcome& outcome, const std::function<void()>& draw);

/// Removes the files of `folder` that match one of the shell's `patterns`.
void remove_earlier_files(const std::filesystem::path& folder,
                          const std::vector<std::string>& patterns);

/// The patterns for all files of a figure.
std::vector<std::string> figure_patterns(const std::string& name);

}  // namespace heapseg::cli
