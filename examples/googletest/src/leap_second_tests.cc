#include <gtest/gtest.h>

#include "almanac.h"

TEST(LeapSecond, UsualDay) { EXPECT_EQ(SecondsInDay({2016, 12, 30}), 86400); }

// This fails. The bot runs the test as an experiment, so the build stays green.
TEST(LeapSecond, EndOf2016) { EXPECT_EQ(SecondsInDay({2016, 12, 31}), 86401); }
