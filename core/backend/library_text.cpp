#include "core/backend/library_text.h"

#include "core/backend/names.h"
#include "core/backend/shader_files.h"

#include <algorithm>
#include <set>
#include <vector>

namespace loom::emit {
namespace {

using Definitions = std::map<std::string, std::string, std::less<>>;

/// Calls `visit` with each word of `text`, and with each comment and other character between them.
template <typename Visit>
void forEachToken(std::string_view text, Visit visit) {
    while (!text.empty()) {
        const auto word = static_cast<std::size_t>(std::ranges::find_if_not(text, isWordCharacter) - text.begin());
        const std::size_t length = text.starts_with("//") ? text.find('\n') : std::max<std::size_t>(word, 1);
        const std::string_view token = text.substr(0, length);
        visit(token);
        text.remove_prefix(token.size());
    }
}

std::vector<std::string_view> globalsIn(std::string_view text) {
    std::vector<std::string_view> names;
    forEachToken(text, [&](std::string_view token) {
        if (token.starts_with("loom_") || token.starts_with("Loom"))
            names.push_back(token);
    });
    return names;
}

/// The library writes 0.5f because C++ reads it too. GLSL has no need of the letter.
std::string withoutFloatSuffixes(std::string_view text) {
    std::string result;
    forEachToken(text, [&](std::string_view token) {
        const bool number = token.front() >= '0' && token.front() <= '9' && !token.starts_with("0x");
        result += token.substr(0, token.size() - (number && token.ends_with('f') ? 1 : 0));
    });
    return result;
}

/// A definition is a paragraph, or several if it has blank lines between its braces.
void readDefinitions(std::string_view file, Definitions& definitions) {
    while (!file.empty()) {
        std::size_t end = file.find("\n\n");
        while (end != std::string_view::npos && file.substr(end + 2).starts_with(' '))
            end = file.find("\n\n", end + 2);
        std::string_view text = file.substr(0, end);
        file.remove_prefix(std::min(text.size() + 2, file.size()));
        if (text.ends_with('\n'))
            text.remove_suffix(1);
        const std::vector<std::string_view> names = globalsIn(text);
        if (!names.empty()) {
            const bool returnsStruct = names.front().starts_with("Loom") && text.find("struct ") == std::string::npos;
            definitions.emplace(names.at(returnsStruct ? 1 : 0), withoutFloatSuffixes(text) + "\n\n");
        }
    }
}

const Definitions& library() {
    static const Definitions definitions = [] {
        Definitions all;
        for (const auto& [path, text] : shaderFiles()) {
            if (path.starts_with("library/"))
                readDefinitions(text, all);
        }
        return all;
    }();
    return definitions;
}

void include(std::string_view code, std::set<std::string_view>& included, std::string& text) {
    for (const std::string_view name : globalsIn(code)) {
        const auto definition = library().find(name);
        if (definition != library().end() && included.insert(definition->first).second) {
            include(definition->second, included, text);
            text += definition->second;
        }
    }
}

} // namespace

std::string libraryTextFor(std::string_view code) {
    std::set<std::string_view> included;
    std::string text;
    include(code, included, text);
    return text;
}

} // namespace loom::emit
