/*---
about = "a program can compute the weekday of a date"
expect = "run"
stdout = "4022"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int rem(int a, int b) {
  return a - a / b * b;
}

int is_leap(int year) {
  return !rem(year, 4) && rem(year, 100) || !rem(year, 400);
}

int days_in(int month, int year) {
  if (month == 2) return 28 + is_leap(year);
  return 31 - (month == 4 || month == 6 || month == 9 || month == 11);
}

int weekday(int year, int month, int day) {
  while (month > 1) day = day + days_in(month = month - 1, year);
  while (year > 1600) day = day + 365 + is_leap(year = year - 1);
  return rem(day + 5, 7);
}

int main() {
  digit(weekday(1900, 3, 1));
  digit(weekday(1969, 7, 20));
  digit(weekday(2000, 2, 29));
  digit(weekday(2024, 12, 31));
  return 0;
}
