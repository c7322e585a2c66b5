find_library(AGNESI_CUNIT_LIBRARY cunit REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC AGN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC agnesi_static ${AGNESI_CUNIT_LIBRARY})

# Each test_NAME.c is a CUnit program.
file(GLOB unit_tests CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# Unoptimized and not unrolled, so that vectors wider than the processor's compile quickly.
set_source_files_properties(test_eight_lanes.c PROPERTIES COMPILE_OPTIONS "-O0;-Wno-psabi;-DAGN_SANITIZED")

# Each cli/test_NAME.py drives the program named by $AGNESI.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB program_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS program_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli_${name} COMMAND ${CMAKE_COMMAND} -E env AGNESI=$<TARGET_FILE:agnesi>
                                    ${Python3_EXECUTABLE} -B ${script})
endforeach()

# The example programs use only the public headers.
foreach(pair IN ITEMS "arrange:4 vertices, 9 edges, 6 faces.*is in edge" "own_geometry:^7 vertices, 20 edges, 14 faces")
  string(REPLACE ":" ";" pair ${pair})
  list(GET pair 0 name)
  list(GET pair 1 expected)
  add_executable(example_${name} ../examples/${name}.c)
  target_link_libraries(example_${name} PRIVATE agnesi_static)
  add_test(NAME example_${name} COMMAND example_${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION ${expected})
endforeach()

# An interpreter without the sanitizers' runtime cannot load a sanitized library.
if(NOT AGNESI_SANITIZE)
  add_test(NAME python COMMAND ${CMAKE_COMMAND} -E env AGNESI_LIBRARY=$<TARGET_FILE:agnesi_shared>
                               PYTHONPATH=${PROJECT_SOURCE_DIR}/python
                               ${Python3_EXECUTABLE} -B -m unittest discover -s ${PROJECT_SOURCE_DIR}/python/tests)
endif()

# The fuzz targets need clang to link, but any compiler can tell that they still fit the headers.
file(GLOB fuzz_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/fuzz/*.c)
add_library(fuzz_objects OBJECT ${fuzz_sources})
target_link_libraries(fuzz_objects PRIVATE test_support)
