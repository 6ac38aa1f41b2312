#include "core/graph/format/size_checker.h"

#include "core/base/text.h"
#include "core/graph/checks.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace loom {
namespace {

/// `path` starts at the id of a node, and leads to one of its inputs or into one.
void checkInputLength(JsonPath path, const nlohmann::json& value, const std::string& group) {
    const auto location = [&] { return SourceLocation{.node = path[0].key, .input = path[2].key, .group = group}; };
    const JsonPath inside = path.subspan(3);
    if (inside.empty()) {
        if (value.is_string() && value.get_ref<const std::string&>().size() > limits::textCharacters)
            checkLiteral(value.get<std::string>(), {.type = PortType::Text}, location());
        return;
    }
    const std::size_t length = inside.back().index + 1;
    if (length <= std::min(limits::points, limits::rampStops) || std::ranges::any_of(inside, &JsonStep::inObject))
        return;
    if (inside.size() == 1 && path[2].is("stops"))
        checkStopCount(length, location());
    if (length > limits::points)
        throw Error(DiagnosticCode::LimitExceeded,
                    "the list is over the limit of " + std::to_string(limits::points) + " entries", location());
}

} // namespace

void SizeChecker::operator()(JsonPath path, const nlohmann::json& value) {
    if (path.size() > 1 && path[0].is("nodes"))
        visitNodes(path.subspan(1), value, {});
    else if (path.size() == 2 && path[0].is("groups"))
        countStored(path[1], 0);
    else if (path.size() > 3 && path[0].is("groups") && path[2].is("nodes"))
        visitNodes(path.subspan(3), value, path[1].key);
}

/// `path` starts at the id of a node.
void SizeChecker::visitNodes(JsonPath path, const nlohmann::json& value, const std::string& group) {
    if (path.size() == 1) {
        countStored(path[0], path[0].index + 1);
        if (const auto error = std::exchange(pending_, {}); error && !isPlaceholder(value))
            throw Error(locatedAt(error->first, text_, error->second));
    } else if (path.size() > 2 && !pending_ && path[1].is("inputs") && path[2].inObject) {
        try {
            checkInputLength(path, value, group);
        } catch (const Error& error) {
            if (!keepUnknownTypes_)
                throw Error(locatedAt(error.diagnostic(), text_, path[2].offset));
            pending_.emplace(error.diagnostic(), path[2].offset);
        }
    }
}

void SizeChecker::countStored(const JsonStep& step, std::size_t nodesInLevel) try {
    checkNodeCount(nodesInLevel);
    checkStoredCount(++stored_);
} catch (const Error& error) {
    throw Error(locatedAt(error.diagnostic(), text_, step.offset));
}

bool SizeChecker::isPlaceholder(const nlohmann::json& node) const {
    const auto type = node.find("type");
    return type != node.end() && type->is_string() && registry_.find(type->get<std::string>()) == nullptr;
}

} // namespace loom
