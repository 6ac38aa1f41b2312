#include "app/cli/reference.h"

#include "app/cli/node_pictures.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/wording.h"
#include "core/graph/format/graph_format.h"
#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"

namespace loom::cli {
namespace {

constexpr const char* generated =
    "<!-- `noiseloom reference` writes this page from the declarations in nodes/. -->\n\n";

constexpr const char* introduction = R"(# Node reference

Each picture shows a node's outputs over the unit square, with a sample on its main inputs. Numbers are stretched from
black to white. A node of maths is drawn as the graph of its function, from -2 to 2 on both axes; where it has a second
operand, that is a sine. An input marked *setting* takes no wire. [The file format](../file-format.md) explains the types.

| category | nodes |
|---|---|
)";

/// Prose that Markdown leaves as it is, in a table too.
std::string escaped(const std::string& text) {
    std::string result;
    for (const char each : text) {
        if (std::string_view("\\|*<`[").find(each) != std::string_view::npos)
            result += '\\';
        result += each;
    }
    return result;
}

std::string code(const std::string& text) {
    return '`' + text + '`';
}

std::string listed(const std::vector<std::string>& names, std::string (*write)(const std::string&)) {
    std::string text;
    for (const std::string& name : names)
        text += (text.empty() ? "" : ", ") + write(name);
    return text;
}

std::string defaultOf(const InputPort& port) {
    constexpr std::size_t longest = 60;
    if (port.type == PortType::Material)
        return "";
    const std::string text = literalText(port.defaultValue, port.type);
    return text.size() <= longest ? code(text) : "see " + code("nodes --json");
}

std::string notesOn(const InputPort& port) {
    std::string text = escaped(port.help);
    if (port.type == PortType::Choice)
        text += " One of " + listed(port.choices, code) + '.';
    const bool floored = port.allowed.low > -limits::magnitude;
    const bool capped = port.allowed.high < limits::magnitude;
    if (floored)
        text += (capped ? " From " : " At least ") + numberText(port.allowed.low) + (capped ? "" : ".");
    if (capped)
        text += (floored ? " to " : " At most ") + numberText(port.allowed.high) + '.';
    return text;
}

std::string sectionOn(const NodeType& type, const std::vector<std::string>& pictured) {
    std::string text = "\n## " + escaped(type.title) + "\n\n" + code(type.name) + ". " + escaped(type.help) + '\n';
    if (!pictured.empty())
        text += "\n![" + escaped(type.title) + "](images/" + type.name + ".png)\n";
    if (pictured.size() > 1)
        text += "\nFrom the left: " + listed(pictured, code) + ".\n";
    if (!type.inputs.empty())
        text += "\n| input | type | default | |\n|---|---|---|---|\n";
    for (const InputPort& port : type.inputs) {
        text += "| " + code(port.name) + " | " + std::string(nameOf(port.type)) +
                (takesWire(port.type) ? "" : ", *setting*") + " | " + defaultOf(port) + " | " + notesOn(port) + " |\n";
    }
    if (!type.outputs.empty())
        text += "\n| output | type | |\n|---|---|---|\n";
    for (const OutputPort& port : type.outputs)
        text += "| " + code(port.name) + " | " + std::string(nameOf(port.type)) + " | " + escaped(port.help) + " |\n";
    return text;
}

} // namespace

void writeReference(const std::string& folder, bool pictures) {
    const std::filesystem::path root = folder;
    std::error_code failure;
    std::filesystem::create_directories(pictures ? root / "images" : root, failure);
    if (failure)
        throw Error("cannot make the folder: " + failure.message()).inFile(folder);

    std::map<std::string, std::string> pages;
    std::map<std::string, std::vector<std::string>> titles;
    std::vector<const NodeType*> toDraw;
    for (const auto& [name, type] : catalogue().types()) {
        const std::vector<std::string> pictured = picturedOutputs(type);
        pages[std::string(type.category())] += sectionOn(type, pictured);
        titles[std::string(type.category())].push_back(type.title);
        if (!pictured.empty())
            toDraw.push_back(&type);
    }
    std::string index = std::string(generated) + introduction;
    for (const auto& [category, sections] : pages) {
        writeFile(root / (category + ".md"),
                  std::string(generated).append("# Nodes: ").append(category).append("\n").append(sections));
        index.append("| [").append(category).append("](").append(category).append(".md) | ");
        index += listed(titles[category], escaped) + " |\n";
    }
    writeFile(root / "README.md", index);
    if (!pictures)
        return;
    const HeadlessContext context;
    Renderer renderer;
    for (const NodeType* type : toDraw)
        writeNodePicture(renderer, *type, root / "images" / (type->name + ".png"));
}

} // namespace loom::cli
