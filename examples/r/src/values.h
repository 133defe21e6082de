#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bindings/bindings.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/equilasso.hpp"

// R's headers define many macros, so they come last.
#include <cpp11/as.hpp>
#include <cpp11/protect.hpp>
#include <cpp11/sexp.hpp>

// Between R's values and the library's. Positions count from 1 on R's side.
namespace equilasso::r {

using cpp11::sexp;

/// A named list, read by name. The package's R code has given each element its type, but a saved
/// fit may hold anything, so types are checked here too. Views last as long as the list does.
class Fields {
 public:
  Fields(SEXP list) : list_(list) {
    detail::require(TYPEOF(list) == VECSXP, "the object is damaged: a list is missing");
  }

  /// NULL if there is none.
  SEXP operator[](std::string_view key) const {
    SEXP names = Rf_getAttrib(list_, R_NamesSymbol);
    for (R_xlen_t i = 0; i < Rf_xlength(names); ++i) {
      if (key == CHAR(STRING_ELT(names, i))) return VECTOR_ELT(list_, i);
    }
    return R_NilValue;
  }

  bool has(const char* key) const { return (*this)[key] != R_NilValue; }

  // Each of these is empty if there is none.
  std::span<const double> numbers(const char* key) const { return view<double>(key, REALSXP); }
  std::span<const int> integers(const char* key) const { return view<int>(key, INTSXP); }
  std::span<const Rbyte> bytes(const char* key) const { return view<Rbyte>(key, RAWSXP); }

  Vector vector(const char* key) const {
    const auto values = numbers(key);
    return Eigen::Map<const Vector>(values.data(), std::ssize(values));
  }

  Indices positions(const char* key) const { return positions_in((*this)[key], key); }

  std::vector<Indices> position_lists(const char* key) const {
    std::vector<Indices> lists;
    for (SEXP element : view<SEXP>(key, VECSXP)) lists.push_back(positions_in(element, key));
    return lists;
  }

  /// In UTF-8.
  std::vector<std::string> words(const char* key) const {
    std::vector<std::string> found;
    for (SEXP text : view<SEXP>(key, STRSXP)) {
      found.emplace_back(cpp11::safe[Rf_translateCharUTF8](text));
    }
    return found;
  }

  double number(const char* key) const { return only(numbers(key), key); }
  Index count(const char* key) const { return only(integers(key), key); }
  bool flag(const char* key) const { return only(view<int>(key, LGLSXP), key) != 0; }
  std::string word(const char* key) const { return only<std::string>(words(key), key); }

 private:
  template <class Value>
  std::span<const Value> view(const char* key, int type) const {
    return view<Value>((*this)[key], key, type);
  }

  template <class Value>
  static std::span<const Value> view(SEXP values, const char* key, int type) {
    if (values == R_NilValue) return {};
    detail::require(TYPEOF(values) == type, "the object is damaged: ", key, " has the wrong type");
    const auto size = static_cast<std::size_t>(Rf_xlength(values));
    if (size == 0) return {};
    return {static_cast<const Value*>(cpp11::safe[DATAPTR_RO](values)), size};
  }

  static Indices positions_in(SEXP values, const char* key) {
    Indices found;
    for (const int position : view<int>(values, key, INTSXP)) found.push_back(Index{position} - 1);
    return found;
  }

  template <class Value>
  static Value only(std::span<const Value> values, const char* key) {
    detail::require(values.size() == 1, "the object is damaged: ", key, " is not one value");
    return values[0];
  }

  SEXP list_;
};

inline sexp allocate(SEXPTYPE type, Index size) { return cpp11::safe[Rf_allocVector](type, size); }

inline sexp to_r(const sexp& value) { return value; }
inline sexp to_r(bool value) { return cpp11::as_sexp(value); }
inline sexp to_r(double value) { return cpp11::as_sexp(value); }
inline sexp to_r(Index count) { return cpp11::as_sexp(static_cast<int>(count)); }
inline sexp to_r(const char* text) { return cpp11::as_sexp(text); }
inline sexp to_r(const std::string& text) { return to_r(text.c_str()); }

inline sexp numbers_to_r(const double* values, Index size) {
  sexp vector = allocate(REALSXP, size);
  std::copy_n(values, size, REAL(vector));
  return vector;
}

inline sexp to_r(const std::vector<double>& values) {
  return numbers_to_r(values.data(), std::ssize(values));
}

inline sexp to_r(const Vector& values) { return numbers_to_r(values.data(), values.size()); }

/// Indices are always positions; counts go through to_r one at a time.
inline sexp to_r(const Indices& positions) {
  sexp vector = allocate(INTSXP, std::ssize(positions));
  int* next = INTEGER(vector);
  for (const Index position : positions) *next++ = static_cast<int>(position + 1);
  return vector;
}

inline sexp position(Index index) { return to_r(index + 1); }
inline sexp position(const std::optional<Index>& index) {
  return index ? position(*index) : sexp(R_NilValue);
}

struct Entry {
  const char* key;
  sexp value;
};

/// A named list of the entries of `base`, if there is one, and then these.
inline sexp record(std::initializer_list<Entry> entries, SEXP base = R_NilValue) {
  const Index inherited = Rf_xlength(base);
  sexp list = allocate(VECSXP, inherited + std::ssize(entries));
  const sexp names = allocate(STRSXP, Rf_xlength(list));
  Index next = 0;
  for (; next < inherited; ++next) {
    SET_VECTOR_ELT(list, next, VECTOR_ELT(base, next));
    SET_STRING_ELT(names, next, STRING_ELT(Rf_getAttrib(base, R_NamesSymbol), next));
  }
  for (const Entry& entry : entries) {
    SET_VECTOR_ELT(list, next, entry.value);
    SET_STRING_ELT(names, next++, cpp11::safe[Rf_mkChar](entry.key));
  }
  cpp11::safe[Rf_setAttrib](list, R_NamesSymbol, names);
  return list;
}

}  // namespace equilasso::r
