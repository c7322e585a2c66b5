// CGAL's arrangement of circles, circular arcs and line segments. Input, in rationals:
// "c x y r^2", "a x1 y1 x2 y2 x3 y3" (an arc through three points), "s x1 y1 x2 y2".
#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "timed.hpp"

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Traits = CGAL::Arr_circle_segment_traits_2<Kernel>;

static Kernel::FT number() {
  Kernel::FT::Exact_type q;
  std::cin >> q;
  return q;
}

static Kernel::Point_2 point() {
  Kernel::FT x = number();
  return {x, number()};
}

int main() {
  std::vector<Traits::Curve_2> curves;
  for (char kind; std::cin >> kind;) {
    Kernel::Point_2 p = point();
    if (kind == 'c') {
      curves.emplace_back(Kernel::Circle_2(p, number()));
      continue;
    }
    Kernel::Point_2 q = point();
    if (kind == 's')
      curves.emplace_back(p, q);
    else
      curves.emplace_back(p, q, point());
  }
  time_arrangement<Traits>([&](Traits &) { return std::move(curves); });
}
