# What `cmake --install` and CPack deliver. The program holds its scripts and reference data, and
# the CMake package holds no absolute path, so an installed prefix can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/heapseg)
install(TARGETS heapseg_model EXPORT heapsegTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY model/heapseg TYPE INCLUDE)
install(EXPORT heapsegTargets NAMESPACE heapseg:: DESTINATION ${package_folder})
write_basic_package_version_file(heapsegConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES model/heapsegConfig.cmake ${PROJECT_BINARY_DIR}/heapsegConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES LICENSE TYPE DOC RENAME copyright)

if(HEAPSEG_SUITE)
  install(TARGETS heapseg-report OPTIONAL)  # some scripts build the target heapseg alone
  if(HEAPSEG_TOOLS)
    install(TARGETS heapseg)
  endif()
  install(TARGETS heapseg_convergence EXPORT heapsegTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY verification/convergence DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/heapseg
          FILES_MATCHING PATTERN *.hpp PATTERN tests EXCLUDE)
  install(DIRECTORY docs/ TYPE DOC)

  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The heapseg project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot, fonts-liberation")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "lammps, libeigen3-dev")
  include(CPack)
endif()

if(HEAPSEG_SUITE AND HEAPSEG_TOOLS AND HEAPSEG_TESTS)
  foreach(way find_package FetchContent)
    add_test(NAME ${way}
             COMMAND ${CMAKE_COMMAND} -DWAY=${way} -DSOURCE=${PROJECT_SOURCE_DIR}
                     -DBUILD=${PROJECT_BINARY_DIR} "-DGENERATOR=${CMAKE_GENERATOR}"
                     -DCOMPILER=${CMAKE_CXX_COMPILER} -P ${PROJECT_SOURCE_DIR}/support/cmake/install_test.cmake)
    set_tests_properties(${way} PROPERTIES LABELS packaging)
  endforeach()
endif()
