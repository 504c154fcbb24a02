// Nothing that this program starts or stages outlives it, even after Ctrl-C.
#pragma once

#include <filesystem>

namespace heapseg::system {

/// From now on SIGINT, SIGTERM, SIGHUP and SIGQUIT first end every program that we started, and
/// remove every scratch folder. For main() alone; a library must leave the signals to its host.
void clean_up_on_signals();

/// Ends every program that we started, and on Linux all that those started, even as daemons. They
/// get SIGTERM, so that they can tidy up, and SIGKILL two seconds later. It does nothing before
/// clean_up_on_signals().
void end_descendants();

void remove_on_signal(const std::filesystem::path& folder);
void keep_on_signal(const std::filesystem::path& folder);

}  // namespace heapseg::system
