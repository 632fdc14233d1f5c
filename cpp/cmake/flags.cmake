# Compiler flags for this project's own targets. A project that links the library gets none of them.
include(CheckCXXCompilerFlag)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(MSVC)
  add_compile_options(/W3 /permissive- /utf-8 /bigobj $<$<BOOL:${ORDEREDCUTS_WERROR}>:/WX>)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS NOMINMAX)
  # From Visual Studio 17.10 on, a std::mutex crashes under an older msvcp140.dll unless this is defined.
  # Another wheel may have loaded such a one first.
  add_compile_definitions(_DISABLE_CONSTEXPR_MUTEX_CONSTRUCTOR)
else()
  add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${ORDEREDCUTS_WERROR}>:-Werror>)
  # Inner loops join conditions with & and | on purpose, to save branches.
  check_cxx_compiler_flag(-Wbitwise-instead-of-logical ORDEREDCUTS_HAS_BITWISE_WARNING)
  if(ORDEREDCUTS_HAS_BITWISE_WARNING)
    add_compile_options(-Wno-bitwise-instead-of-logical)
  endif()
  # In a unity build GCC takes each source file for a header, and objects to its unnamed namespace.
  if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    add_compile_options(-Wno-subobject-linkage)
  endif()
  # A fused multiply-add rounds differently, and the tree must not depend on the processor.
  add_compile_options(-ffp-contract=off)
  # Lets position-independent code inline its own functions.
  check_cxx_compiler_flag("-fPIC -Werror -fno-semantic-interposition" ORDEREDCUTS_HAS_NO_INTERPOSITION)
  if(ORDEREDCUTS_HAS_NO_INTERPOSITION)
    add_compile_options(-fno-semantic-interposition)
  endif()
endif()

if(ORDEREDCUTS_PORTABLE_INT128)
  add_compile_definitions(ORDEREDCUTS_PORTABLE_INT128)
endif()

if(ORDEREDCUTS_SANITIZE)
  add_compile_options(-fsanitize=${ORDEREDCUTS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${ORDEREDCUTS_SANITIZE})
endif()
