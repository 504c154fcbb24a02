// Rows of cells as a person lays them out: titles, a header, data, and perhaps more blocks of the
// same under subtitles or other headers. Each block becomes a data set.
#pragma once

#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/table_builder.hpp"

namespace heapseg::tables {

struct SheetLayout {
  std::string name;    ///< for its data sets, unless they have subtitles
  char delimiter = 0;  ///< ' ' for aligned columns; 0 if the format itself marks each cell
  bool starts_with_header = false;
};

class Sheet {
 public:
  Sheet(TableBuilder& builder, SheetLayout layout)
      : builder_(builder), layout_(std::move(layout)) {}

  /// The text that the rows point to must last until finish().
  void add(Row row);
  void finish();
  /// Whether the first rows held no table, so that the rest is ignored.
  [[nodiscard]] bool hopeless() const { return hopeless_; }

 private:
  void take_top();
  void take(Row row);
  [[nodiscard]] bool is_header_like(const Row& row) const;
  [[nodiscard]] bool is_data(const Row& row) const;
  [[nodiscard]] bool starts_again(const Row& row) const;
  void put_above(Row row);
  void open_block(bool whole);
  void emit(const Row& row);

  TableBuilder& builder_;
  SheetLayout layout_;
  std::vector<Row> top_;  ///< the first rows, until it is known where the data start
  bool started_ = false;
  bool hopeless_ = false;
  std::vector<Row> above_;       ///< the last lines of text since the last row of data
  std::vector<Row> block_head_;  ///< those above the present block
  std::vector<Row> body_;        ///< the block's first rows, until its layout is known
  bool streaming_ = false;       ///< The layout is known, and rows go straight to the builder.
  Names names_;                  ///< of the last header
  Names first_header_;           ///< the cells of the row above the first data
  std::size_t blocks_ = 0;
  std::size_t width_ = 0;
  std::string_view first_cell_, previous_cell_;  ///< of the block's first and latest rows
};

/// A title names a data set only in order to tell it from others.
TableFile without_lone_name(TableFile file);

}  // namespace heapseg::tables
