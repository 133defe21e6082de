#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>

#include "equilasso/detail/geometry/exact/big_integer.hpp"
#include "equilasso/detail/geometry/lp/double_double.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::geometry_test::arithmetic {

using detail::BigInteger;
using detail::DoubleDouble;
using detail::Random;

BigInteger from_gmp(const mpz_class& number) {
  BigInteger result;
  mpz_class rest = abs(number);
  for (Index shift = 0; rest != 0; shift += 20) {
    const mpz_class part = rest % (1 << 20);
    result.add(BigInteger(part.get_si(), shift), sgn(number));
    rest >>= 20;
  }
  return result;
}

bool equals(BigInteger x, const mpz_class& y) {
  if (x.sign() != sgn(y)) return false;
  x.add(from_gmp(y), -1);
  return x.sign() == 0;
}

/// Many digits are at an end of their range, which gives long carries and poor trial quotients.
mpz_class awkward_integer(Random& random) {
  const unsigned special[] = {0, 1, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff};
  mpz_class number;
  for (Index digits = random.below(7); digits > 0; --digits) {
    const Index kind = random.below(8);
    number = (number << 32) + (kind < 6 ? special[kind] : static_cast<unsigned>(random.bits()));
  }
  return random.below(2) == 0 ? number : mpz_class(-number);
}

TEST(Arithmetic, BigIntegersAgreeWithGmp) {
  Random random(1);
  for (int trial = 0; trial < 10'000; ++trial) {
    const mpz_class x = awkward_integer(random);
    const mpz_class y = awkward_integer(random);
    BigInteger sum = from_gmp(x);
    sum.add(from_gmp(y));
    ASSERT_TRUE(equals(sum, x + y)) << trial;
    ASSERT_TRUE(equals(from_gmp(x) * from_gmp(y), x * y)) << trial;
    ASSERT_TRUE(equals(gcd(from_gmp(x), from_gmp(y)), gcd(x, y))) << trial;
    if (y == 0) continue;
    BigInteger remainder = from_gmp(x);
    ASSERT_TRUE(equals(remainder.divide(from_gmp(y)), x / y)) << trial;
    ASSERT_TRUE(equals(remainder, x % y)) << trial;
    ASSERT_DOUBLE_EQ(ratio(from_gmp(x), from_gmp(y)), mpq_class(mpq_class(x) / y).get_d()) << trial;
  }
}

mpq_class exact_value(DoubleDouble x) {
  const auto high = static_cast<double>(x);
  return mpq_class(high) + mpq_class(static_cast<double>(x - high));
}

TEST(Arithmetic, DoubleDoublesKeepThirtyDigits) {
  Random random(2);
  const auto draw = [&] {
    const double size = std::ldexp(1.0, static_cast<int>(random.below(41)) - 20);
    return DoubleDouble(size * random.normal()) + size * 0x1p-54 * random.normal();
  };
  const auto is_precise = [](DoubleDouble result, const mpq_class& expected,
                             const mpq_class& size) {
    return abs(exact_value(result) - expected) <= DoubleDouble::precision * abs(size);
  };
  for (int trial = 0; trial < 5000; ++trial) {
    const DoubleDouble x = draw();
    const DoubleDouble y = draw();
    const mpq_class p = exact_value(x);
    const mpq_class q = exact_value(y);
    ASSERT_TRUE(is_precise(x + y, p + q, abs(p) + abs(q))) << trial;
    ASSERT_TRUE(is_precise(x * y, p * q, p * q)) << trial;
    ASSERT_TRUE(is_precise(x / y, p / q, p / q)) << trial;
    ASSERT_TRUE(is_precise(add_product(x, x, y), p + p * q, abs(p) + abs(p * q))) << trial;
    ASSERT_EQ(x < y, p < q) << trial;
  }
}

}  // namespace equilasso::geometry_test::arithmetic
