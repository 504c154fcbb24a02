#include "verification/cases/case.hpp"

// Every case: the four topics, the rest of the paper, work beyond it, and checks of our solvers.
// NAME_case::describe() is in NAME/claims.cpp, or in a file NAME.cpp of the case that it is part
// of.
#define FOR_EACH_CASE(CASE) \
  CASE(equation)            \
  CASE(boundary_conditions) \
  CASE(mass_conservation)   \
  CASE(layer_bottom)        \
  CASE(grid_convergence)    \
  CASE(splitting)           \
  CASE(closed_form)         \
  CASE(velocity_profiles)   \
  CASE(fig06)               \
  CASE(timescales)          \
  CASE(start_up)            \
  CASE(fig07)               \
  CASE(fig08)               \
  CASE(fig09)               \
  CASE(fig10)               \
  CASE(fig11)               \
  CASE(intensity)           \
  CASE(fig01)               \
  CASE(fig02)               \
  CASE(replication)         \
  CASE(fig05)               \
  CASE(caption)             \
  CASE(flowing_layer)       \
  CASE(experiments)         \
  CASE(fig03)               \
  CASE(velocity_field)      \
  CASE(fig04)               \
  CASE(table1)              \
  CASE(fig12)               \
  CASE(other_heaps)         \
  CASE(prediction)          \
  CASE(many_sizes)          \
  CASE(flows)               \
  CASE(compact_model)       \
  CASE(grid_uncertainty)    \
  CASE(known_solutions)     \
  CASE(wider_model)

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
        claim.basis = claim.basis.value_or(one.basis.value_or(
            claim.category == Category::arithmetic ? Basis::paper : Basis::model));
        claim.topic = one.topic;
        claim.error = claim.error.value_or(one.error);
      }
    }
    return cases;
  }();
  return all;
}

}  // namespace heapseg::verification
