#pragma once

#include "equilasso/equivalence/signatures.hpp"

#include <map>
#include <memory>
#include <utility>

#include "equilasso/detail/equivalence/signatures/distinct_signatures.hpp"
#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {
namespace detail {

EQUILASSO_INLINE const SignatureStore& store_of(const Signatures& signatures) {
  return *signatures.store_;
}

/// The store's number for a position in the list. An empty list has no store.
inline Index checked_number(const SignatureStore* store, Index position) {
  const Index size = store != nullptr ? store->size() : 0;
  require(position >= 0 && position < size, "there are ", size,
          " signatures, and none at position ", position);
  return store->number_at(position);
}

/// `choices` are those of SupportCoordinates::model.
EQUILASSO_NOINLINE inline Signature build_signature(const SignatureStore* store, Index position,
                                                    const Indices& choices = {}) {
  const Index number = checked_number(store, position);
  if (number == 0 && choices.empty()) return {store->reference(), 0};
  const SignatureStore::Entry& entry = store->entry(number);
  return {store->coordinates().model(store->solution(number), entry.loss, choices),
          entry.dimension};
}

/// Over some entries, the sum of the number of ways to choose one copy of each feature.
EQUILASSO_NOINLINE inline double count_variants(const SignatureStore& store, Index first,
                                                Index end) {
  const auto& members = store.coordinates().members;
  Indices with_copies;
  for (Index i = 0; i < std::ssize(members); ++i) {
    if (members[i].size() > 1) with_copies.push_back(i);
  }
  double total = 0;
  Indices counted;
  for (Index number = first; number < end; ++number) {
    double count = 1;
    counted.clear();
    for (const Index i : with_copies) {
      if (store.drops(number, i)) continue;
      if (!store.coordinates().features.empty()) {
        if (is_listed(counted, store.coordinates().feature(i))) continue;
        counted.push_back(store.coordinates().feature(i));
      }
      count *= static_cast<double>(members[i].size());
    }
    total += count;
  }
  return total;
}

}  // namespace detail

EQUILASSO_COLD EQUILASSO_INLINE Signatures::Signatures(detail::SignatureStore&& store) {
  store.finish();
  store_ = std::make_shared<const detail::SignatureStore>(std::move(store));
}

EQUILASSO_INLINE Signature Signatures::Iterator::operator*() const {
  return detail::build_signature(store_.get(), position_);
}

EQUILASSO_INLINE Index Signatures::size() const { return store_ ? store_->size() : 0; }

EQUILASSO_INLINE Signature Signatures::operator[](Index position) const {
  return detail::build_signature(store_.get(), position);
}

EQUILASSO_INLINE double Signatures::loss(Index position) const {
  const Index number = detail::checked_number(store_.get(), position);
  return store_->entry(number).loss;
}

EQUILASSO_INLINE Indices Signatures::dropped(Index position) const {
  const Index number = detail::checked_number(store_.get(), position);
  return store_->coordinates().lost_features(store_->dropped(number));
}

EQUILASSO_INLINE double Signatures::count_with_copies(Index position) const {
  const Index number = detail::checked_number(store_.get(), position);
  return detail::count_variants(*store_, number, number + 1);
}

EQUILASSO_INLINE double Signatures::count_with_copies() const {
  return store_ ? detail::count_variants(*store_, 0, size()) : 0;
}

EQUILASSO_INLINE Signature Signatures::with_copies(Index position, std::uint64_t variant) const {
  const Index number = detail::checked_number(store_.get(), position);
  if (variant == 0) return (*this)[position];
  // The variant is a number in mixed radix, with a digit for each feature that is kept.
  const detail::SupportCoordinates& coordinates = store_->coordinates();
  Indices choices(coordinates.size());
  std::map<Index, Index> digits;
  std::uint64_t rest = variant;
  for (Index i = 0; i < coordinates.size(); ++i) {
    if (store_->drops(number, i)) continue;
    const std::size_t radix = coordinates.members[i].size();
    const auto [digit, is_new] =
        digits.emplace(coordinates.feature(i), static_cast<Index>(rest % radix));
    choices[i] = digit->second;
    if (is_new) rest /= radix;
  }
  detail::require(rest == 0, "signature ", position, " has no variant ", variant);
  return detail::build_signature(store_.get(), position, choices);
}

EQUILASSO_COLD EQUILASSO_INLINE Signatures distinct_signatures(const Signatures& signatures,
                                                               const Owners& owners) {
  if (owners.empty() || signatures.size() == 0) return signatures;
  return Signatures(detail::distinct_by_feature(detail::store_of(signatures), owners));
}

}  // namespace equilasso
