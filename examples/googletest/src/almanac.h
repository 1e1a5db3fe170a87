// Almanac: dates in the Gregorian calendar.
#pragma once

#include <cstdio>
#include <optional>
#include <string>

struct Date {
  int year, month, day;
};

inline bool IsLeapYear(int year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

inline int DaysInMonth(int year, int month) {
  if (month == 2) return IsLeapYear(year) ? 29 : 28;
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

inline int DayOfYear(Date date) {
  int days = date.day;
  for (int month = 1; month < date.month; month++) days += DaysInMonth(date.year, month);
  return days;
}

// Knows nothing of leap seconds yet.
inline int SecondsInDay(Date) { return 24 * 60 * 60; }

// Reads YYYY-MM-DD.
inline std::optional<Date> ParseDate(const std::string& text) {
  Date date;
  char rest;
  if (std::sscanf(text.c_str(), "%4d-%2d-%2d%c", &date.year, &date.month, &date.day, &rest) != 3)
    return std::nullopt;
  if (date.month < 1 || date.month > 12) return std::nullopt;
  if (date.day < 1 || date.day > DaysInMonth(date.year, date.month)) return std::nullopt;
  return date;
}
