# Builds the C library with cargo. docs/integrating.md says how to use it.
cmake_minimum_required(VERSION 3.20)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(tebak VERSION ${version} LANGUAGES C)
include(GNUInstallDirs)

find_program(TEBAK_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" REQUIRED)
set(TEBAK_RUST_TARGET "" CACHE STRING "Rust's name for the target, if that is not this machine")
option(TEBAK_SMALL "Optimise for size, as for firmware" OFF)
option(TEBAK_LEAN "Leave out what few models need, and refuse those" OFF)
set(TEBAK_CARGO_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
if(CMAKE_CROSSCOMPILING AND NOT TEBAK_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile, set TEBAK_RUST_TARGET, such as to thumbv7em-none-eabihf")
endif()

set(profile capi)
if(TEBAK_SMALL)
  set(profile small)
endif()
set(archive "${TEBAK_CARGO_DIR}/${TEBAK_RUST_TARGET}/${profile}")
cmake_path(APPEND archive "${CMAKE_STATIC_LIBRARY_PREFIX}tebak${CMAKE_STATIC_LIBRARY_SUFFIX}")
cmake_path(NORMAL_PATH archive)
# This always runs, since cargo knows best what is out of date.
add_custom_target(tebak_cargo
  COMMAND "${TEBAK_CARGO}" staticlib-for ${profile} --quiet --locked --target-dir "${TEBAK_CARGO_DIR}"
    "$<$<BOOL:${TEBAK_RUST_TARGET}>:--target=${TEBAK_RUST_TARGET}>"
    "$<$<BOOL:${TEBAK_LEAN}>:--;--cfg=tebak_lean>"
  BYPRODUCTS "${archive}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMAND_EXPAND_LISTS VERBATIM)

if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  include(bindings/cmake/elf.cmake)
  include(bindings/cmake/install.cmake)
else()
  add_library(tebak INTERFACE)
  target_link_libraries(tebak INTERFACE "${archive}")
  target_include_directories(tebak INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(tebak tebak_cargo)
endif()
add_library(tebak::tebak ALIAS tebak)
