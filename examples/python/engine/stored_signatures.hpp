#pragma once

#include <algorithm>
#include <numeric>

#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "results.hpp"

// Signatures as pickles hold them: plain arrays, about as compact as they are in memory. A change
// to what they mean needs a new format number, and a reader for each old one.
namespace equilasso::python {

inline constexpr int signatures_format = 1;
inline constexpr int format_with_classes = 2;  ///< It adds the class of each coordinate.

inline nb::dict to_dict(const detail::SupportCoordinates& coordinates) {
  Indices counts;
  Indices columns;
  std::vector<double> units;
  std::vector<double> centers;
  for (const auto& members : coordinates.members) {
    counts.push_back(std::ssize(members));
    for (const auto& member : members) {
      columns.push_back(member.column);
      units.push_back(member.unit);
      centers.push_back(member.center);
    }
  }
  return record({{"sizes", to_array(coordinates.sizes)},
                 {"signs", to_array(coordinates.signs)},
                 {"classes", to_array(coordinates.outputs)},
                 {"features", to_array(coordinates.features)},
                 {"carrier_counts", to_array(counts)},
                 {"carrier_columns", to_array(columns)},
                 {"carrier_units", to_array(units)},
                 {"carrier_centers", to_array(centers)},
                 {"fixed", to_dict(coordinates.fixed)}});
}

inline nb::dict store_signatures(const Signatures& signatures) {
  const detail::SignatureStore& store = detail::store_of(signatures);
  std::vector<double> losses;
  Indices dimensions;
  std::vector<double> points;
  for (Index number = 0; number < store.size(); ++number) {
    const detail::Numbers point = store.point(number);
    losses.push_back(store.entry(number).loss);
    dimensions.push_back(point.size());
    points.insert(points.end(), point.data(), point.data() + point.size());
  }
  return record(
      {{"format", store.reference().classes() > 0 ? format_with_classes : signatures_format},
       {"reference", to_dict(store.reference())},
       {"moves", to_array(store.basis())},
       {"losses", to_array(std::move(losses))},
       {"dimensions", to_array(std::move(dimensions))},
       {"points", to_array(std::move(points))},
       {"dropped", to_array(store.dropped_bits())}},
      to_dict(store.coordinates()));
}

inline void require_intact(bool condition) {
  detail::require(condition, "the stored signatures are damaged");
}

inline Model read_model(const Fields& state) {
  Model model{state.get<double>("intercept"), state.list<Index>("columns"),
              state.list<double>("coefficients"), state.get<double>("loss")};
  require_intact(model.features.size() == model.coefficients.size());
  model.class_intercepts = state.list<double>("class_intercepts");
  if (model.classes() == 0) return model;
  const Vector entries = state.vector("class_coefficients");
  const Index rows = std::ssize(model.features);
  require_intact(entries.size() == rows * model.classes());
  model.class_coefficients = Eigen::Map<const Matrix>(entries.data(), rows, model.classes());
  return model;
}

inline detail::SupportCoordinates read_coordinates(const Fields& state) {
  detail::SupportCoordinates coordinates;
  coordinates.sizes = state.vector("sizes");
  coordinates.signs = state.vector("signs");
  coordinates.fixed = read_model(state.get<nb::dict>("fixed"));
  const Indices columns = state.list<Index>("carrier_columns");
  const Vector units = state.vector("carrier_units");
  const Vector centers = state.vector("carrier_centers");
  require_intact(units.size() == std::ssize(columns) && centers.size() == units.size());
  Index next = 0;
  for (const Index count : state.list<Index>("carrier_counts")) {
    require_intact(count >= 1 && count <= units.size() - next);
    coordinates.support.push_back(columns[next]);
    auto& members = coordinates.members.emplace_back();
    for (const Index end = next + count; next < end; ++next) {
      members.push_back({columns[next], units[next], centers[next]});
    }
  }
  require_intact(coordinates.sizes.size() == coordinates.size());
  coordinates.features = state.list<Index>("features");
  require_intact(coordinates.features.empty() ||
                 std::ssize(coordinates.features) == coordinates.size());
  if (coordinates.fixed.classes() == 0) return coordinates;
  coordinates.outputs = state.list<Index>("classes");
  require_intact(std::ssize(coordinates.outputs) == coordinates.size());
  for (const Index k : coordinates.outputs)
    require_intact(k >= 0 && k < coordinates.fixed.classes());
  return coordinates;
}

inline Signatures read_signatures(const Fields& state) {
  const int format = state.get<int>("format");
  detail::require(format == signatures_format || format == format_with_classes,
                  "the signatures were stored in format ", format,
                  ", which needs a later version of Equilasso");
  detail::SignatureStore store(
      std::make_shared<const detail::SupportCoordinates>(read_coordinates(state)),
      read_model(state.get<nb::dict>("reference")));
  const Index size = store.coordinates().size();
  const Vector moves = state.vector("moves");
  const Index directions = size > 0 ? moves.size() / size : 0;
  store.set_basis(Eigen::Map<const Matrix>(moves.data(), size, directions));

  const Vector losses = state.vector("losses");
  const Indices dimensions = state.list<Index>("dimensions");
  const auto points = vector_of(state.get<Array<double>>("points"));
  const auto dropped = state.list<std::uint64_t>("dropped");
  require_intact(std::ssize(dimensions) == losses.size() &&
                 std::ssize(dropped) == losses.size() * store.words());
  Index start = 0;
  for (Index number = 1; number < losses.size(); ++number) {  // 0 is the reference
    const Index dimension = dimensions[number];
    const std::uint64_t* bits = &dropped[number * store.words()];
    require_intact(dimension >= 0 && dimension <= std::min(directions, points.size() - start) &&
                   bits[store.words() - 1] >> (size % 64) == 0);
    store.add({points.data() + start, dimension}, bits, losses[number]);
    require_intact(store.size() == number + 1);  // each support is there once
    start += dimension;
  }
  return Signatures(std::move(store));
}

}  // namespace equilasso::python
