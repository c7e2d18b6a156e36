set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)  # A unity build reads the heavy headers once a folder.

find_program(RASTERNEST_CCACHE ccache DOC "Speeds up a second build, if it is installed")
if(RASTERNEST_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${RASTERNEST_CCACHE})
  set(CMAKE_CUDA_COMPILER_LAUNCHER ${RASTERNEST_CCACHE})
endif()

# What every target of ours is compiled with. Fused multiply-adds are off so that all back ends,
# and all processors, round alike.
add_library(rasternest_options INTERFACE)
target_include_directories(rasternest_options INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
target_compile_options(rasternest_options INTERFACE
  "$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wpedantic;-ffp-contract=off;-fno-math-errno>"
  "$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-semantic-interposition>"
  "$<$<AND:$<COMPILE_LANGUAGE:CXX>,$<BOOL:${RASTERNEST_WERROR}>>:-Werror>")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # At -O3, g++ 12 sees overflows that are not there in std::string and in fmt.
  target_compile_options(rasternest_options INTERFACE
    "$<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict;-Wno-stringop-overflow>")
endif()
# Invariants name their place from the project's root, whoever built it and where.
target_compile_options(rasternest_options INTERFACE
  "$<$<COMPILE_LANGUAGE:CXX>:-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=>")
if(RASTERNEST_SANITIZE)
  target_compile_definitions(rasternest_options INTERFACE RASTERNEST_INVARIANTS)
  target_compile_options(rasternest_options INTERFACE
    "$<$<COMPILE_LANGUAGE:CXX>:-fsanitize=${RASTERNEST_SANITIZE};-fno-sanitize-recover=all>")
  target_link_options(rasternest_options INTERFACE -fsanitize=${RASTERNEST_SANITIZE})
endif()

# For code that spends little time running, and much being optimised.
if(RASTERNEST_SANITIZE OR CMAKE_BUILD_TYPE STREQUAL Quick)
  set(rasternest_light_optimisation -O0)
else()
  set(rasternest_light_optimisation $<$<CONFIG:Release>:-O1>)
endif()

# rasternest_module(NAME [libraries...]) builds this folder's sources as rasternest_NAME.
function(rasternest_module name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(rasternest_${name} STATIC ${sources})
  target_include_directories(rasternest_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(rasternest_${name} PUBLIC rasternest_options fmt::fmt ${ARGN})
  set_target_properties(rasternest_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  if(name MATCHES "^(settings|read|report|batch)$")
    target_compile_options(rasternest_${name} PRIVATE ${rasternest_light_optimisation})
  endif()
  set_property(GLOBAL APPEND PROPERTY rasternest_modules rasternest_${name})
endfunction()

# rasternest_embed(MODULE NAME files...) defines what MODULE/assets.hpp declares: the files, joined.
function(rasternest_embed module name)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake)
  add_custom_command(OUTPUT ${source} DEPENDS ${ARGN} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DMODULE=${module} -DNAME=${name} "-DINPUTS=${ARGN}" -DOUTPUT=${source} -P ${script})
  target_sources(rasternest_${module} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# rasternest_tests(NAME [libraries...]) builds this folder's *_test.cpp files as NAME_tests.
function(rasternest_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}_tests ${sources})
  # The time is spent in the libraries; optimising the tests' own code only slows the build.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_compile_definitions(${name}_tests PRIVATE RASTERNEST_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name}_tests PRIVATE rasternest_options GTest::gmock_main ${ARGN})
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${name})
endfunction()
