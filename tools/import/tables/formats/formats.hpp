// The formats of tables. Each gives nothing unless it recognises the text as its own.
#pragma once

#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/table_builder.hpp"

namespace heapseg::tables {

std::optional<TableFile> read_tecplot(std::string_view text, TableBuilder& builder);
std::optional<TableFile> read_fluent(std::string_view text, TableBuilder& builder);
std::optional<TableFile> read_comsol(std::string_view text, TableBuilder& builder);
std::optional<TableFile> read_lammps_averages(std::string_view text, TableBuilder& builder);
std::optional<TableFile> read_markdown(std::string_view text, TableBuilder& builder);
std::optional<TableFile> read_latex(std::string_view text, TableBuilder& builder);
std::optional<TableFile> read_key_values(std::string_view text, TableBuilder& builder);
/// Text with delimiters or in aligned columns. This takes any text, and so comes last.
std::optional<TableFile> read_plain_text(std::string_view text, TableBuilder& builder);

/// The bytes of a zip archive, which must be an Excel workbook (.xlsx).
TableFile read_workbook(std::string_view bytes, const std::string& source, Dialect dialect);
TableFile read_strict_csv(std::string_view text, TableBuilder& builder);

/// The text that a piece of LaTeX prints, as far as a table needs it: "$\Delta t$" gives "Δt".
std::string latex_as_text(std::string_view latex);

}  // namespace heapseg::tables
