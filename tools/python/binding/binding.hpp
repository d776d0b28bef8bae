// The private module polyad._core. It only converts values: the package around it is what users see.
#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <optional>
#include <span>
#include <string>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <polyad/polyad.hpp>

#include "support/text.hpp"

namespace polyad::python {

namespace py = pybind11;
using py::literals::operator""_a;
using Path = std::filesystem::path;

/// Named options. One that is absent leaves its field as it is.
class Keywords {
 public:
  explicit Keywords(py::dict values) : values_(std::move(values)) {}

  template <class Field>
  void take(const char* name, Field& field) const try {
    if (values_.contains(name)) field = values_[name].cast<Field>();
  } catch (const py::cast_error&) {
    refuse(name, "");
  }

  template <class Value>
  [[nodiscard]] Value get(const char* name, Value otherwise = {}) const {
    take(name, otherwise);
    return otherwise;
  }

  /// For an enumeration whose values have these names.
  template <class Enum>
  void choose(const char* name, std::initializer_list<std::string_view> names, Enum& field) const {
    if (values_.contains(name)) field = static_cast<Enum>(position_of(name, names));
  }

  /// From a list of keywords.Choice.
  [[nodiscard]] std::vector<Element> elements(const char* name, const Context& context) const;

 private:
  [[noreturn]] void refuse(const char* name, const std::string& advice) const;
  [[nodiscard]] std::size_t position_of(const char* name,
                                        std::initializer_list<std::string_view> names) const;

  py::dict values_;
};

/// The control of one call, which Python stops and asks for its progress from another thread.
class Call {
 public:
  Call(const Keywords& keywords, bool can_stop);

  [[nodiscard]] const Control& control() const { return control_; }
  void stop() { is_stopped_ = true; }
  /// The latest, unless it was taken before.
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
void write_file(const Path& file, const Call& call, const std::function<void(const Write&)>& write_to);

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

/// A message may name a file, whose name need not be UTF-8.
py::object message_of(std::string_view text);

py::dict as_dict(const Summary& summary);

void bind_contexts(py::module_& module);
void bind_results(py::module_& module);
void bind_miner(py::module_& module);
void bind_rules(py::module_& module);

}  // namespace polyad::python
