// Prints the seconds that CGAL takes to arrange some curves, and the number of faces.
#pragma once
#include <CGAL/Arrangement_2.h>
#include <chrono>
#include <cstdio>
#include <iostream>

template <class Traits> [[noreturn]] void time_arrangement(std::vector<typename Traits::Curve_2> &curves) {
  CGAL::Arrangement_2<Traits> arrangement;
  auto start = std::chrono::steady_clock::now();
  CGAL::insert(arrangement, curves.begin(), curves.end());
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::printf("%.6f %zu\n", took.count(), (size_t)arrangement.number_of_faces());
  std::fflush(stdout);
  std::_Exit(0); // the peer is not charged for its destructors
}
