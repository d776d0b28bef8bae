#include <algorithm>

#include <fcntl.h>

#include <polyad/error.hpp>
#include <polyad/study.hpp>

#include "io/process.hpp"
#include "study/growth/tables.hpp"
#include "study/plots/figure.hpp"
#include "study/runs/runs_file.hpp"
#include "support/for_each.hpp"
#include "support/hash.hpp"

namespace polyad::study {
namespace {

namespace fs = std::filesystem;

std::vector<Figure> figures_with_points(const Runs& runs) {
  std::vector<Figure> figures;
  for (const auto figures_of : {figures_of_growth, figures_of_counts, figures_of_times})
    std::ranges::move(figures_of(runs), std::back_inserter(figures));
  for (Figure& figure : figures) {
    for (Panel& panel : figure.panels)
      std::erase_if(panel.series, [](const Series& series) { return series.points.empty(); });
    std::erase_if(figure.panels, [](const Panel& panel) { return panel.series.empty(); });
  }
  std::erase_if(figures, [](const Figure& figure) { return figure.panels.empty(); });
  return figures;
}

/// Gives the script a first line with a checksum of the other lines, which shows whether they have been
/// edited.
std::string sealed(std::string_view script) {
  return fmt::format(
      "# Edit this and run gnuplot on it. polyad replaces it only while it is unedited: {:016x}\n{}",
      hash_bytes(script), script);
}

bool is_edited(const fs::path& script) {
  const std::string text = exists(script) ? File(script, O_RDONLY).contents() : "";
  return !text.empty() && text != sealed(std::string_view(text).substr(text.find('\n') + 1));
}

/// Runs gnuplot on the script. Returns what went wrong, if anything did.
std::string draw(const fs::path& script, const std::string& extension, const Call& call) {
  const std::string settings = extension == "pdf" ? "to_stdout = 1; pdf = 1" : "to_stdout = 1";
  const auto gnuplot = run_program(
      {"gnuplot", {"--default-settings", "-e", settings, script.filename()}, "", script.parent_path()}, call);
  if (!gnuplot)
    return "the plots are not drawn, since gnuplot is missing; install it (on Debian, gnuplot-nox) and run "
           "this again";
  if (!gnuplot->has_succeeded)
    return fmt::format(
        "gnuplot made no {} of {}, which is written for version 5.4 with cairo; run gnuplot{} on it there to "
        "see why",
        extension, script.string(), extension == "pdf" ? " -e pdf=1" : "");
  replace_file(fs::path(script).replace_extension(extension), gnuplot->out);
  return {};
}

PlotReport plot(const Figure& figure, const fs::path& folder, const Call& call) {
  const fs::path script = folder / (figure.name + ".gp");
  replace_file(folder / (figure.name + ".dat"), gnuplot_data(figure));
  if (is_edited(script))
    return {.warnings = {script.string() +
                         " has been edited, so only its data is renewed; run gnuplot on it, or delete it"}};
  replace_file(script, sealed(gnuplot_script(figure)));
  if (const std::string fault = draw(script, "svg", call); !fault.empty()) return {.warnings = {fault}};
  return {.plots = {folder / (figure.name + ".svg")}, .warnings = {draw(script, "pdf", call)}};
}

PlotReport write_tables(const fs::path& folder, const Runs& runs) {
  const std::vector<Row> summary = summary_of(runs);
  replace_file(folder / "summary.csv", csv_table(columns_in(summary_columns), summary));
  replace_file(folder / "summary.md", as_markdown(summary));
  replace_file(folder / "summary.tex", as_latex(summary));
  const std::vector<Row> fits = fits_of(runs);
  replace_file(folder / "fits.csv", csv_table(columns_in(fit_columns), fits));
  const auto undecided =
      std::ranges::count_if(fits, [](const Row& fit) { return !fit["also_fits"].empty(); });
  return {.fits = fits.size(), .undecided_fits = static_cast<std::size_t>(undecided)};
}

}  // namespace
}  // namespace polyad::study

namespace polyad {

PlotReport plot_study(const std::filesystem::path& folder, const Control& control) {
  using namespace study;
  const ForEach for_each{Call(control)};
  if (!fs::exists(folder / "runs.csv"))
    throw InputError(folder, 0, "has no runs.csv; name the folder of a study", InputError::Kind::unreadable);
  const std::vector<Row> rows = RunsFile(folder).rows();
  Runs runs;
  for (const Row& row : rows) runs.push_back(&row);
  PlotReport report = write_tables(folder, runs);

  fs::create_directories(folder / "plots");
  const std::vector<Figure> figures = figures_with_points(runs);
  std::vector<PlotReport> parts(figures.size());
  for_each(figures.size(),
           [&](std::size_t k) { parts[k] = plot(figures[k], folder / "plots", for_each.call()); });
  for (const PlotReport& part : parts) {
    std::ranges::copy(part.plots, std::back_inserter(report.plots));
    for (const std::string& warning : part.warnings) {
      if (!warning.empty() && std::ranges::count(report.warnings, warning) == 0)
        report.warnings.push_back(warning);
    }
  }
  return report;
}

std::vector<std::filesystem::path> study_files(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  for (const char* const name : {"runs.csv", "summary.csv", "summary.md", "summary.tex", "fits.csv"})
    files.push_back(folder / name);
  std::error_code no_plots;
  for (const auto& entry : std::filesystem::directory_iterator(folder / "plots", no_plots)) {
    const std::filesystem::path extension = entry.path().extension();
    if (extension == ".dat" || extension == ".gp" || extension == ".svg" || extension == ".pdf")
      files.push_back(entry.path());
  }
  return files;
}

}  // namespace polyad
