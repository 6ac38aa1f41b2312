#pragma once

#include "core/bake/settings.h"

namespace loom::cli {

struct BakeRequest {
    std::vector<std::string> files;
    std::vector<std::string> parameters; ///< Each as NAME=VALUE.
    std::string output;                  ///< A file, a folder or a pattern.
    std::optional<bake::Format> format;  ///< By default it follows from the output's extension.
    bake::Settings settings;
    bool showProgress = false; ///< Even if standard error is no terminal.
};

/// Each parses the text of an option into `settings`, or else returns a description of what it expected.
std::optional<std::string> parseLevels(const std::string& text, bake::Settings& settings);
std::optional<std::string> parseFrames(const std::string& text, bake::Settings& settings);
std::optional<std::string> parseRegion(const std::string& text, bake::Settings& settings);

/// The usage error in the request, if there is one.
std::optional<std::string> refuseBake(const BakeRequest& request);

/// Bakes each file, and goes on after one that fails. Returns whether all succeeded.
bool bakeFiles(const BakeRequest& request);

} // namespace loom::cli
