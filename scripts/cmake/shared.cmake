# The shared library, which other projects link as agnesi::agnesi.
add_library(agnesi_shared SHARED $<TARGET_OBJECTS:agnesi_objects>)
add_library(agnesi::agnesi ALIAS agnesi_shared)
set_target_properties(agnesi_shared PROPERTIES OUTPUT_NAME agnesi EXPORT_NAME agnesi
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(agnesi_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(agnesi_shared PRIVATE agnesi_dependencies)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(agnesi_shared PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/scripts/cmake/exports.map
                      LINKER:-Bsymbolic-functions)
  if(NOT AGNESI_SANITIZE AND NOT AGNESI_FUZZ)
    target_link_options(agnesi_shared PRIVATE LINKER:--no-undefined)
  endif()
endif()
