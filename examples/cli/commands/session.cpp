#include "commands/session.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

#include "commands/library_message.hpp"
#include "engine/engine.hpp"
#include "format/section.hpp"
#include "format/words.hpp"

namespace equilasso::cli {
namespace {

/// The loss, as far as the options alone settle it.
LossKind requested_loss(const CommonRequest& request) {
  const InputOptions& input = request.input;
  const LossKind loss = request.loss;
  if (loss == LossKind::multinomial && !input.positive.empty()) {
    throw UsageError(
        "--positive fits one class against the rest, and --loss multinomial fits them all; give "
        "one of the two");
  }
  if (input.event.empty()) {
    if (loss == LossKind::cox) throw UsageError("--loss cox needs --event, the column of events");
    if (!input.event_value.empty()) throw UsageError("--event-value needs --event");
    const char* const flag = !input.start.empty()    ? "--start"
                             : !input.strata.empty() ? "--strata"
                             : input.efron           ? "--ties"
                                                     : nullptr;
    if (flag != nullptr)
      throw UsageError(sentence({flag, " is for survival times, and so needs --event"}));
    return loss;
  }
  if (loss != LossKind::automatic && loss != LossKind::cox) {
    throw UsageError("--event is for survival times, and so for --loss cox alone");
  }
  return LossKind::cox;
}

OutcomeKind outcome_kind(LossKind loss) {
  if (loss == LossKind::automatic) return OutcomeKind::automatic;
  if (loss == LossKind::deviance) return OutcomeKind::classes;
  if (loss == LossKind::multinomial) return OutcomeKind::several_classes;
  return loss == LossKind::poisson ? OutcomeKind::counts : OutcomeKind::numeric;
}

OutputFiles checked_files(const CommonRequest& request, std::vector<NamedFile> outputs,
                          std::vector<NamedFile> inputs) {
  outputs.push_back({"--report", request.report});
  inputs.push_back({"the data", request.input.path});
  inputs.push_back({"--target-file", request.input.target_file});
  const auto is_standard = [](const NamedFile& file) { return file.path == "-"; };
  if (std::count_if(inputs.begin(), inputs.end(), is_standard) > 1) {
    throw UsageError("only one file can come from standard input");
  }
  return {outputs, inputs};
}

}  // namespace

Session::Session(const CommonRequest& request, std::vector<NamedFile> outputs,
                 std::vector<NamedFile> inputs)
    : request_(request),
      loss_(requested_loss(request)),
      files_(checked_files(request, std::move(outputs), std::move(inputs))),
      data_(read()) {
  if (!data_.class_names.empty()) loss_ = LossKind::multinomial;
  if (loss_ == LossKind::automatic) loss_ = data_.classes ? LossKind::deviance : LossKind::rmse;
  if (data_.is_proportion) loss_ = LossKind::proportions;
  for (const std::string& text : data_.notices) notice(text);
  for (const std::string& text : data_.warnings) warn(text);
}

Dataset Session::read() {
  InputOptions input = request_.input;
  input.outcome = outcome_kind(loss_);
  input.threads = request_.threads;
  input.poll = [this](std::uint64_t done, std::uint64_t total) {
    bar_.show("reading", done, total);
    return true;
  };
  try {
    return read_dataset(input);
  } catch (const InputError& error) {
    // Only the file's format tells whether --target could be left out.
    if (!std::string_view(error.what()).starts_with("give the outcome with --target")) throw;
    throw UsageError(error.what());
  }
}

Design Session::design() const { return design_in(data_); }

void Session::notice(const std::string& text) {
  bar_.clear();
  std::cerr << "notice: " + text + "\n";
  notices_.push_back(text);
}

void Session::warn(const std::string& text) {
  bar_.clear();
  if (request_.json || !output_is_terminal()) std::cerr << "warning: " + text + "\n";
  warnings_.push_back(text);
}

void Session::lead_with_warning(const std::string& text) {
  warn(text);
  std::rotate(warnings_.begin(), warnings_.end() - 1, warnings_.end());
  ++leading_warnings_;
}

double Session::lap() {
  const Clock::time_point start = std::exchange(lap_start_, Clock::now());
  return std::chrono::duration<double>(lap_start_ - start).count();
}

void Session::compute(const std::function<void()>& work) {
  read_seconds_ = lap();
  try {
    work();
  } catch (const InvalidInput& error) {
    throw InputError(in_terms_of_file(error.what(), data_));
  }
  compute_seconds_ = lap();
  bar_.clear();
}

void Session::finish(std::ostream& out, const std::function<void(JsonWriter&)>& json,
                     const std::function<void(std::ostream&)>& text) {
  files_.commit();
  if (request_.json) {
    JsonWriter writer(out);
    json(writer);
    writer.add("notices", notices_);
    writer.add("warnings", warnings_);
    if (request_.timings) {
      writer.add("seconds", {{"read", read_seconds_}, {"compute", compute_seconds_}});
    }
    writer.finish();
    return;
  }
  for (std::size_t k = 0; k < leading_warnings_; ++k) {
    write_paragraph(out, "Warning: " + warnings_[k]);
    out << '\n';
  }
  text(out);
  for (std::size_t k = leading_warnings_; k < warnings_.size(); ++k) {
    write_section(out, {.paragraphs = {"Warning: " + warnings_[k]}});
  }
  out.flush();
  if (request_.timings) {
    std::cerr << sentence(
        {"read ", rounded(read_seconds_), " s, compute ", rounded(compute_seconds_), " s\n"});
  }
}

}  // namespace equilasso::cli
