# The program. Each cli/commands/NAME.c is a command, and each experiments/series/NAME.c an experiment.

# Writes generated/<header> with a line MACRO(NAME) for each file <folder>/NAME.c.
function(agnesi_list_sources header macro folder)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
  set(lines "")
  foreach(source IN LISTS sources)
    get_filename_component(stem ${source} NAME_WE)
    string(APPEND lines "${macro}(${stem})\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${header} CONTENT "${lines}")
endfunction()

agnesi_list_sources(command_list.h COMMAND cli/commands)
agnesi_list_sources(experiment_list.h EXPERIMENT experiments/series)

# Writes generated/embedded_files.h with the name and the bytes of each file that the experiments read.
file(GLOB embedded CONFIGURE_DEPENDS paper-data/*.csv experiments/peers/*.* experiments/report/*.css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${embedded})
set(embedded_lines "")
foreach(path IN LISTS embedded)
  get_filename_component(name ${path} NAME)
  file(READ ${path} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND embedded_lines "{\"${name}\", \"${bytes}\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded_files.h CONTENT "${embedded_lines}")

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS cli/*.c experiments/*.c)
add_executable(agnesi ${program_sources})
target_include_directories(agnesi PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(agnesi PRIVATE agnesi_static)
if(AGNESI_SANITIZE)
  target_compile_definitions(agnesi PRIVATE CLI_CHECK_LEAKS)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_compile_options(agnesi PRIVATE -ffunction-sections)
  target_link_options(agnesi PRIVATE LINKER:--gc-sections)
endif()
