#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>
#include <iterator>
#include <memory>

#include "equilasso/equivalence/reference.hpp"

namespace equilasso {

class Signatures;

namespace detail {
class SignatureStore;
const SignatureStore& store_of(const Signatures& signatures);
}  // namespace detail

/// A set of features that is within tolerance, with its best solution.
struct Signature : Model {
  Index dimension = 0;  ///< Of the polytope where that solution is a vertex; 0 for the reference.
};

/// Signatures, smallest first and then by loss. Each is built when it is asked for. The list is
/// cheap to copy and does not need the data.
class Signatures {
 public:
  /// It shares the signatures, and so may outlive the list that it came from.
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Signature;
    using difference_type = Index;
    using pointer = void;
    using reference = Signature;

    Iterator() = default;
    Iterator(const Signatures* list, Index position) : store_(list->store_), position_(position) {}

    Signature operator*() const;
    Iterator& operator++() {
      ++position_;
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++position_;
      return before;
    }
    bool operator==(const Iterator&) const = default;

   private:
    std::shared_ptr<const detail::SignatureStore> store_;
    Index position_ = 0;
  };

  Signatures() = default;
  explicit Signatures(detail::SignatureStore&& store);

  Index size() const;
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }

  Signature operator[](Index position) const;

  /// A signature's loss, without building it.
  double loss(Index position) const;

  /// The reference's features that a signature lacks, without building it.
  Indices dropped(Index position) const;

  /// How many signatures one stands for, when each of its features may be any of its merged copies.
  /// A double, since it can pass 2^64.
  double count_with_copies(Index position) const;

  /// The same over the whole list.
  double count_with_copies() const;

  /// One of the signatures that another stands for. Variant 0 is that signature itself.
  Signature with_copies(Index position, std::uint64_t variant) const;

 private:
  friend const detail::SignatureStore& detail::store_of(const Signatures& signatures);

  std::shared_ptr<const detail::SignatureStore> store_;
};

/// One signature for each set of features, where several differ only in which columns of a factor
/// they use: the reference, or else the one of least loss. The list is by number of features. Its
/// dropped() names whole features, and its copies are those of whole features.
Signatures distinct_signatures(const Signatures& signatures, const Owners& owners);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/signatures/signatures.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
