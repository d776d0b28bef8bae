#include <algorithm>

#include <fcntl.h>

#include <polyad/error.hpp>
#include <polyad/output_file.hpp>
#include <polyad/study.hpp>

#include "io/process.hpp"
#include "study/runs_file.hpp"
#include "study/series.hpp"
#include "support/hash.hpp"

namespace polyad::study {
namespace {

namespace fs = std::filesystem;

std::vector<Figure> figures_with_points(const std::vector<Row>& rows) {
  Runs runs;
  for (const Row& row : rows) runs.push_back(&row);
  std::vector<Figure> figures = figures_of_counts(runs);
  for (Figure& figure : figures_of_times(runs)) figures.push_back(std::move(figure));
  for (Figure& figure : figures) {
    for (Panel& panel : figure.panels)
      std::erase_if(panel.series, [](const Series& series) { return series.points.empty(); });
    std::erase_if(figure.panels, [](const Panel& panel) { return panel.series.empty(); });
  }
  std::erase_if(figures, [](const Figure& figure) { return figure.panels.empty(); });
  return figures;
}

/// The first line has a checksum of the others, which shows whether they have been edited.
std::string sealed(std::string_view script) {
  return fmt::format(
      "# Edit this and run gnuplot on it. polyad replaces it only while it is unedited: {:016x}\n{}",
      hash_bytes(script), script);
}

bool is_edited(const fs::path& script) {
  const std::string text = exists(script) ? File(script, O_RDONLY).contents() : "";
  return !text.empty() && text != sealed(std::string_view(text).substr(text.find('\n') + 1));
}

void replace_file(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

/// Draws the figure of this name, and says what went wrong, if anything.
std::string draw(const fs::path& folder, const std::string& name, const Terminator& terminator) {
  const auto gnuplot = run_program(
      {"gnuplot", {"--default-settings", "-e", "to_stdout = 1", name + ".gp"}, "", folder}, terminator);
  if (!gnuplot)
    return "the plots are not drawn, since gnuplot is missing; install it (on Debian, gnuplot-nox) and run "
           "this again";
  if (!gnuplot->has_succeeded)
    return fmt::format("gnuplot failed on {}.gp, which is written for version 5.4; run it there to see why",
                       (folder / name).string());
  replace_file(folder / (name + ".svg"), gnuplot->out);
  return {};
}

}  // namespace
}  // namespace polyad::study

namespace polyad {

PlotReport plot_study(const std::filesystem::path& folder, const Control& control) {
  using namespace study;
  const Terminator terminator(control);
  if (!fs::exists(folder / "runs.csv"))
    throw InputError(folder, 0, "has no runs.csv; name the folder of a study", InputError::Kind::unreadable);
  const RunsFile file(folder);
  const fs::path plots = folder / "plots";
  fs::create_directories(plots);

  PlotReport report;
  for (const Figure& figure : figures_with_points(file.rows())) {
    terminator.check();
    const fs::path script = plots / (figure.name + ".gp");
    replace_file(plots / (figure.name + ".dat"), gnuplot_data(figure));
    if (is_edited(script)) {
      report.warnings.push_back(
          script.string() + " has been edited, so only its data is renewed; run gnuplot on it, or delete it");
      continue;
    }
    replace_file(script, sealed(gnuplot_script(figure)));
    const std::string fault = draw(plots, figure.name, terminator);
    if (fault.empty()) {
      report.plots.push_back(plots / (figure.name + ".svg"));
    } else if (std::ranges::count(report.warnings, fault) == 0) {
      report.warnings.push_back(fault);
    }
  }
  return report;
}

}  // namespace polyad
