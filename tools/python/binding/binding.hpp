// The private module polyad._core. It only converts values: the package around it is what users see.
#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <polyad/polyad.hpp>

#include "options/tables.hpp"
#include "support/text.hpp"

namespace polyad::python {

namespace py = pybind11;
using py::literals::operator""_a;
using Path = std::filesystem::path;

using options::options_of;

/// The keywords of a call, whose values the package has converted by their kinds.
class Keywords {
 public:
  explicit Keywords(const py::dict& values);

  /// Sets the members of those options of the table that were given. Throws InputError.
  void apply(const options::Table& table) const;

  /// Gives a struct with its options set.
  template <class Struct>
  [[nodiscard]] Struct as(Struct value = {}) const {
    apply(options_of(value));
    return value;
  }
  /// Gives a struct whose options name dimensions or elements of the context.
  template <class Struct>
  [[nodiscard]] Struct as(const Context& context) const {
    Struct value;
    options::Names names;
    apply(options_of(value, names));
    names.look_up(context);
    return value;
  }
  /// The format to write, or an empty text.
  [[nodiscard]] std::string format() const;

 private:
  std::vector<std::pair<std::string, py::object>> values_;
};

/// The control of one call, shared with the Python thread that stops the call and asks for its progress.
class SharedControl {
 public:
  SharedControl(const Keywords& keywords, bool can_stop, bool keeps_part, bool wants_progress);

  [[nodiscard]] const Control& control() const { return control_; }
  void stop() { is_stopped_ = true; }
  /// Gives the latest progress, unless it was taken before.
  std::optional<Progress> take_progress();

 private:
  Control control_;
  std::atomic<bool> is_stopped_ = false;
  std::mutex mutex_;
  std::optional<Progress> progress_;
};

auto without_gil(const auto& work) {
  const py::gil_scoped_release released;
  return work();
}

/// Has `write_to(writer)` write a file, which appears whole or not at all.
void write_file(const Path& file, const SharedControl& shared,
                const std::function<void(const Write&)>& write_to);

/// Arrays cross as buffers, so that the module does not depend on NumPy's version.
template <class Value>
std::span<Value> span_of(const py::handle& array) {
  const py::buffer_info buffer = array.cast<py::buffer>().request(!std::is_const_v<Value>);
  if (buffer.ndim != 1 || buffer.itemsize != sizeof(Value) ||
      (buffer.size > 1 && buffer.strides.front() != sizeof(Value)))
    throw py::type_error("expected a contiguous array of another type");
  return {static_cast<Value*>(buffer.ptr), static_cast<std::size_t>(buffer.size)};
}

py::bytes bytes_of(const auto& values) {
  return {reinterpret_cast<const char*>(std::data(values)), std::span(values).size_bytes()};
}

/// Decodes a message, which may name a file whose name is not UTF-8.
py::object message_of(std::string_view text);

py::dict as_dict(const Summary& summary);

void bind_keywords(py::module_& module);
void bind_contexts(py::module_& module);
void bind_results(py::module_& module);
void bind_miner(py::module_& module);
void bind_rules(py::module_& module);

}  // namespace polyad::python
