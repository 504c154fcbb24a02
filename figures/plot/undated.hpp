#pragma once

#include <filesystem>

namespace heapseg::plot {

/// Takes the time of its making out of a PDF or EPS file. Any other file stays as it is.
void remove_date(const std::filesystem::path& file);

}  // namespace heapseg::plot
