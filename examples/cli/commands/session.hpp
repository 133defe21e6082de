#pragma once

#include <chrono>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "commands/run.hpp"
#include "format/json.hpp"
#include "input/dataset.hpp"
#include "system/output_files.hpp"
#include "system/progress_bar.hpp"

namespace equilasso::cli {

/// One run of a command on a table: its files, data, notices, progress and clock.
class Session final : public Run {
 public:
  /// Checks the outputs, which --report is added to, and then reads the data. `inputs` are the
  /// other files that the command reads, which no output may overwrite.
  explicit Session(const CommonRequest& request, std::vector<NamedFile> outputs = {},
                   std::vector<NamedFile> inputs = {});

  [[nodiscard]] const CommonRequest& request() const override { return request_; }
  [[nodiscard]] const Dataset& data() const override { return data_; }
  [[nodiscard]] Design design() const override;
  [[nodiscard]] LossKind loss() const override { return loss_; }
  [[nodiscard]] const Notices& notices() const override { return notices_; }
  [[nodiscard]] const Notices& warnings() const override { return warnings_; }
  OutputFiles& files() { return files_; }
  Execution execution() { return {request_.threads, bar_.callback()}; }

  /// Something assumed or left out. It goes to standard error now, and to the JSON and the report.
  void notice(const std::string& text);
  /// A reason to trust the result less. It goes to the same places, and to the text.
  void warn(const std::string& text);
  /// A warning that changes how all the rest is read. It comes first, and above the text.
  void lead_with_warning(const std::string& text);

  /// Runs and times the work. All before it counts as reading. The library's messages get the
  /// file's lines and names in place of its indices.
  void compute(const std::function<void()>& work);

  /// Puts the files in place, and writes the result to `out` as JSON or as text.
  void finish(std::ostream& out, const std::function<void(JsonWriter&)>& json,
              const std::function<void(std::ostream&)>& text);

 private:
  using Clock = std::chrono::steady_clock;

  Dataset read();
  double lap();

  const CommonRequest& request_;
  LossKind loss_;
  OutputFiles files_;
  ProgressBar bar_;
  Clock::time_point lap_start_ = Clock::now();
  Dataset data_;
  Notices notices_;
  Notices warnings_;
  std::size_t leading_warnings_ = 0;
  double read_seconds_ = 0;
  double compute_seconds_ = 0;
};

}  // namespace equilasso::cli
