// The report's pages are written in Markdown, with placeholders for all that is computed.
#pragma once

#include "verification/report/report.hpp"

namespace heapseg::verification {

/// Gives the text for {{KIND NAME}}.
using Placeholder = std::function<std::string(std::string_view kind, const std::string& name)>;

/// Fills in every placeholder. {{include FILE#HEADING}} stands for the section under that heading
/// of an embedded Markdown file, with its links as plain text, and is filled in here.
std::string filled_in(std::string_view page, const Placeholder& fill);

/// A case's table, or one of the report's own: answers, counts, misprints, differences, post_hoc
/// and stored_heaps.
ReportTable table_named(const std::string& name, const Report& report);

/// The finding of that case.
Finding finding_named(const std::string& name, const Report& report);

}  // namespace heapseg::verification
