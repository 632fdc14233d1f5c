find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(_core NO_EXTRAS ${binding_sources})
# Most of the time to compile a binding goes to pybind11 itself.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(_core PRIVATE . ../src)
target_link_libraries(_core PRIVATE orderedcuts::orderedcuts)
target_compile_definitions(_core PRIVATE ORDEREDCUTS_VERSION="${PROJECT_VERSION}")
install(TARGETS _core LIBRARY DESTINATION orderedcuts)

add_subdirectory(scan)
