# Writes OUTPUT, a header that names the commit in ROOT. It is touched only when that changes.
set(commit "")
if(EXISTS "${ROOT}/.git")
  execute_process(COMMAND git -C "${ROOT}" describe --always --dirty --abbrev=12
                  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit STREQUAL "")
  set(commit "unknown")
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT [[
#define HEAPSEG_STAMP_VERSION "@VERSION@"
#define HEAPSEG_STAMP_COMMIT "@commit@"
#define HEAPSEG_STAMP_EIGEN "@EIGEN@"
#define HEAPSEG_STAMP_COMPILER "@COMPILER@"
]])
