#include "input/matrix/gather.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "input/table/tasks.hpp"

namespace equilasso::cli::reading {
namespace {

/// `offsets` are those of some rows from the top of a column.
void copy_cells(const Table& table, std::span<const std::size_t> offsets, FeatureSource source,
                double* out, Extremes& extremes) {
  const Cell* const column = &table.at(0, source.column);
  Extremes seen = extremes;  // a local one stays in registers
#pragma GCC unroll 4
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const Cell cell = column[offsets[i]];
    out[i] = cell;
    seen.add(cell);
  }
  extremes = seen;
  if (!is_number(source.level)) return;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    if (is_number(out[i])) out[i] = out[i] == source.level ? 1 : 0;
  }
}

}  // namespace

Gathered gather(Table& table, const Rows& rows, const std::vector<FeatureSource>& sources,
                int threads) {
  constexpr std::size_t slabs = 8;  // steps in which the table is freed
  constexpr std::size_t tile_rows = 128;
  constexpr std::size_t cache_line = 8;  // in cells
  const std::size_t n = rows.size();
  const std::size_t p = sources.size();
  // The rows of a tile stay in cache while neighbouring columns are copied.
  const std::size_t tile = table.transposed ? n : tile_rows;
  Gathered result{Eigen::MatrixXd(n, p), std::vector<Extremes>(p)};
  const auto copy_block = [&](std::size_t top, std::size_t bottom, std::size_t left,
                              std::size_t right) {
    std::vector<std::size_t> offsets;
    for (std::size_t i = top; i < bottom; i += tile) {
      offsets.resize(std::min(tile, bottom - i));
      for (std::size_t k = 0; k < offsets.size(); ++k) offsets[k] = rows[i + k] * table.row_stride;
      for (std::size_t j = left; j < right; ++j) {
        copy_cells(table, offsets, sources[j], result.matrix.data() + j * n + i,
                   result.extremes[j]);
      }
    }
  };
  for (std::size_t slab = slabs; slab-- > 0;) {
    const auto range = [&](std::size_t size, bool sliced) {
      return sliced ? std::array{size * slab / slabs, size * (slab + 1) / slabs}
                    : std::array{std::size_t{0}, size};
    };
    const auto down = range(n, !table.transposed);
    const auto across = range(p, table.transposed);
    const std::size_t columns = across[1] - across[0];
    // Each task takes whole cache lines of the table.
    for_ranges((columns + cache_line - 1) / cache_line, (down[1] - down[0]) * columns, threads,
               [&](std::size_t first, std::size_t last) {
                 copy_block(down[0], down[1], across[0] + cache_line * first,
                            across[0] + std::min(cache_line * last, columns));
               });
    const Cell& last_needed = table.transposed ? table.at(rows.back(), sources[across[0]].column)
                                               : table.at(rows[down[0]], 0);
    table.cells.shrink(&last_needed - table.cells.data());
  }
  return result;
}

}  // namespace equilasso::cli::reading
