# The Python module, and what else a wheel holds. pip comes here through pyproject.toml.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

set(here ${CMAKE_CURRENT_LIST_DIR})
set(made ${PROJECT_BINARY_DIR}/python)

# C++20 can name the members of any struct, but only with one structured binding for each count.
set(most_members 64)
set(names m1)
set(braces "{}")
set(bindings "")
foreach(next RANGE 2 ${most_members})
  string(APPEND braces ", {}")
  string(APPEND bindings "if constexpr (!requires { Struct{${braces}}; }) {\n"
                         "    auto& [${names}] = value;\n    visit(${names});\n  } else ")
  string(APPEND names ", m${next}")
endforeach()
# Packed structs can be read back only by a build that declares them alike.
file(GLOB packed_headers ${PROJECT_SOURCE_DIR}/include/rasternest/*.hpp ${here}/outcome.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${packed_headers})
set(declarations_hash ${PROJECT_VERSION})
foreach(header IN LISTS packed_headers)
  file(SHA1 ${header} hash)
  string(SHA1 declarations_hash ${declarations_hash}${hash})
endforeach()
configure_file(${here}/members.hpp.in ${made}/members.hpp @ONLY)

file(GLOB sources CONFIGURE_DEPENDS ${here}/*.cpp)
nanobind_add_module(_native NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF)
get_property(modules GLOBAL PROPERTY rasternest_modules)
target_link_libraries(_native PRIVATE ${modules})
target_include_directories(_native PRIVATE ${PROJECT_BINARY_DIR})
target_compile_options(_native PRIVATE ${rasternest_light_optimisation})
target_compile_definitions(_native PRIVATE RASTERNEST_VERSION="${PROJECT_VERSION}")
# Another module in the same process may hold its own CGAL or CUDA runtime.
target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${made})

# The types are written by the module itself, so that they cannot fall behind its settings.
nanobind_add_stub(python_stub MODULE _native OUTPUT ${made}/_native.pyi
                  PYTHON_PATH ${made} DEPENDS _native)
add_custom_command(OUTPUT ${made}/_keywords.py DEPENDS _native ${here}/write_keywords.py VERBATIM
  COMMAND ${Python_EXECUTABLE} ${here}/write_keywords.py ${made})
add_custom_target(python_package ALL DEPENDS ${made}/_keywords.py python_stub)

install(TARGETS _native DESTINATION rasternest)
install(FILES ${made}/_native.pyi ${made}/_keywords.py DESTINATION rasternest)
if(SKBUILD)
  install(TARGETS rasternest_program DESTINATION ${SKBUILD_SCRIPTS_DIR})
  if(TARGET rasternest_http)
    install(TARGETS rasternest_http DESTINATION ${SKBUILD_SCRIPTS_DIR})
  endif()
  install(FILES /usr/share/common-licenses/GPL-3 /usr/share/common-licenses/LGPL-3
                /usr/share/common-licenses/Apache-2.0
          DESTINATION ${SKBUILD_METADATA_DIR}/licenses OPTIONAL)
endif()
