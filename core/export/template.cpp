#include "core/export/template.h"

#include <stdexcept>

namespace loom::exporting {
namespace {

/// Any other `@`, such as those of JSDoc, stays as it is.
void appendFilled(std::string& result, std::string_view line, const Slots& fillings) {
    for (std::size_t open = line.find('@'); open != std::string_view::npos; open = line.find('@')) {
        const std::size_t close = line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", open + 1);
        if (close == open + 1 || close == std::string_view::npos || line[close] != '@') {
            result += line.substr(0, open + 1);
            line.remove_prefix(open + 1);
            continue;
        }
        const auto slot = fillings.find(line.substr(open + 1, close - open - 1));
        if (slot == fillings.end())
            throw std::logic_error("nothing fills a template's " + std::string(line.substr(open, close + 1 - open)));
        result.append(line.substr(0, open)).append(slot->second);
        line.remove_prefix(close + 1);
    }
    result += line;
}

} // namespace

std::string fillTemplate(std::string_view text, const Slots& fillings,
                         const std::function<bool(std::string_view)>& holds) {
    constexpr std::string_view mark = "@IF ";
    std::string result;
    while (!text.empty()) {
        std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        if (line.starts_with(mark)) {
            const std::size_t close = line.find('@', mark.size());
            if (!holds(line.substr(mark.size(), close - mark.size())))
                continue;
            line.remove_prefix(close + 1);
        }
        appendFilled(result, line, fillings);
    }
    return result;
}

} // namespace loom::exporting
