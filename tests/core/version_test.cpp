#include "quadrille/version.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

TEST(Version, OfTheHeadersIsTheProjects) {
    EXPECT_EQ(fmt::format("{}.{}.{}", QUADRILLE_VERSION_MAJOR, QUADRILLE_VERSION_MINOR,
                          QUADRILLE_VERSION_PATCH),
              QUADRILLE_VERSION);
}
