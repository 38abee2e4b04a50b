# Cargo's archive also exports Rust's runtime, with weak copies of memcpy, expf and more, which would
# displace a firmware's own. So it is linked into one object, of which only tebak_* stays visible.
set(header "${PROJECT_SOURCE_DIR}/include/tebak.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
file(STRINGS "${header}" declarations REGEX "^[a-z].*\\(")
string(REGEX MATCHALL "tebak_[a-z0-9_]+\\(" roots "${declarations}")
list(TRANSFORM roots REPLACE "(.+)\\(" "--undefined=\\1")

execute_process(COMMAND "${CMAKE_LINKER}" --help OUTPUT_VARIABLE help)
string(REGEX MATCH "--force-group-allocation" without_groups "${help}")

set(object "${PROJECT_BINARY_DIR}/tebak.o")
add_custom_command(OUTPUT "${object}"
  COMMAND "${CMAKE_LINKER}" -r --gc-sections ${without_groups} ${roots} "${archive}" -o "${object}.all"
  COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=tebak_* -R .llvmbc -R .llvmcmd
    "${object}.all" "${object}"
  DEPENDS "${archive}"
  VERBATIM)
add_custom_target(tebak_object DEPENDS "${object}")
add_dependencies(tebak_object tebak_cargo)

set(libraries tebak)
add_library(tebak STATIC "${object}")
get_property(has_shared_libraries GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(has_shared_libraries)
  list(APPEND libraries tebak_shared)
  add_library(tebak_shared SHARED "${object}")
  add_library(tebak::shared ALIAS tebak_shared)
  # Later releases only add to the interface, so the number of the ABI stays.
  set_target_properties(tebak_shared PROPERTIES OUTPUT_NAME tebak EXPORT_NAME shared SOVERSION 1)
endif()
foreach(library IN LISTS libraries)
  add_dependencies(${library} tebak_object)
  set_target_properties(${library} PROPERTIES LINKER_LANGUAGE C)
  target_include_directories(${library} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endforeach()
# Each function has its own section, so that a program links only what it calls.
target_link_options(tebak INTERFACE "LINKER:--gc-sections")
