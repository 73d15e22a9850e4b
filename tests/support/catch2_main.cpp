// Only Catch2 2 needs this.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
