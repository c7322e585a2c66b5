// CGAL's arrangement of algebraic curves. Input: per curve a term count, then "i j coefficient" per term.
#include <CGAL/Arr_algebraic_segment_traits_2.h>

#include "timed.hpp"

using Integer = CORE::BigInt; // faster here than CGAL::Gmpz
using Traits = CGAL::Arr_algebraic_segment_traits_2<Integer>;
using Poly = Traits::Polynomial_2;

static std::vector<Poly> read_polynomials() {
  std::vector<Poly> polys;
  for (int count; std::cin >> count;) {
    std::vector<std::pair<CGAL::Exponent_vector, Integer>> terms;
    for (int i, j; count--;) {
      std::string c;
      std::cin >> i >> j >> c;
      terms.emplace_back(CGAL::Exponent_vector(i, j), Integer(c.c_str()));
    }
    polys.push_back(CGAL::Polynomial_traits_d<Poly>::Construct_polynomial()(terms.begin(), terms.end()));
  }
  return polys;
}

int main() {
  std::vector<Poly> polys = read_polynomials();
  time_arrangement<Traits>([&](Traits &traits) {
    std::vector<Traits::Curve_2> curves;
    for (auto &p : polys)
      curves.push_back(traits.construct_curve_2_object()(p));
    return curves;
  });
}
