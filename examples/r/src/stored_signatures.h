#pragma once

#include <memory>

#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "results.h"

// Signatures as a fit holds them: plain R vectors, in the order of the list, which saveRDS writes
// like any others. As in the library, each is a point in the reference's polytopes and a bit for
// each coordinate that it drops. One is built without reading the rest.
//
// Saved fits hold these fields, so a change to their meaning needs a new `saved_format`.
namespace equilasso::r {

/// Bit i of a signature's bytes is bit i % 8 of byte i / 8, on any machine.
inline Index bytes_for(Index coordinates) { return (coordinates + 7) / 8; }

inline sexp store_coordinates(const detail::SupportCoordinates& coordinates) {
  Indices columns;
  std::vector<double> units;
  std::vector<double> centers;
  for (const auto& members : coordinates.members) {
    columns.push_back(members.front().column);
    units.push_back(members.front().unit);
    centers.push_back(members.front().center);
  }
  return record({{"sizes", to_r(coordinates.sizes)},
                 {"columns", to_r(columns)},
                 {"units", to_r(units)},
                 {"centers", to_r(centers)},
                 {"classes", to_r(coordinates.outputs)},
                 {"fixed", to_r(coordinates.fixed)}});
}

inline sexp store_signatures(const Signatures& signatures) {
  const detail::SignatureStore& store = detail::store_of(signatures);
  const Index width = bytes_for(store.coordinates().size());
  Index numbers = 0;
  for (Index number = 0; number < store.size(); ++number) numbers += store.entry(number).dimension;

  const sexp losses = allocate(REALSXP, store.size());
  const sexp starts = allocate(REALSXP, store.size() + 1);  // they can pass R's integers
  const sexp points = allocate(REALSXP, numbers);
  const sexp dropped = allocate(RAWSXP, store.size() * width);
  std::fill_n(RAW(dropped), store.size() * width, 0);
  Index start = 0;
  for (Index place = 0; place < store.size(); ++place) {
    const Index number = store.number_at(place);
    const detail::Numbers point = store.point(number);
    REAL(losses)[place] = store.entry(number).loss;
    REAL(starts)[place] = static_cast<double>(start);
    std::copy_n(point.data(), point.size(), REAL(points) + start);
    start += point.size();
    Rbyte* bits = RAW(dropped) + place * width;
    store.for_dropped(number, [&](Index i) { bits[i / 8] |= static_cast<Rbyte>(1 << (i % 8)); });
  }
  REAL(starts)[store.size()] = static_cast<double>(start);
  return record({{"reference", to_r(store.reference())},
                 {"moves", numbers_to_r(store.basis().data(), store.basis().size())},
                 {"losses", losses},
                 {"starts", starts},
                 {"points", points},
                 {"dropped", dropped}},
                store_coordinates(store.coordinates()));
}

inline void require_intact(bool condition) {
  detail::require(condition, "the fit's signatures are damaged");
}

inline Model read_model(const Fields& stored) {
  const auto intercepts = stored.numbers("intercept");
  const auto coefficients = stored.numbers("coefficients");
  Model model{.features = stored.positions("columns"), .loss = stored.number("loss")};
  const Index size = std::ssize(model.features);
  require_intact(!intercepts.empty() && std::ssize(coefficients) == size * std::ssize(intercepts));
  if (intercepts.size() == 1) {
    model.intercept = intercepts[0];
    model.coefficients.assign(coefficients.begin(), coefficients.end());
  } else {
    model.coefficients.resize(size);
    model.class_intercepts.assign(intercepts.begin(), intercepts.end());
    model.class_coefficients = Eigen::Map<const Matrix>(coefficients.data(), size, model.classes());
  }
  return model;
}

inline detail::SupportCoordinates read_coordinates(const Fields& stored) {
  detail::SupportCoordinates coordinates{.support = stored.positions("columns"),
                                         .sizes = stored.vector("sizes"),
                                         .fixed = read_model(stored["fixed"]),
                                         .outputs = stored.positions("classes")};
  const auto units = stored.numbers("units");
  const auto centers = stored.numbers("centers");
  const Index size = coordinates.size();
  require_intact(coordinates.sizes.size() == size && std::ssize(units) == size &&
                 std::ssize(centers) == size &&
                 std::ssize(coordinates.outputs) == (coordinates.fixed.classes() > 0 ? size : 0));
  for (const Index k : coordinates.outputs)
    require_intact(k >= 0 && k < coordinates.fixed.classes());
  for (Index i = 0; i < size; ++i) {
    coordinates.members.push_back({{coordinates.support[i], units[i], centers[i]}});
  }
  return coordinates;
}

/// The signature at a place in the list, by way of a store that holds it alone.
inline Signature read_signature(const Fields& stored, Index place) {
  const auto losses = stored.numbers("losses");
  const auto starts = stored.numbers("starts");
  const auto points = stored.numbers("points");
  require_intact(place >= 0 && place < std::ssize(losses) && starts.size() == losses.size() + 1);
  require_intact(starts[place] >= 0 && starts[place] <= starts[place + 1] &&
                 starts[place + 1] <= static_cast<double>(points.size()));
  const auto dimension = static_cast<Index>(starts[place + 1] - starts[place]);
  if (dimension == 0) return {read_model(stored["reference"]), 0};

  detail::SignatureStore store(
      std::make_shared<const detail::SupportCoordinates>(read_coordinates(stored)), {});
  const Index size = store.coordinates().size();
  const auto moves = stored.numbers("moves");
  const auto dropped = stored.bytes("dropped");
  require_intact(std::ssize(moves) >= size * dimension &&
                 std::ssize(dropped) == std::ssize(losses) * bytes_for(size));
  store.set_basis(Eigen::Map<const Matrix>(moves.data(), size, dimension));
  std::vector<detail::SignatureStore::Word> words(store.words());
  for (Index i = 0; i < size; ++i) {
    const detail::SignatureStore::Word bit =
        (dropped[place * bytes_for(size) + i / 8] >> (i % 8)) & 1;
    words[i / store.word_bits] |= bit << (i % store.word_bits);
  }
  store.add({points.data() + static_cast<Index>(starts[place]), dimension}, words.data(),
            losses[place]);
  require_intact(store.size() == 2);  // only the reference drops nothing
  return {store.coordinates().model(store.solution(1), losses[place]), dimension};
}

}  // namespace equilasso::r
