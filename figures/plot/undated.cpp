#include "figures/plot/undated.hpp"

#ifdef HEAPSEG_WITH_QPDF
#include <qpdf/qpdf-c.h>
#endif

#include "support/system/files.hpp"
#include "support/system/process.hpp"

namespace heapseg::plot {

void remove_date(const std::filesystem::path& file) {
  if (file.extension() == ".eps") {
    std::string text = system::read_file(file);
    const std::size_t line = text.find("%%CreationDate:");
    if (line != std::string::npos) text.erase(line, text.find('\n', line) + 1 - line);
    system::write_file(file, text);
  }
#ifdef HEAPSEG_WITH_QPDF
  if (file.extension() == ".pdf") {
    // Newer releases of cairo put the date in a compressed stream, so the file is written afresh.
    const std::string bytes = system::read_file(file);
    qpdf_data document = qpdf_init();
    int status = qpdf_read_memory(document, file.c_str(), bytes.data(), bytes.size(), nullptr);
    if (status == QPDF_SUCCESS) {
      qpdf_oh_remove_key(document, qpdf_get_trailer(document), "/Info");
      status = qpdf_init_write(document, file.c_str());
    }
    if (status == QPDF_SUCCESS) {
      qpdf_set_object_stream_mode(document, qpdf_o_disable);
      qpdf_set_deterministic_ID(document, QPDF_TRUE);
      status = qpdf_write(document);
    }
    qpdf_cleanup(&document);
    if (status != QPDF_SUCCESS) throw system::ToolError("qpdf could not rewrite " + file.string());
  }
#endif
}

}  // namespace heapseg::plot
