// Prints the seconds that CGAL takes to arrange some curves, the number of faces, and CGAL's version.
#pragma once
#include <CGAL/Arrangement_2.h>
#include <chrono>
#include <cstdio>
#include <iostream>

// The clock runs while `make` turns the input into curves, as that may already analyse them.
template <class Traits, class Make> [[noreturn]] void time_arrangement(Make make) {
  Traits traits;
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  auto start = std::chrono::steady_clock::now();
  std::vector<typename Traits::Curve_2> curves = make(traits);
  CGAL::insert(arrangement, curves.begin(), curves.end());
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::printf("%.6f %zu %s\n", took.count(), (size_t)arrangement.number_of_faces(), CGAL_VERSION_STR);
  std::fflush(stdout);
  std::_Exit(0); // the peer is not charged for its destructors
}
