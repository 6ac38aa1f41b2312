#include "core/graph/format/json_document.h"

#include "core/base/wording.h"
#include "core/graph/format/json_text.h"

#include <nlohmann/json.hpp>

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

/// Refuses the bare word, such as NaN or 'text', that the parser gave up in at `offset`.
[[noreturn]] void refuseWord(std::string_view text, std::size_t offset) {
    constexpr std::string_view borders = " \t\r\n,:[]{}";
    const std::size_t start = offset == 0 ? 0 : text.find_last_of(borders, offset - 1) + 1;
    const std::string word = inQuotes(text.substr(start, text.find_first_of(borders, start) - start));
    throw placedAt(Error("this is not valid JSON: " + word + " is no number, true, false or text in double quotes"),
                   text, start);
}

/// Builds the tree from the library's events, since its own builder lets a key appear twice.
class Reader final : public nlohmann::json_sax<Json> {
public:
    explicit Reader(const std::string& text) : text_(text), stream_(text) {}

    Json read() {
        Json::sax_parse(stream_, this);
        return std::move(root_);
    }

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
    bool string(string_t& value) override { return add(std::move(value)); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        const auto [member, isNew] = open_.back()->emplace(name, nullptr);
        if (!isNew)
            throw placedAt(Error("the key " + inQuotes(name) + " appears twice"), text_, keyOffset());
        slot_ = &*member;
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) override {
        if (std::string_view(error.what()).find("invalid literal") != std::string::npos)
            refuseWord(text_, position - 1);
        throw placedAt(Error(explain(error.what(), position > text_.size())), text_, position - 1);
    }

private:
    /// Where the key that was just read starts.
    std::size_t keyOffset() const {
        const std::size_t end = stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
        std::size_t quote = text_.rfind('"', end - 2);
        while (text_[quote - 1] == '\\')
            quote = text_.rfind('"', quote - 1);
        return quote;
    }

    bool add(Json value) {
        if (!open_.empty() && open_.back()->is_array())
            slot_ = &open_.back()->emplace_back();
        *slot_ = std::move(value);
        return true;
    }

    bool open(Json container) {
        add(std::move(container));
        open_.push_back(slot_);
        return true;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    const std::string& text_;
    std::istringstream stream_;
    Json root_;
    Json* slot_ = &root_; ///< Where the latest value goes.
    std::vector<Json*> open_;
};

} // namespace

Json parseJson(const std::string& text) {
    return Reader(text).read();
}

void checkJson(const std::string& text) {
    parseJson(text);
}

std::string unquoted(std::string_view json) {
    const Json text = Json::parse(json, nullptr, false);
    return text.is_string() ? text.get<std::string>() : std::string();
}

Error placedAtMember(const Error& error, std::string_view text, const std::vector<std::string>& keys) {
    const auto same = [](const JsonStep& step, const std::string& key) {
        return step.key.find('\\') == std::string::npos ? step.is(key) : unquoted(step.key) == key;
    };
    std::size_t depth = 0;
    std::size_t offset = text.find_first_not_of(jsonSpace);
    walkJson(text, [&](JsonPath path, std::string_view) {
        if (path.size() > depth && path.size() <= keys.size() &&
            std::equal(path.begin(), path.end(), keys.begin(), same)) {
            depth = path.size();
            offset = path.back().key.data() - text.data();
        }
    });
    return placedAt(error, text, offset);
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
