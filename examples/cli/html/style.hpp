#pragma once

#include <string_view>

namespace equilasso::cli {

/// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
inline constexpr std::string_view style_sheet = R"css(
:root { --ink: #1b2430; --soft: #56606e; --rule: #dfe3e8; --wash: #f4f6f8; color-scheme: light; }
* { box-sizing: border-box; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { margin: 0 auto; padding: 36px 24px 56px; max-width: 928px; color: var(--ink);
  background: #fff; font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  overflow-wrap: anywhere; }
h1 { margin: 2px 0 14px; font-size: 27px; line-height: 1.2; }
h2 { margin: 40px 0 6px; padding-top: 14px; border-top: 2px solid var(--ink); font-size: 18px; }
h3 { margin: 20px 0 4px; font-size: 15px; }
p { margin: 7px 0; }
.brand { margin: 0; color: var(--soft); font-size: 13px; }
.lead { font-size: 17px; }
.note, .legend, summary { color: var(--soft); font-size: 13px; }
summary { padding: 7px 0; cursor: pointer; }
.warning { padding: 9px 14px; border-left: 4px solid #e69f00; background: #fdf3dd; }
pre { margin: 7px 0; padding: 10px 14px; background: var(--wash); font-size: 13px;
  white-space: pre-wrap; }

.vermilion, .irreplaceable { --colour: #d55e00; }
.blue, .replaceable { --colour: #0072b2; }
.grey, .droppable { --colour: #7d8590; }
.black, .forced { --colour: #1b2430; }
.purple, .undecided { --colour: #cc79a7; }
.green { --colour: #009e73; }
.orange { --colour: #e69f00; }
.sky { --colour: #56b4e9; }
.pale { --colour: #c5cad1; }

.tiles { display: flex; flex-wrap: wrap; gap: 10px; margin: 18px 0; }
.tile { flex: 1 1 130px; padding: 9px 14px; border-top: 4px solid var(--colour);
  background: var(--wash); color: var(--soft); font-size: 13px; }
.tile b { display: block; color: var(--ink); font-size: 26px; line-height: 1.2; }
.entry { display: inline-block; margin-right: 16px; }
td .entry { margin: 0; white-space: nowrap; }
.key { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 50%;
  border: 2px solid var(--colour); background: var(--colour); }
.key.hollow, .key.droppable { background: #fff; }

.wide { overflow-x: auto; }
table { margin: 8px 0; min-width: 800px; width: 100%; border-collapse: collapse; font-size: 13px;
  font-variant-numeric: tabular-nums; }
th, td { padding: 2px 8px; text-align: left; }
th { border-bottom: 1px solid var(--soft); color: var(--soft); font-weight: 600;
  vertical-align: bottom; overflow-wrap: normal; }
tbody tr:nth-child(even) { background: var(--wash); }
.number { text-align: right; white-space: nowrap; }
table:not(.plotted) .number { width: 1%; padding-left: 16px; }
.plotted { table-layout: fixed; }
.plotted th:first-child { width: 20%; }
.plotted th.strip { width: 29%; padding-bottom: 20px; text-align: center; }
.plotted th.number { width: 11%; white-space: normal; }
.prices th:nth-child(2) { width: 13%; }
.prices th.strip { width: 20%; }
.prices th.number { width: 9%; }
.prices th.number + th.number { width: 7%; }
.strip { position: relative; }
.strip svg { position: absolute; top: 0; left: 0; width: 100%; height: 100%; overflow: visible; }
.strip text { font-size: 11px; font-weight: 400; text-anchor: middle; }

.drawing { display: block; width: 100%; margin: 10px 0; }
text { fill: var(--soft); font-size: 12px; }
text.strong { fill: var(--ink); }
.halo { stroke: #fff; stroke-width: 4; paint-order: stroke; }
.rule { stroke: var(--rule); }
.axis { stroke: var(--soft); }
.limit { stroke: var(--ink); stroke-dasharray: 4 3; }
.line { fill: none; stroke: var(--colour); stroke-width: 2; stroke-linejoin: round; }
.line.pale { stroke-width: 1; }
.band { fill: var(--colour); opacity: .18; }
.bar { stroke: var(--colour); stroke-width: 4; opacity: .45; }
.ranges .bar { stroke-width: 13; }
.dot { fill: var(--colour); stroke: var(--colour); stroke-width: 1.5; }
.dot.hollow, .dot.droppable { fill: #fff; }
.cells { fill: var(--colour); }
.cells.empty { fill: #eef1f4; }

@page { margin: 16mm 14mm; }
@media print {
  body { padding: 0; max-width: none; font-size: 13px; }
  table { min-width: 0; font-size: 11px; }
  .wide { overflow: visible; }
  h2, h3, h2 + p, .legend { break-after: avoid; }
  tr, .drawing, .tiles, pre { break-inside: avoid; }
  details::details-content { content-visibility: visible; }
}
)css";

}  // namespace equilasso::cli
