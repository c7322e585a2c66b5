// Prints the numbers of vertices, edges and faces of the scene on standard input.
#include <agnesi/agnesi.h>

#include <iostream>
#include <memory>

template <class T> using owned = std::unique_ptr<T, void (*)(T *)>;

int main() {
  owned<agn_error> error(agn_error_new(), agn_error_free);
  owned<agn_map> map(agn_map_read_file("-", nullptr, nullptr, error.get()), agn_map_free);
  if (!map) {
    std::cerr << agn_error_message(error.get()) << '\n';
    return 1;
  }
  std::cout << agn_map_num_vertices(map.get()) << ' ' << agn_map_num_edges(map.get()) << ' '
            << agn_map_num_faces(map.get()) << '\n';
}
