// CGAL's arrangement of Bezier curves. Input: per curve a point count, then rational "x y" per point.
#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>

#include "timed.hpp"

using Numbers = CGAL::CORE_algebraic_number_traits;
using Rational = CGAL::Cartesian<Numbers::Rational>;
using Traits = CGAL::Arr_Bezier_curve_traits_2<Rational, CGAL::Cartesian<Numbers::Algebraic>, Numbers>;

int main() {
  std::vector<Traits::Curve_2> curves;
  for (int count; std::cin >> count;) {
    std::vector<Rational::Point_2> points;
    for (std::string x, y; count-- && std::cin >> x >> y;)
      points.emplace_back(Numbers::Rational(x.c_str()), Numbers::Rational(y.c_str()));
    curves.emplace_back(points.begin(), points.end());
  }
  time_arrangement<Traits>([&](Traits &) { return std::move(curves); });
}
