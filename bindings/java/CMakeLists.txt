# libtebak_jni, which tebak/Keyboard.java loads.
cmake_minimum_required(VERSION 3.20)
project(tebak_jni LANGUAGES C)

if(NOT TARGET tebak::tebak)
  add_subdirectory(../.. tebak EXCLUDE_FROM_ALL)
endif()
add_library(tebak_jni SHARED tebak_jni.c)
target_link_libraries(tebak_jni PRIVATE tebak::tebak)

# Android's compiler has jni.h among its own headers.
if(NOT ANDROID)
  # A JDK without a desktop does not count as found, yet has the headers.
  find_package(JNI QUIET)
  if(NOT JAVA_INCLUDE_PATH)
    message(FATAL_ERROR "jni.h was not found: set JAVA_HOME to a JDK")
  endif()
  target_include_directories(tebak_jni SYSTEM PRIVATE "${JAVA_INCLUDE_PATH}" "${JAVA_INCLUDE_PATH2}")
endif()
