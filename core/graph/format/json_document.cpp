#include "core/graph/format/json_document.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/graph/format/json_extras.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <sstream>

namespace loom {
namespace {

using Json = nlohmann::json;

/// The library's message, without its own idea of the place or its copy of the text.
std::string explain(const std::string& message, bool atEnd) {
    if (atEnd)
        return "the file ends too early: it was cut short, or a bracket or quote is not closed";
    if (message.find("after backslash") != std::string::npos)
        return "this is not valid JSON: a backslash must be doubled, or in a path be a slash";
    if (message.find("number overflow") != std::string::npos)
        return "this number is too large";
    const std::size_t start = message.find(" - ");
    const std::string detail = start == std::string::npos ? message : message.substr(start + 3);
    return "this is not valid JSON: " + detail.substr(0, detail.find("; last read"));
}

[[noreturn]] void refuseSyntax(std::string message, std::string_view text, std::size_t offset) {
    throw Error(locatedAt({DiagnosticCode::InvalidText, std::move(message)}, text, offset));
}

/// Refuses the bare word, such as NaN or 'text', that the parser gave up in at `offset`.
[[noreturn]] void refuseWord(std::string_view text, std::size_t offset) {
    constexpr std::string_view borders = " \t\r\n,:[]{}";
    const std::size_t start = offset == 0 ? 0 : text.find_last_of(borders, offset - 1) + 1;
    const std::string word = inQuotes(text.substr(start, text.find_first_of(borders, start) - start));
    refuseSyntax("this is not valid JSON: " + word + " is no number, true, false or text in double quotes", text,
                 start);
}

/// Follows the library's SAX events, keeps the path to the current value, and passes them on in a simpler form.
class PathTracker : public nlohmann::json_sax<Json> {
public:
    explicit PathTracker(const std::string& text) : text_(text), stream_(text) {}

    void run() { Json::sax_parse(stream_, this); }

    bool null() final { return scalar(nullptr); }
    bool boolean(bool value) final { return scalar(value); }
    bool number_integer(number_integer_t value) final { return scalar(value); }
    bool number_unsigned(number_unsigned_t value) final { return scalar(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) final { return scalar(value); }
    bool string(string_t& value) final { return scalar(std::move(value)); }
    bool binary(binary_t& /*value*/) final { return false; }
    bool start_object(std::size_t /*size*/) final { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) final { return open(Json::array()); }
    bool end_object() final { return close(); }
    bool end_array() final { return close(); }

    bool key(string_t& name) final {
        path_.back().key = name;
        path_.back().offset = keyOffset();
        return onKey(path_);
    }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) final {
        if (std::string_view(error.what()).find("invalid literal") != std::string::npos)
            refuseWord(text_, position - 1);
        refuseSyntax(explain(error.what(), position > text_.size()), text_, position - 1);
    }

protected:
    /// Returning false ends the parse.
    virtual bool onKey(JsonPath /*path*/) { return true; }
    /// Receives a scalar, or a container that is still empty.
    virtual void onValueStart(JsonPath /*path*/, Json&& /*value*/) {}
    virtual void onValueEnd(JsonPath /*path*/) {}

    const std::string& text() const { return text_; }

private:
    /// Where the key that was just read starts.
    std::size_t keyOffset() const {
        const std::size_t end = stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
        std::size_t quote = text_.rfind('"', end - 2);
        while (text_[quote - 1] == '\\')
            quote = text_.rfind('"', quote - 1);
        return quote;
    }

    bool scalar(Json value) {
        onValueStart(path_, std::move(value));
        return endValue();
    }

    bool open(Json container) {
        const bool isObject = container.is_object();
        onValueStart(path_, std::move(container));
        path_.push_back({.inObject = isObject});
        return true;
    }

    bool close() {
        path_.pop_back();
        return endValue();
    }

    bool endValue() {
        onValueEnd(path_);
        if (!path_.empty())
            ++path_.back().index;
        return true;
    }

    const std::string& text_;
    std::istringstream stream_;
    std::vector<JsonStep> path_;
};

/// Builds the tree. The library's own builder would let a key appear twice, and keep the last in silence.
class TreeBuilder final : public PathTracker {
public:
    TreeBuilder(const std::string& text, const JsonVisitor& visit, Json& root)
        : PathTracker(text), visit_(visit), next_(&root) {}

private:
    bool onKey(JsonPath path) override {
        const auto [member, isNew] = unfinished_.back()->emplace(path.back().key, nullptr);
        if (!isNew)
            refuseSyntax("the key " + inQuotes(path.back().key) + " appears twice", text(), path.back().offset);
        next_ = &*member;
        return true;
    }

    void onValueStart(JsonPath path, Json&& value) override {
        if (!path.empty() && !path.back().inObject)
            next_ = &unfinished_.back()->emplace_back();
        *next_ = std::move(value);
        unfinished_.push_back(next_);
    }

    void onValueEnd(JsonPath path) override {
        if (visit_ && !path.empty())
            visit_(path, *unfinished_.back());
        unfinished_.pop_back();
    }

    const JsonVisitor& visit_;
    Json* next_; ///< Where the next value goes.
    std::vector<Json*> unfinished_;
};

/// Finds the offset of the deepest member along some keys.
class MemberFinder final : public PathTracker {
public:
    MemberFinder(const std::string& text, const std::vector<std::string>& keys)
        : PathTracker(text), keys_(keys), offset_(text.find_first_not_of(jsonSpace)) {}

    std::size_t offset() const { return offset_; }

private:
    bool onKey(JsonPath path) override {
        const auto matches = [](const JsonStep& step, const std::string& key) { return step.is(key); };
        if (path.size() > keys_.size() || !std::equal(path.begin(), path.end(), keys_.begin(), matches))
            return true;
        offset_ = path.back().offset;
        return path.size() < keys_.size();
    }

    const std::vector<std::string>& keys_;
    std::size_t offset_;
};

void writeWholeNumbersAsIntegers(Json& json) {
    constexpr double largestExact = 0x1p53;
    if (json.is_structured()) {
        for (Json& child : json)
            writeWholeNumbersAsIntegers(child);
    } else if (json.is_number_float()) {
        if (const auto value = json.get<double>(); std::abs(value) < largestExact && value == std::floor(value))
            json = static_cast<std::int64_t>(value);
    }
}

} // namespace

Json parseJson(const std::string& text, const JsonVisitor& visit) {
    Json root;
    TreeBuilder(text, visit, root).run();
    return root;
}

Diagnostic locatedAtMember(Diagnostic diagnostic, const std::string& text, const std::vector<std::string>& keys) {
    MemberFinder finder(text, keys);
    finder.run();
    return locatedAt(std::move(diagnostic), text, finder.offset());
}

std::string normalizedJson(std::string text) {
    blankExtras(text);
    convertCodePage(text);
    Json json = Json::parse(text, nullptr, false);
    if (json.is_discarded())
        PathTracker(text).run(); // Throws, with the line and column.
    writeWholeNumbersAsIntegers(json);
    return json.dump();
}

std::map<std::string, std::string> jsonMembers(const std::string& object) {
    const Json json = Json::parse(object);
    std::map<std::string, std::string> members;
    for (const auto& member : json.items())
        members.emplace(member.key(), member.value().dump());
    return members;
}

std::string jsonString(const std::string& text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace loom
