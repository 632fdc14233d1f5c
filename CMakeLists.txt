cmake_minimum_required(VERSION 3.18...4.0)
project(orderedcuts VERSION 0.2.0 LANGUAGES CXX
  DESCRIPTION "All minimum cuts of an undirected graph: fast, exact Gomory-Hu trees")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
if(is_top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(ORDEREDCUTS_INSTALL "Install the headers, the library and its package files" ${is_top_level})
option(ORDEREDCUTS_TESTS "Build the C++ tests" OFF)
option(ORDEREDCUTS_WERROR "Treat warnings as errors" OFF)
option(ORDEREDCUTS_PORTABLE_INT128 "Do without __int128 even where the compiler has it" OFF)
set(ORDEREDCUTS_SANITIZE "" CACHE STRING "Sanitizers for -fsanitize=, such as address,undefined")

include(GNUInstallDirs)
include(cpp/cmake/flags.cmake)
find_package(Threads REQUIRED)

if(SKBUILD AND is_top_level)  # The library goes inside the extension module, which exports none of it.
  set(BUILD_SHARED_LIBS OFF)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
elseif(BUILD_SHARED_LIBS AND CMAKE_CXX_VISIBILITY_PRESET)  # There are no export macros, so hide nothing.
  set(CMAKE_CXX_VISIBILITY_PRESET default)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/src/*.cpp)
add_library(orderedcuts ${sources})
# It instantiates members of a class that network.cpp instantiates whole, which Clang refuses in one unit.
set_source_files_properties(cpp/src/flow/ibfs/ibfs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(orderedcuts::orderedcuts ALIAS orderedcuts)
target_compile_features(orderedcuts PUBLIC cxx_std_17)
target_include_directories(orderedcuts
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE cpp/src)
target_link_libraries(orderedcuts PRIVATE Threads::Threads)
set_target_properties(orderedcuts PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  DEFINE_SYMBOL ""
  WINDOWS_EXPORT_ALL_SYMBOLS ON)

if(SKBUILD AND is_top_level)
  add_subdirectory(cpp/bindings)
elseif(ORDEREDCUTS_INSTALL)
  include(cpp/cmake/install.cmake)
endif()

if(ORDEREDCUTS_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
