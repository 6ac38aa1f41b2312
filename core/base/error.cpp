#include "core/base/error.h"

namespace loom {
namespace {

std::string describe(const std::string& cause, const Place& place) {
    std::string text = place.file;
    if (place.line > 0)
        text += (text.empty() ? "line " : ":") + std::to_string(place.line);
    if (place.line > 0 && place.column > 0)
        text += ":" + std::to_string(place.column);
    if (!text.empty())
        text += ": ";
    if (!place.group.empty())
        text += "group \"" + place.group + (place.node.empty() ? "\": " : "\", ");
    if (!place.node.empty())
        text += "node \"" + place.node + (place.input.empty() ? "\": " : "\", input \"" + place.input + "\": ");
    return text + cause;
}

} // namespace

Error::Error(std::string cause, Place place)
    : std::runtime_error(describe(cause, place)), cause_(std::move(cause)), place_(std::move(place)) {}

Error Error::inGroup(const std::string& group) const {
    Place place = place_;
    if (place.group.empty())
        place.group = group;
    return Error(cause_, std::move(place));
}

Error Error::inFile(std::string file) const {
    Place place = place_;
    place.file = std::move(file);
    return Error(cause_, std::move(place));
}

} // namespace loom
