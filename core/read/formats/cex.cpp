// ConExp's XML. Each <Context> lists its <Attribute>s, each with an identifier, and its <Object>s, whose
// <Intent> refers to those. The lattices that follow are left aside.
#include <pugixml.hpp>

#include "read/formats/readers.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

class CexReader {
 public:
  explicit CexReader(const Source& source) : source_(source) {}

  ContextBuilder read(std::string_view wanted) && {
    const pugi::xml_node context = find_context(wanted);
    if (const std::string_view type = context.attribute("Type").as_string("Binary"); type != "Binary")
      source_.fail(line_of(context), "the context is of type {}; scale it to a binary one", quote(type));

    std::vector<std::string> attributes;
    for (const pugi::xml_node attribute : part_of(context, "Attributes").children("Attribute")) {
      source_.call().poll(attributes.size());
      const std::string_view identifier = trim(attribute.attribute("Identifier").value());
      if (identifier.empty() || identifiers_.intern(identifier) != attributes.size())
        source_.fail(line_of(attribute), "this <Attribute> needs an Identifier of its own");
      attributes.push_back(name_of(attribute));
    }
    std::vector<std::string> objects;
    for (const pugi::xml_node object : part_of(context, "Objects").children("Object")) {
      source_.call().poll(objects.size());
      for (const pugi::xml_node intent : object.children("Intent")) read_intent(intent, objects.size());
      objects.push_back(name_of(object));
    }
    builder_.declare(source_, "object", std::move(objects));
    builder_.declare(source_, "attribute", std::move(attributes));
    return std::move(builder_);
  }

 private:
  [[nodiscard]] std::size_t line_of(pugi::xml_node node) const {
    return source_.line_at(static_cast<std::size_t>(node.offset_debug()));
  }

  pugi::xml_node find_context(std::string_view wanted) {
    // pugixml neither recurses nor expands the entities of a DTD, so depth and size follow the file.
    const std::string_view text = source_.text();
    // Nothing stops the parser, which copies the text and makes a node of 64 bytes for each element.
    source_.call().check_room_for(text.size() +
                                  (32 * static_cast<std::size_t>(std::ranges::count(text, '<'))));
    const auto parsed =
        document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!parsed)
      source_.fail(source_.line_at(static_cast<std::size_t>(parsed.offset)),
                   "is not well-formed XML: {}; is it cut short?", to_lower(parsed.description()));
    const pugi::xml_node root = document_.document_element();
    if (std::string_view(root.name()) != "ConceptualSystem") {
      source_.fail(line_of(root),
                   "is XML with the root {}, and polyad reads only ConExp's ConceptualSystem; save the "
                   "context as cex, cxt or CSV",
                   quote(root.name()));
    }
    std::vector<pugi::xml_node> contexts;
    std::vector<std::string> names;
    for (const pugi::xml_node context : part_of(root, "Contexts").children("Context")) {
      names.emplace_back(context.attribute("Identifier").as_string(std::to_string(contexts.size()).c_str()));
      contexts.push_back(context);
    }
    return contexts[pick_context(source_, names, wanted)];
  }

  [[nodiscard]] pugi::xml_node part_of(pugi::xml_node parent, const char* name) const {
    const pugi::xml_node part = parent.child(name);
    if (part.empty() || !part.next_sibling(name).empty())
      source_.fail(line_of(parent), "this <{}> needs exactly one <{}>", parent.name(), name);
    return part;
  }

  [[nodiscard]] std::string name_of(pugi::xml_node element) const {
    std::string text;
    for (const pugi::xml_node piece : part_of(element, "Name")) text += piece.value();
    constexpr std::string_view space = " \t\r\n";
    text.erase(text.find_last_not_of(space) + 1).erase(0, text.find_first_not_of(space));
    if (text.size() > max_label_bytes) source_.refuse_label(text, line_of(element));
    if (find_invalid_utf8(text))
      source_.fail(line_of(element), "the name refers to a number that is no character; mend it");
    return text;
  }

  void read_intent(pugi::xml_node intent, std::size_t object) {
    for (const pugi::xml_node link : intent.children("HasAttribute")) {
      source_.call().poll(builder_.tuples.size() / 2);
      const std::string_view identifier = trim(link.attribute("AttributeIdentifier").value());
      const auto attribute = identifiers_.find(identifier);
      if (!attribute)
        source_.fail(line_of(link), "no <Attribute> has the Identifier {}; add one", quote(identifier));
      builder_.add_pair(object, *attribute);
    }
  }

  const Source& source_;
  pugi::xml_document document_;
  LabelTable identifiers_;
  ContextBuilder builder_;
};

}  // namespace

bool has_xml_signature(const Source& source) {
  const std::string_view opening = opening_of(source);
  return opening.starts_with("<?xml") || opening.starts_with("<ConceptualSystem") ||
         opening.starts_with("<!--");
}

ContextBuilder read_cex(const Source& source, const ReadOptions& options) {
  return CexReader(source).read(options.context);
}

}  // namespace polyad
