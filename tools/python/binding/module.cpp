// The module itself: errors, and the control of a call.
#include <array>
#include <system_error>

#include <tbb/global_control.h>

#include "binding.hpp"

namespace polyad::python {
namespace {

/// The functions that make the package's exceptions. The package hands them over, and they are never freed.
struct ErrorMakers {
  py::handle input_error;
  py::handle memory_error;
} error_makers;

void raise(const py::object& error) { PyErr_SetObject(py::type::of(error).ptr(), error.ptr()); }

void translate(
    std::exception_ptr error) try {  // NOLINT(performance-unnecessary-value-param): pybind11's type.
  if (error) std::rethrow_exception(error);
} catch (const InputError& input) {
  raise(error_makers.input_error(message_of(input.what()), message_of(input.file()), input.line()));
} catch (const Stopped& stop) {
  if (stop.reason() != Stop::time_limit) throw;
  PyErr_SetString(PyExc_TimeoutError, "stopped by time_limit, with no part of an answer to give");
} catch (const MemoryExceeded& exceeded) {
  raise(error_makers.memory_error(exceeded.bytes()));
} catch (const std::system_error& failure) {
  PyErr_SetObject(PyExc_OSError, py::make_tuple(failure.code().value(), message_of(failure.what())).ptr());
}

py::object progress_of(SharedControl& shared) {
  constexpr std::array stages{"search", "sort", "write", "read", "index", "cover", "order", "reduce"};
  const std::optional<Progress> progress = shared.take_progress();
  if (!progress) return py::none();
  return py::make_tuple(stages.at(static_cast<std::size_t>(progress->stage)), progress->results,
                        progress->share, progress->elapsed.count());
}

/// Ends oneTBB's idle threads before a fork, since the child would wait for them or do without them. They
/// start again when they are needed.
void end_idle_threads() {
  tbb::task_scheduler_handle scheduler{tbb::attach{}};
  tbb::finalize(scheduler, std::nothrow);
}

}  // namespace

SharedControl::SharedControl(const Keywords& keywords, bool can_stop, bool keeps_part, bool wants_progress)
    : control_(keywords.as<Control>().started()) {
  if (can_stop) control_.stop = &is_stopped_;
  control_.all_or_nothing = !keeps_part;
  if (!wants_progress) return;
  control_.progress = [this](const Progress& progress) {
    const std::scoped_lock lock(mutex_);
    progress_ = progress;
  };
}

std::optional<Progress> SharedControl::take_progress() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(progress_, std::nullopt);
}

void write_file(const Path& file, const SharedControl& shared,
                const std::function<void(const Write&)>& write_to) {
  const py::gil_scoped_release released;
  OutputFile output(file, shared.control().threads);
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
  module.def("set_error_makers", [](py::function input_error, py::function memory_error) {
    error_makers = {input_error.release(), memory_error.release()};
  });
  module.def("end_idle_threads", end_idle_threads);

  bind_keywords(module);
  py::class_<SharedControl>(module, "SharedControl")
      .def(py::init<const Keywords&, bool, bool, bool>())
      .def("stop", &SharedControl::stop)
      .def("take_progress", progress_of);
  bind_contexts(module);
  bind_results(module);
  bind_miner(module);
  bind_rules(module);
}
