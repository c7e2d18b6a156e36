rasternest_tests(serve rasternest_serve nlohmann_json::nlohmann_json)

# The system's Python is the one that has Debian's Selenium.
find_program(RASTERNEST_SYSTEM_PYTHON python3 HINTS /usr/bin)
if(NOT TARGET rasternest_http OR NOT RASTERNEST_SYSTEM_PYTHON)
  return()
endif()
add_dependencies(serve_tests rasternest_program)
foreach(suite guards page)
  add_test(NAME Serve.${suite} COMMAND ${RASTERNEST_SYSTEM_PYTHON} -B -m unittest test_${suite}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(Serve.${suite} PROPERTIES LABELS serve TIMEOUT 900 SKIP_REGULAR_EXPRESSION "OK \\(skipped"
    ENVIRONMENT RASTERNEST_PROGRAM=$<TARGET_FILE:rasternest_program>)
endforeach()
