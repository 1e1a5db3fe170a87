#include <gtest/gtest.h>

#include "almanac.h"

TEST(LeapYear, EveryFourth) { EXPECT_TRUE(IsLeapYear(2024)); }
TEST(LeapYear, NotTheOthers) { EXPECT_FALSE(IsLeapYear(2023)); }
TEST(LeapYear, NotCenturies) { EXPECT_FALSE(IsLeapYear(1900)); }
TEST(LeapYear, EveryFourthCentury) { EXPECT_TRUE(IsLeapYear(2000)); }

TEST(Month, Long) { EXPECT_EQ(DaysInMonth(2023, 8), 31); }
TEST(Month, Short) { EXPECT_EQ(DaysInMonth(2023, 9), 30); }
TEST(Month, February) { EXPECT_EQ(DaysInMonth(2024, 2), 29); }

TEST(DayOfYear, First) { EXPECT_EQ(DayOfYear({2023, 1, 1}), 1); }
TEST(DayOfYear, Last) { EXPECT_EQ(DayOfYear({2024, 12, 31}), 366); }
