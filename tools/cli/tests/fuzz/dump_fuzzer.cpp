// Any bytes must give frames or an InputError.
#include <cstdint>
#include <sstream>

#include "tools/particles/dumps/dump_reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  std::istringstream stream(std::string(bytes, bytes + size));
  try {
    heapseg::particles::DumpReader reader(stream, "fuzz");
    for (heapseg::particles::Frame frame; reader.next(frame);) {
    }
  } catch (const heapseg::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
