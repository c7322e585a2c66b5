# Writes the man page OUTPUT from the --help of PROGRAM, so that the two always agree.

# Sets `page` to what the program prints, with roff's special characters escaped.
function(read_help)
  execute_process(COMMAND ${PROGRAM} ${ARGN} OUTPUT_VARIABLE text RESULT_VARIABLE status)
  if(status)
    message(FATAL_ERROR "${PROGRAM} ${ARGN} failed: ${status}")
  endif()
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "'" "\\(aq" text "${text}")
  string(REPLACE "^" "\\(ha" text "${text}")
  string(REPLACE "\n." "\n\\&." text "${text}")
  set(page "${text}" PARENT_SCOPE)
endfunction()

# Flags become tagged paragraphs, and other indented lines keep their layout.
function(append_page text)
  set(flag "\\\\-\\\\-[^ \n]+")
  string(REGEX REPLACE "\n  (${flag}) ([^ \n]+)  +" "\n.TP\n\\\\fB\\1 \\\\fI\\2\\\\fR\n" text "${text}")
  string(REGEX REPLACE "\n  (${flag})  +" "\n.TP\n\\\\fB\\1\\\\fR\n" text "${text}")
  string(REGEX REPLACE "((\n  [^\n]*)+)" "\n.nf\\1\n.fi" text "${text}")
  string(REPLACE "\n\n" "\n.PP\n" text "${text}")
  set(manual "${manual}${text}" PARENT_SCOPE)
endfunction()

read_help(--version)
string(STRIP "${page}" version)
set(manual ".TH AGNESI 1 \"\" \"${version}\"
.SH NAME
agnesi \\- exact topology of real plane curves and their arrangements
.SH SYNOPSIS
.B agnesi
.IR COMMAND \" [\" ARGUMENTS \"] [\" FLAGS ]
.SH DESCRIPTION
")
read_help(--help)
string(REGEX MATCH "\nCommands:(\n  [^\n]*)+" commands "${page}")
string(REGEX REPLACE "Usage:[^\n]*\n\nCommands:(\n  [^\n]*)+\n\n" "" page "${page}")
append_page("${page}")

string(APPEND manual ".SH COMMANDS\n")
string(REGEX MATCHALL "\n  [a-z]+" commands "${commands}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  read_help(${command} --help)
  string(REGEX REPLACE "^Usage: ([^\n]*)\n\n" ".SS \"\\1\"\n" page "${page}")
  append_page("${page}")
endforeach()
string(APPEND manual ".SH SEE ALSO\nThe scene format and the library are described in share/doc/agnesi/docs.\n")
file(WRITE ${OUTPUT} "${manual}")
