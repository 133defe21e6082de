#include "inspect/command.hpp"

#include "inspect/outputs.hpp"
#include "system/progress_bar.hpp"

namespace equilasso::cli {

void run_inspect(const InspectRequest& request, std::ostream& out) {
  ProgressBar bar;
  InputOptions input = request.input;
  input.poll = [&bar](std::uint64_t done, std::uint64_t total) {
    bar.show("reading", done, total);
    return true;
  };
  const Inspection inspection = inspect_dataset(input);
  bar.clear();
  if (request.json) {
    inspect::write_json(inspection, out);
  } else {
    inspect::write_text(inspection, request.full, out);
  }
}

}  // namespace equilasso::cli
