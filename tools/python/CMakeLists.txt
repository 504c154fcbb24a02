# The package lands in python/heapseg of the build folder.
set(package ${PROJECT_BINARY_DIR}/python/heapseg)
if(pybind11_FOUND)
  pybind11_add_module(heapseg_python NO_EXTRAS core.cpp)
  set_target_properties(heapseg_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
  target_link_libraries(heapseg_python PRIVATE heapseg_convergence heapseg_fitting heapseg_sweep)
  heapseg_optimise(heapseg_python 0)
  foreach(file __init__.py _core.pyi py.typed)
    configure_file(heapseg/${file} ${package}/${file} COPYONLY)
  endforeach()
endif()

heapseg_optional_test(python NEEDS "Python with its headers, NumPy and pybind11" IF pybind11_FOUND AND numpy_status EQUAL 0
                      COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tests/test_module.py
                      ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python HEAPSEG=${PROJECT_BINARY_DIR}/heapseg)
