# doctest is one header, so this also finds it when cross-compiling.
find_path(DOCTEST_INCLUDE doctest.h PATHS /usr/include PATH_SUFFIXES doctest REQUIRED
          NO_CMAKE_FIND_ROOT_PATH)

file(GLOB test_sources CONFIGURE_DEPENDS */test_*.cpp)
add_executable(core_tests main.cpp ${test_sources})
target_include_directories(core_tests PRIVATE .)
target_include_directories(core_tests SYSTEM PRIVATE ${DOCTEST_INCLUDE})
target_link_libraries(core_tests PRIVATE mdgp_core)

foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME ${name} COMMAND core_tests --source-file=*${name}.cpp)
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

add_executable(print_labels EXCLUDE_FROM_ALL print_labels.cpp)
target_link_libraries(print_labels PRIVATE mdgp_core)
