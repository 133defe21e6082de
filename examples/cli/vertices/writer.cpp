#include "vertices/writer.hpp"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <ostream>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "vertices/number.hpp"

namespace equilasso::cli::vertices {
namespace {

template <class Value>
void append_number(std::string& text, Value value) {
  char buffer[32];
  text.append(buffer, std::to_chars(buffer, buffer + sizeof buffer, value).ptr - buffer);
}

template <class Value>
void append_number(std::string& text, std::string_view label, Value value) {
  text += label;
  append_number(text, value);
}

/// lrs reads no decimal point, so 0.0125 is written as 125/10000.
void append_decimal_fraction(std::string& text, double value) {
  char buffer[32];
  char* const end =
      std::to_chars(buffer, buffer + sizeof buffer, value, std::chars_format::scientific).ptr;
  char* const mark = std::find(end - 5, end, 'e');
  std::ptrdiff_t exponent = 0;
  std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, exponent);
  char* const point = std::find(buffer, mark, '.');
  text.append(buffer, point - buffer);
  if (point != mark) {
    text.append(point + 1, mark - point - 1);
    exponent -= mark - point - 1;
  }
  if (exponent < 0) text += "/1";
  text.append(std::abs(exponent), '0');
}

void append_fraction(std::string& text, double value, bool is_exact) {
  const std::optional<Fraction> fraction = is_exact ? simple_fraction(value, 0) : std::nullopt;
  if (!fraction) return append_decimal_fraction(text, value);
  append_number(text, fraction->numerator);
  if (fraction->denominator == 1) return;
  text += '/';
  append_number(text, fraction->denominator);
}

}  // namespace

Writer::Writer(std::ostream& out, bool json, Index dimension, const Execution& execution,
               Index most_held)
    : out_(out), json_(json), dimension_(dimension), execution_(execution), most_held_(most_held) {}

void Writer::add(Batch batch) {
  count_ += std::ssize(batch.is_exact);
  held_.push_back(std::move(batch));
  if ((count_ - written_) * dimension_ <= most_held_) return;
  const auto start = std::chrono::steady_clock::now();
  if (written_ == 0) begin(std::nullopt);
  write_held();
  seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Writer::clear() {
  held_.clear();
  count_ = 0;
}

void Writer::finish(Ending ending, std::optional<Seconds> seconds) {
  const bool counted = written_ == 0;
  if (counted) begin(count_);
  write_held();
  std::string text = json_ ? "\n]" : "end\n";
  if (json_) {
    if (!counted) append_number(text, ", \"count\": ", count_);
    text += ending.complete ? R"(, "complete": true)" : R"(, "complete": false)";
    text += ending.reliable ? R"(, "reliable": true)" : R"(, "reliable": false)";
    if (seconds) {
      append_number(text, R"(, "seconds": {"read": )", seconds->read);
      append_number(text, R"(, "compute": )", seconds->compute);
    }
    text += seconds ? "}}\n" : "}\n";
  } else {
    append_number(text, "*Totals: vertices=", count_);
    if (!ending.complete) text += "\n*Incomplete: there are more";
    if (!ending.reliable) text += "\n*Uncertain: exact arithmetic may give other vertices";
    text += '\n';
  }
  out_ << text;
}

void Writer::begin(std::optional<Index> count) {
  const std::string rows = count ? std::to_string(*count) : "*****";
  if (json_) {
    out_ << "{\"format\": 1, ";
    if (count) out_ << "\"count\": " << rows << ", ";
    out_ << "\"vertices\": [";
  } else {
    out_ << "V-representation\nbegin\n" << rows << ' ' << std::to_string(dimension_ + 1);
    out_ << " rational\n";
  }
}

/// Formatting a vertex takes longer than finding it, so all threads share in that too.
void Writer::write_held() {
  detail::Monitor monitor(execution_, "writing", count_ - written_);
  std::vector<std::string> texts(32);
  for (std::size_t first = 0; first < held_.size(); first += texts.size()) {
    const auto count = static_cast<Index>(std::min(texts.size(), held_.size() - first));
    detail::parallel_for(count, monitor, [&](Index k, int) { format(held_[first + k], texts[k]); });
    for (Index k = 0; k < count; ++k) {
      const bool needs_no_comma = json_ && written_ == 0;
      out_ << std::string_view(texts[k]).substr(needs_no_comma ? 1 : 0);
      written_ += std::ssize(held_[first + k].is_exact);
      monitor.advance(std::ssize(held_[first + k].is_exact));
    }
    if (!out_) throw std::runtime_error("cannot write the vertices");
  }
  held_.clear();
}

void Writer::format(const Batch& batch, std::string& result) const {
  std::string text = std::move(result);  // Neighbours in a vector would share a cache line.
  text.clear();
  std::size_t next = 0;
  for (const char is_exact : batch.is_exact) {
    text += json_ ? ",\n[" : " 1";
    for (Index j = 0; j < dimension_; ++j) {
      const double value = batch.points[next] + 0.0;  // No negative zero.
      if (json_) {
        if (j > 0) text += ',';
        append_number(text, value);
      } else if (batch.fractions.empty()) {
        text += ' ';
        append_fraction(text, value, is_exact != 0);
      } else {
        text += ' ' + batch.fractions[next];
      }
      ++next;
    }
    text += json_ ? ']' : '\n';
  }
  result = std::move(text);
}

}  // namespace equilasso::cli::vertices
