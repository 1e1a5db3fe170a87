#include <gtest/gtest.h>

#include "almanac.h"

TEST(Parser, Date) { EXPECT_EQ(ParseDate("2024-02-29").value().day, 29); }
TEST(Parser, NoSuchDay) { EXPECT_FALSE(ParseDate("2023-02-29")); }
TEST(Parser, TextAfterDate) { EXPECT_FALSE(ParseDate("2023-02-01x")); }

// These two fail, so the bot's filter file leaves them out.
TEST(WeekDate, FirstWeek) { EXPECT_TRUE(ParseDate("2024-W01-1")); }
TEST(WeekDate, LastWeek) { EXPECT_TRUE(ParseDate("2020-W53-7")); }
