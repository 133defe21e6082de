#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cmath>
#include <cstdint>
#include <iterator>
#include <memory>

#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

class Signatures;

namespace detail {
inline const SignatureStore& store_of(const Signatures& signatures);
}  // namespace detail

/// A set of features that is within tolerance, with its best solution.
struct Signature : Model {
  Index dimension = 0;  ///< Of the polytope where that solution is a vertex; 0 for the reference.
};

/// Signatures, smallest first and then by loss. Each is built when it is asked for. The list is
/// cheap to copy and does not need the data.
class Signatures {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Signature;
    using difference_type = Index;
    using pointer = void;
    using reference = Signature;

    Iterator() = default;
    Iterator(const Signatures* list, Index position) : list_(list), position_(position) {}

    Signature operator*() const { return (*list_)[position_]; }
    Iterator& operator++() { return ++position_, *this; }
    Iterator operator++(int) { return {list_, position_++}; }
    bool operator==(const Iterator&) const = default;

   private:
    const Signatures* list_ = nullptr;
    Index position_ = 0;
  };

  Signatures() = default;

  explicit Signatures(detail::SignatureStore store) {
    order_ = std::make_shared<const std::vector<std::uint32_t>>(store.finish());
    store_ = std::make_shared<const detail::SignatureStore>(std::move(store));
  }

  Index size() const { return store_ ? store_->size() : 0; }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }

  Signature operator[](Index position) const { return build(number(position), {}); }

  /// A signature's loss, without building it.
  double loss(Index position) const {
    const Index entry = number(position);
    return store_->entry(entry).loss;
  }

  /// The reference's features that a signature lacks, without building it.
  Indices dropped(Index position) const {
    const Index entry = number(position);
    Indices columns;
    store_->for_dropped(entry, [&](Index i) { columns.push_back(store_->frame().support[i]); });
    return columns;
  }

  /// How many signatures one stands for, when each of its features may be any of its merged copies.
  /// A double, since it can pass 2^64.
  double count_with_copies(Index position) const {
    const Index entry = number(position);
    return variants(entry, grouped_coordinates());
  }

  /// The same over the whole list.
  double count_with_copies() const {
    if (size() == 0) return 0;
    const Indices grouped = grouped_coordinates();
    double total = 0;
    for (Index entry = 0; entry < size(); ++entry) total += variants(entry, grouped);
    return total;
  }

  /// One of the signatures that another stands for. Variant 0 is that signature itself.
  Signature with_copies(Index position, std::uint64_t variant) const {
    const Index entry = number(position);
    const detail::SupportFrame& frame = store_->frame();
    const Vector x = store_->coordinates(entry);
    Indices choices(frame.size());
    std::uint64_t rest = variant;
    for (Index i = 0; i < frame.size(); ++i) {
      if (x[i] == 0) continue;
      choices[i] = static_cast<Index>(rest % frame.carriers[i].size());
      rest /= frame.carriers[i].size();
    }
    detail::require(rest == 0, "signature ", position, " has no variant ", variant);
    return build(entry, variant > 0 ? choices : Indices{});
  }

 private:
  friend const detail::SignatureStore& detail::store_of(const Signatures& signatures);

  Index number(Index position) const {
    detail::require(position >= 0 && position < size(), "there are ", size(),
                    " signatures, and none at position ", position);
    return (*order_)[position];
  }

  Signature build(Index number, const Indices& choices) const {
    if (number == 0 && choices.empty()) return {store_->reference(), 0};
    const detail::SignatureStore::Entry& entry = store_->entry(number);
    return {store_->frame().model(store_->coordinates(number), entry.loss, choices),
            entry.dimension};
  }

  Indices grouped_coordinates() const {
    Indices grouped;
    for (Index i = 0; i < store_->frame().size(); ++i) {
      if (store_->frame().carriers[i].size() > 1) grouped.push_back(i);
    }
    return grouped;
  }

  double variants(Index number, const Indices& grouped) const {
    double count = 1;
    for (const Index i : grouped) {
      if (!store_->drops(number, i))
        count *= static_cast<double>(store_->frame().carriers[i].size());
    }
    return count;
  }

  std::shared_ptr<const detail::SignatureStore> store_;
  std::shared_ptr<const std::vector<std::uint32_t>> order_;
};

inline const detail::SignatureStore& detail::store_of(const Signatures& signatures) {
  return *signatures.store_;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
