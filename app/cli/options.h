#pragma once

#include "app/cli/shared.h"
#include "app/cli/verbs.h"
#include "app/cli/warnings.h"
#include "core/base/wording.h"

#include <CLI/CLI.hpp>

#include <charconv>

// The kinds of option that several verbs have.
namespace loom::cli {

enum Status { Done, Failed, WrongUsage };

/// An option that takes one of `names`, and stores the enumerator of the same index.
template <typename Enum, typename Target, typename Names>
CLI::Option* addChoice(CLI::App& verb, const std::string& flag, Target& target, const Names& names,
                       const std::string& help) {
    const std::vector<std::string> list(names.begin(), names.end());
    const auto store = [&target, flag, list](const std::string& word) {
        const auto found = std::find(list.begin(), list.end(), word);
        if (found == list.end())
            throw CLI::ValidationError(flag, inQuotes(word) + " is not one of the choices" + suggestion(word, list));
        target = static_cast<Enum>(found - list.begin());
    };
    return verb.add_option_function<std::string>(flag, store, help + ".\nOne of: " + CLI::detail::join(list, ", "))
        ->type_name("NAME");
}

/// An option that takes a number from `low` to `high`, and stores it times `unit`.
inline void addNumber(CLI::App& verb, const std::string& flag, double& target, const Bounds& allowed,
                      const std::string& help, double unit = 1) {
    const auto store = [&target, flag, allowed, unit](double value) {
        if (std::isnan(value) || value < allowed.low || value > allowed.high)
            throw CLI::ValidationError(flag, "expected " + numberText(allowed.low) + " to " + numberText(allowed.high));
        target = value * unit;
    };
    verb.add_option_function<double>(flag, store, help)->type_name("NUMBER");
}

inline CLI::Option* addCount(CLI::App& verb, const std::string& flag, int& target, int most, const std::string& help) {
    return verb.add_option(flag, target, help)->check(CLI::Range(1, most).description(""))->type_name("N");
}

/// An option whose text `parse` stores in `target`, or else says what it expected.
template <typename Target, typename Parse>
CLI::Option* addParsed(CLI::App& verb, const std::string& flag, Target& target, Parse parse, const std::string& help) {
    const auto store = [&target, flag, parse](const std::string& text) {
        if (const std::optional<std::string> expected = parse(text, target))
            throw CLI::ValidationError(flag, "expected " + *expected + ", but found " + inQuotes(text));
    };
    return verb.add_option_function<std::string>(flag, store, help);
}

inline std::string refuseOtherFormats(const std::string& file) {
    const std::string format = foreignFormatOf(file, {".png"});
    return format.empty() ? "" : "only PNG can be written, not " + format;
}

inline void addSettings(CLI::App& verb, std::vector<std::string>& settings) {
    verb.add_option("--set", settings, "Sets a parameter to a number or a hex colour; may be repeated")
        ->check([](const std::string& text) {
            return text.find('=') == std::string::npos ? "expected NAME=VALUE, but found " + inQuotes(text) : "";
        })
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE");
    verb.add_flag_callback("--codes", showDiagnosticCodes, "End each warning and error with its code, for scripts");
}

inline CLI::App& addGraphVerb(CLI::App& program, const std::string& name, const std::string& help,
                              GraphRequest& request) {
    CLI::App& verb = *program.add_subcommand(name, help);
    verb.add_option("FILE", request.file, "The graph")->required()->type_name("");
    addSettings(verb, request.settings);
    return verb;
}

/// A number too long for an int is still a size, and is refused later for being over the limit.
inline int sideOf(std::string_view text) {
    if (text.find_first_not_of("0123456789") != std::string::npos || text.find_first_not_of('0') == std::string::npos)
        throw CLI::ValidationError("--size", "expected a number of pixels, such as 1024 or 1920x1080");
    int side = std::numeric_limits<int>::max();
    std::from_chars(text.data(), text.data() + text.size(), side);
    return side;
}

/// `picture` is a Frame, or the settings of a bake.
template <typename Picture>
void addSizeAndSampling(CLI::App& verb, Picture& picture, std::optional<Quality>& quality) {
    picture.width = picture.height = 1024;
    const auto storeSize = [&picture](const std::string& text) {
        const std::size_t cross = text.find_first_of("xX");
        picture.width = sideOf(text.substr(0, cross));
        picture.height = cross == std::string::npos ? picture.width : sideOf(text.substr(cross + 1));
    };
    verb.add_option_function<std::string>("--size", storeSize, "In pixels; 1024 by default")->type_name("N|WxH");
    addNumber(verb, "--time", picture.time, {-1e6, 1e6}, "In seconds; 0 by default");
    addChoice<Quality>(verb, "--quality", quality, qualityNames, "Overrides the graph's filter quality");
    verb.add_flag_callback(
        "--no-filter", [&picture] { picture.sampling = Sampling::Point; }, "Take one plain sample a pixel");
    addCount(verb, "--samples", picture.samples, 65536, "Take this many plain samples a pixel, as a reference")
        ->each([&picture](const std::string&) { picture.sampling = Sampling::Reference; })
        ->excludes("--no-filter");
}

} // namespace loom::cli
