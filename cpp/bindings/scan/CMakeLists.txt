pybind11_add_module(_scan NO_EXTRAS scan.cpp)
target_include_directories(_scan PRIVATE .. ${PROJECT_SOURCE_DIR}/cpp/src)
target_link_libraries(_scan PRIVATE orderedcuts::orderedcuts)
install(TARGETS _scan LIBRARY DESTINATION orderedcuts)
