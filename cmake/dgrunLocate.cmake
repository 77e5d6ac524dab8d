# Sets dgrun_EXECUTABLE, dgrun_INCLUDE_DIR and dgrun_VERSION, or else dgrun_NOT_FOUND_MESSAGE.
unset(dgrun_NOT_FOUND_MESSAGE)
get_filename_component(_dgrun_home "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
if(EXISTS "${_dgrun_home}/testlib")
  set(dgrun_INCLUDE_DIR "${_dgrun_home}/testlib/src/main/resources/io/github/dgrun/testlib/include")
else()
  get_filename_component(_dgrun_home "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  set(dgrun_INCLUDE_DIR "${_dgrun_home}/share/dgrun/include")
endif()
if(NOT dgrun_EXECUTABLE)
  set(dgrun_EXECUTABLE "${_dgrun_home}/bin/dgrun")
endif()

# In a checkout this builds the jar, before tests that run side by side would each try to, and says so.
execute_process(COMMAND "${dgrun_EXECUTABLE}" --version
  RESULT_VARIABLE _dgrun_status OUTPUT_VARIABLE _dgrun_said ERROR_VARIABLE _dgrun_errors ECHO_ERROR_VARIABLE)
if(_dgrun_status EQUAL 0 AND _dgrun_said MATCHES "dgrun ([0-9]+\\.[0-9.]+)")
  set(dgrun_VERSION "${CMAKE_MATCH_1}")
else()
  set(dgrun_NOT_FOUND_MESSAGE "${dgrun_EXECUTABLE} does not start (${_dgrun_status}):\n${_dgrun_said}${_dgrun_errors}")
endif()
