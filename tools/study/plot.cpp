#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <polyad/error.hpp>
#include <polyad/study.hpp>

#include "study/figures.hpp"
#include "study/gnuplot_script.hpp"
#include "study/runs_file.hpp"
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
  const std::string text = text_of(script);
  return !text.empty() && text != sealed(std::string_view(text).substr(text.find('\n') + 1));
}

/// Ours, but with a locale in which gnuplot can spell its signs. It complains in the plain C locale.
std::vector<char*> environment_for_gnuplot() {
  static std::string locale = "LC_ALL=C.UTF-8";
  std::vector<char*> variables{locale.data()};
  for (char* const* variable = environ; *variable != nullptr; ++variable) {
    if (!std::string_view(*variable).starts_with("LC_ALL=")) variables.push_back(*variable);
  }
  variables.push_back(nullptr);
  return variables;
}

/// Draws the figure of this name, and says what went wrong, if anything.
std::string draw(const fs::path& folder, const std::string& name) {
  const std::string draft = name + ".svg.draft";
  std::array<std::string, 5> words{"gnuplot", "--default-settings", "-e", "svg = '" + draft + "'",
                                   name + ".gp"};
  std::array<char*, words.size() + 1> arguments{};
  for (std::size_t k = 0; k < words.size(); ++k) arguments.at(k) = words.at(k).data();

  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(),
                                 environment_for_gnuplot().data());
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT)
    return "the plots are not drawn, since gnuplot is missing; install it (on Debian, gnuplot-nox) and run "
           "this again";
  if (error != 0) return "cannot start gnuplot: " + std::generic_category().message(error);

  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status == 0) {
    fs::rename(folder / draft, folder / (name + ".svg"));
    return {};
  }
  fs::remove(folder / draft);
  return fmt::format("gnuplot failed on {}.gp, which is written for version 5.4", (folder / name).string());
}

}  // namespace
}  // namespace polyad::study

namespace polyad {

PlotReport plot_study(const std::filesystem::path& folder) {
  using namespace study;
  if (!fs::exists(folder / "runs.csv"))
    throw InputError(folder.string() + " has no runs.csv; name the folder of a study");
  const RunsFile file(folder);
  const fs::path plots = folder / "plots";
  fs::create_directories(plots);

  PlotReport report;
  for (const Figure& figure : figures_with_points(file.rows())) {
    const fs::path script = plots / (figure.name + ".gp");
    replace_file(plots / (figure.name + ".dat"), gnuplot_data(figure));
    if (is_edited(script)) {
      report.warnings.push_back(
          script.string() + " has been edited, so only its data is renewed; run gnuplot on it, or delete it");
      continue;
    }
    replace_file(script, sealed(gnuplot_script(figure)));
    const std::string fault = draw(plots, figure.name);
    if (fault.empty()) {
      report.plots.push_back(plots / (figure.name + ".svg"));
    } else if (std::ranges::count(report.warnings, fault) == 0) {
      report.warnings.push_back(fault);
    }
  }
  return report;
}

}  // namespace polyad
