// CGAL's circular kernel, its faster choice on some scenes of whole circles. Input: "c x y r^2" in rationals.
#include <CGAL/Arr_circular_arc_traits_2.h>
#include <CGAL/Exact_circular_kernel_2.h>

#include "timed.hpp"

using Kernel = CGAL::Exact_circular_kernel_2;
using Traits = CGAL::Arr_circular_arc_traits_2<Kernel>;

int main() {
  std::vector<Traits::Curve_2> curves;
  Kernel::FT x, y, squared_radius;
  for (char kind; std::cin >> kind >> x >> y >> squared_radius;)
    curves.emplace_back(Kernel::Circle_2(Kernel::Point_2(x, y), squared_radius));
  time_arrangement<Traits>([&](Traits &) { return std::move(curves); });
}
