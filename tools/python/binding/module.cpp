#include <algorithm>
#include <array>
#include <system_error>

#include <tbb/global_control.h>

#include "binding.hpp"

namespace polyad::python {
namespace {

void raise(const char* maker, const auto&... arguments) {
  const py::object error = py::module_::import("polyad.errors").attr(maker)(arguments...);
  PyErr_SetObject(py::type::of(error).ptr(), error.ptr());
}

void translate(
    std::exception_ptr error) try {  // NOLINT(performance-unnecessary-value-param): pybind11's type.
  if (error) std::rethrow_exception(error);
} catch (const InputError& input) {
  raise("input_error", message_of(input.what()), message_of(input.file()), input.line());
} catch (const Stopped& stop) {
  if (stop.reason() != Stop::time_limit) throw;
  PyErr_SetString(PyExc_TimeoutError, "stopped by time_limit, with no part of an answer to give");
} catch (const MemoryExceeded& exceeded) {
  raise("memory_error", exceeded.bytes());
} catch (const std::system_error& failure) {
  PyErr_SetObject(PyExc_OSError, py::make_tuple(failure.code().value(), message_of(failure.what())).ptr());
}

py::object progress_of(Call& call) {
  constexpr std::array stages{"search", "sort", "write", "read", "index", "cover"};
  const std::optional<Progress> progress = call.take_progress();
  if (!progress) return py::none();
  return py::make_tuple(stages.at(static_cast<std::size_t>(progress->stage)), progress->results,
                        progress->share, progress->elapsed.count());
}

/// A forked process would wait for oneTBB's threads, or do without them. They start again when they are
/// needed.
void end_idle_threads() {
  tbb::task_scheduler_handle scheduler{tbb::attach{}};
  tbb::finalize(scheduler, std::nothrow);
}

}  // namespace

void Keywords::refuse(const char* name, const std::string& advice) const {
  constexpr std::size_t longest = 80;
  const auto value = py::repr(values_[name]).cast<std::string>();
  throw InputError('`' + std::string(name) + "` cannot be " +
                   (value.size() > longest ? quote(value) : value) + advice);
}

std::size_t Keywords::position_of(const char* name, std::initializer_list<std::string_view> names) const {
  const auto* const found = std::ranges::find(names, get<std::string>(name));
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  std::string advice;
  for (const std::string_view known : names)
    advice += (advice.empty() ? "; give one of " : ", ") + quote(known);
  refuse(name, advice);
}

std::vector<Element> Keywords::elements(const char* name, const Context& context) const {
  using Choice = std::tuple<std::string, std::optional<std::string>, std::vector<std::string>>;
  std::vector<Element> found;
  for (auto& [dimension, whole, labels] : get<std::vector<Choice>>(name)) {
    if (whole && context.dimension(dimension_named(context, dimension)).find(*whole)) labels = {*whole};
    for (const std::string& label : labels) found.push_back(element_named(context, dimension, label));
  }
  return found;
}

Call::Call(const Keywords& keywords, bool can_stop) {
  if (can_stop) control_.stop = &is_stopped_;
  keywords.take("threads", control_.threads);
  keywords.take("memory_limit", control_.memory_limit);
  keywords.take("all_or_nothing", control_.all_or_nothing);
  keywords.take("limit", control_.limit);
  keywords.choose("algorithm", {"fast", "paper"}, control_.algorithm);
  if (const auto seconds = keywords.get<std::optional<double>>("time_limit"))
    control_.time_limit = Seconds(*seconds);
  control_ = control_.started();
  if (!keywords.get<bool>("progress")) return;
  control_.progress = [this](const Progress& progress) {
    const std::scoped_lock lock(mutex_);
    progress_ = progress;
  };
}

std::optional<Progress> Call::take_progress() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(progress_, std::nullopt);
}

void write_file(const Path& file, const Call& call, const std::function<void(const Write&)>& write_to) {
  const py::gil_scoped_release released;
  OutputFile output(file, call.control().threads);
  write_to(output.writer());
  output.commit();
}

py::object message_of(std::string_view text) {
  return py::bytes(text.data(), text.size()).attr("decode")("utf-8", "backslashreplace");
}

py::dict as_dict(const Summary& summary) {
  constexpr std::array<const char*, 4> stops{nullptr, "limit", "time_limit", "request"};
  const auto& [index, search, sort, write] = summary.phases;
  return py::dict("stopped_by"_a = stops.at(static_cast<std::size_t>(summary.stopped_by)),
                  "results"_a = summary.results, "search_nodes"_a = summary.search_nodes,
                  "extension_work"_a = summary.extension_work, "threads"_a = summary.threads,
                  "kernel"_a = summary.kernel, "seconds"_a = (index + search + sort + write).count());
}

}  // namespace polyad::python

PYBIND11_MODULE(_core, module) {
  using namespace polyad;
  using namespace polyad::python;
  py::register_local_exception_translator(translate);
  module.attr("version") = POLYAD_VERSION;
  module.attr("arities") = py::make_tuple(min_arity, max_arity);
  module.def("reword", [](std::string_view message, const py::function& wording) {
    return reword(message, [&](std::string_view parameter, std::string_view value) {
      return wording(parameter, value).cast<std::optional<std::string>>();
    });
  });
  module.def("end_idle_threads", end_idle_threads);

  py::class_<Keywords>(module, "Keywords").def(py::init<py::dict>());
  py::implicitly_convertible<py::dict, Keywords>();
  py::class_<Call>(module, "Call")
      .def(py::init<const Keywords&, bool>())
      .def("stop", &Call::stop)
      .def("take_progress", progress_of);
  bind_contexts(module);
  bind_results(module);
  bind_miner(module);
  bind_rules(module);
}
