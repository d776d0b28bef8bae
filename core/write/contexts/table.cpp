#include "support/escape.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {

void write_table(ContextWriter& writer) {
  writer.require_two_dimensions();
  if (writer.context().dimension(0).size() == 0 || writer.context().dimension(1).size() == 0)
    writer.refuse("a dimension with no element");
  const char delimiter = writer.options().delimiter;
  const bool raw = writer.options().raw_labels;
  if (const auto note = note_on_guards(writer.context(), raw)) writer.note(*note);
  const Dimension objects = writer.without(0, not_in_cells);
  const Dimension attributes = writer.without(1, not_in_cells);

  writer.put("\"\"");
  for (Id id = 0; id < attributes.size(); ++id)
    writer.put(delimiter, in_quotes(guarded(attributes.label(id), raw)));
  writer.put('\n');
  writer.put_crosses([&](Id object) { writer.put(as_cell(objects.label(object), raw)); },
                     [&](bool has) { writer.put(delimiter, has ? '1' : '0'); });
}

}  // namespace polyad
