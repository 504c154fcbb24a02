find_package(Eigen3 3.4 REQUIRED NO_MODULE)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(heapseg_model STATIC ${sources})
add_library(heapseg::model ALIAS heapseg_model)
set_target_properties(heapseg_model PROPERTIES EXPORT_NAME model POSITION_INDEPENDENT_CODE ON)
target_include_directories(heapseg_model PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_compile_features(heapseg_model PUBLIC cxx_std_20)
target_link_libraries(heapseg_model PRIVATE Eigen3::Eigen)

# Without fused multiply-adds every instruction set rounds alike, so a case gives the same bits
# alone or on any SIMD lane.
target_compile_options(heapseg_model PRIVATE -ffp-contract=off)
