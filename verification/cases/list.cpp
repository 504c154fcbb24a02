#include "verification/cases/case.hpp"

// Every case, in the order of the report: the paper's own order, and then our checks of the
// solvers. NAME/claims.cpp defines NAME_case::describe(); a folder with more to say has a NAME.cpp
// for each further part.
#define FOR_EACH_CASE(CASE) \
  CASE(fig01)               \
  CASE(fig02)               \
  CASE(replication)         \
  CASE(fig03)               \
  CASE(velocity_field)      \
  CASE(fig04)               \
  CASE(table1)              \
  CASE(equation)            \
  CASE(boundary_conditions) \
  CASE(mass_conservation)   \
  CASE(fig05)               \
  CASE(caption)             \
  CASE(layer_bottom)        \
  CASE(fig06)               \
  CASE(velocity_profiles)   \
  CASE(fig07)               \
  CASE(fig08)               \
  CASE(fig09)               \
  CASE(fig10)               \
  CASE(intensity)           \
  CASE(fig11)               \
  CASE(fig12)               \
  CASE(timescales)          \
  CASE(prediction)          \
  CASE(other_heaps)         \
  CASE(many_sizes)          \
  CASE(flows)               \
  CASE(compact_model)       \
  CASE(grid_convergence)    \
  CASE(grid_uncertainty)    \
  CASE(known_solutions)     \
  CASE(wider_model)         \
  CASE(splitting)

namespace heapseg::verification {

#define DECLARE_CASE(NAME)       \
  namespace NAME##_case {        \
    VerificationCase describe(); \
  }
FOR_EACH_CASE(DECLARE_CASE)

const std::vector<VerificationCase>& all_cases() {
  static const std::vector<VerificationCase> all = [] {
    std::vector<VerificationCase> cases;
#define ADD_CASE(NAME) cases.emplace_back(NAME##_case::describe()).name = #NAME;
    FOR_EACH_CASE(ADD_CASE)
    for (VerificationCase& one : cases) {
      for (Claim& claim : one.claims) {
        if (claim.where.empty()) claim.where = one.where;
        claim.category = claim.category.value_or(one.category);
        claim.error = claim.error.value_or(one.error);
      }
    }
    return cases;
  }();
  return all;
}

}  // namespace heapseg::verification
