#include "core/graph/format/graph_skim.h"

#include "core/graph/checks.h"
#include "core/graph/format/graph_fields.h"
#include "core/graph/format/json_document.h"
#include "core/graph/format/json_text.h"

#include <algorithm>
#include <utility>

namespace loom {
namespace {

/// It takes each key as it is spelt. One with escapes may slip past, and validate() has the last word.
class Skim {
public:
    Skim(std::string_view text, const Registry& registry, bool keepUnknownTypes)
        : text_(text), registry_(registry), keepUnknownTypes_(keepUnknownTypes) {}

    void visit(JsonPath path, std::string_view value) {
        if (path.size() == 1)
            noteField(Part::Graph, path[0], value);
        else if (path[0].is("nodes"))
            visitNodes(path.subspan(1), value, {});
        else if (path[0].is("groups"))
            visitGroups(path.subspan(1), value);
    }

    std::optional<std::string> gist() {
        if (2 * (gist_.size() + text_.size() - copied_) > text_.size())
            return std::nullopt;
        blankExtras(gist_.append(text_.substr(copied_)));
        return std::move(gist_);
    }

private:
    std::size_t offsetOf(std::string_view part) const { return part.data() - text_.data(); }

    Error placed(const Error& error, const JsonStep& step) const {
        return placedAt(error, text_, step.key.empty() ? 0 : offsetOf(step.key));
    }

    void count(const JsonStep& step, std::size_t nodes) try {
        checkNodeCount(nodes);
        checkStoredCount(++stored_);
    } catch (const Error& error) {
        throw placed(error, step);
    }

    /// An unknown field is left out of the gist, with the comma after it.
    void noteField(Part part, const JsonStep& step, std::string_view value) {
        if (step.key.empty() || offsetOf(step.key) < copied_ || hasField(part, step.name()) ||
            step.key.find('\\') != std::string_view::npos)
            return;
        gist_ += text_.substr(copied_, offsetOf(step.key) - copied_);
        copied_ = std::min(text_.find_first_not_of(jsonSpace, offsetOf(value) + value.size()), text_.size());
        copied_ += text_.substr(copied_).starts_with(',') ? 1 : 0;
    }

    /// `path` starts at the name of a group.
    void visitGroups(JsonPath path, std::string_view value) {
        if (path.size() == 1)
            count(path[0], 0);
        else if (path.size() == 2)
            noteField(Part::Group, path[1], value);
        else if (path[1].is("nodes"))
            visitNodes(path.subspan(2), value, path[0].key);
    }

    /// `path` starts at the id of a node. What a placeholder holds has no limit, and its type may come last.
    void visitNodes(JsonPath path, std::string_view value, std::string_view group) {
        if (path.size() == 1) {
            count(path[0], path[0].index + 1);
            if (const std::optional<Error> fault = std::exchange(fault_, {}); fault && !placeholder_)
                throw placedAt(*fault, text_, faultOffset_);
        } else if (path.size() == 2) {
            noteField(Part::Node, path[1], value);
            if (keepUnknownTypes_ && path[1].is("type"))
                placeholder_ = registry_.find(unquoted(value)) == nullptr;
        } else if (!fault_ && path[1].is("inputs") && !path[2].key.empty()) {
            try {
                checkLength(path, value, group);
            } catch (const Error& error) {
                if (!keepUnknownTypes_)
                    throw placed(error, path[2]);
                fault_ = error;
                faultOffset_ = offsetOf(path[2].key);
            }
        }
    }

    static void checkLength(JsonPath path, std::string_view value, std::string_view group) {
        const auto place = [&] {
            return Place{.node = unquoted(path[0].key), .input = unquoted(path[2].key), .group = unquoted(group)};
        };
        // No character takes more than a pair of escapes, so a longer text need not be decoded.
        constexpr std::size_t mostBytes = 12 * limits::textCharacters + 2;
        if (path.size() == 3 && value.size() > limits::textCharacters && value.starts_with('"'))
            checkLiteral(value.size() > mostBytes ? std::string(mostBytes, ' ') : unquoted(value),
                         {.type = PortType::Text}, place());
        const JsonPath inside = path.subspan(3);
        if (inside.empty() || inside.back().index < std::min(limits::points, limits::rampStops) ||
            std::ranges::any_of(inside, [](const JsonStep& step) { return !step.key.empty(); }))
            return;
        if (inside.size() == 1 && path[2].is("stops"))
            checkStopCount(inside.back().index + 1, place());
        if (inside.back().index >= limits::points)
            throw Error("the list is over the limit of " + std::to_string(limits::points) + " entries", place());
    }

    std::string_view text_;
    const Registry& registry_;
    bool keepUnknownTypes_;
    std::size_t stored_ = 0;
    bool placeholder_ = false;   ///< Of the node that is open.
    std::optional<Error> fault_; ///< Its first.
    std::size_t faultOffset_ = 0;
    std::string gist_;
    std::size_t copied_ = 0; ///< How far into the text the gist has got.
};

} // namespace

std::optional<std::string> skimGraph(std::string_view text, const Registry& registry, bool keepUnknownTypes) {
    Skim skim(text, registry, keepUnknownTypes);
    walkJson(text, [&](JsonPath path, std::string_view value) { skim.visit(path, value); });
    return skim.gist();
}

} // namespace loom
