#include <cstdio>
#include <heapseg/solve.hpp>

int main() {
  const heapseg::Case heap{.groups = {.lambda = 0.78, .peclet = 19}};
  const heapseg::Solution solution = heapseg::solve(heap, {.stations = {0.5}});
  std::printf("I_d = %.5f, c(0.5) = %.5f\n", solution.intensity, solution.deposit[0].value);
  return solution.status == heapseg::Status::converged ? 0 : 1;
}
