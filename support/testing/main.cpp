// The main() of every module's tests.
#define BOOST_TEST_MODULE heapseg
#include <boost/test/unit_test.hpp>
