#include "commands/library_message.hpp"

#include <charconv>
#include <optional>

namespace equilasso::cli {
namespace {

/// If the text starts with the word and a number below `limit`, takes both off.
std::optional<std::size_t> take_index(std::string_view& text, std::string_view word,
                                      std::size_t limit) {
  if (!text.starts_with(word)) return {};
  std::size_t index = 0;
  const auto [end, error] =
      std::from_chars(text.data() + word.size(), text.data() + text.size(), index);
  if (error != std::errc() || index >= limit) return {};
  text.remove_prefix(end - text.data());
  return index;
}

/// The library knows a class by its number, as in "class '2'". If the text starts so, takes that
/// off.
const std::string* take_class(std::string_view& text, const Dataset& data) {
  std::string_view rest = text;
  const auto index = take_index(rest, "class '", data.class_names.size());
  if (!index || !rest.starts_with('\'')) return nullptr;
  text = rest.substr(1);
  return &data.class_names[*index];
}

}  // namespace

std::string in_terms_of_file(std::string_view message, const Dataset& data) {
  using reading::in_quotes;
  const std::vector<std::string>& labels = data.fold_labels;
  std::string text;
  while (!message.empty()) {
    if (const std::string* name = take_class(message, data)) {
      (text += "class ") += in_quotes(*name);
    } else if (const auto row = take_index(message, "row ", data.lines.size())) {
      text += data.place(static_cast<Eigen::Index>(*row));
    } else if (const auto column = take_index(message, "column ", data.feature_names.size())) {
      (text += "feature ") += in_quotes(data.feature_names[*column]);
    } else if (const auto fold = take_index(message, "fold ", data.lines.size())) {
      text += "fold ";
      text += *fold < labels.size() ? in_quotes(labels[*fold]) : std::to_string(*fold + 1);
    } else if (message == "give a lambda instead") {
      return text += "give --lambda and --folds 0 instead";
    } else {
      text += message.front();
      message.remove_prefix(1);
    }
  }
  return text;
}

}  // namespace equilasso::cli
