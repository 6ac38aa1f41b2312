#pragma once

#include "core/export/export.h"
#include "core/export/exporter.h"
#include "core/render/renderer.h"
#include "core/spectrum/options.h"

// What each verb is asked, and the function that does it. A fault is thrown as an Error.
namespace loom::cli {

/// Reports on every file, and returns whether all were sound.
bool check(const std::vector<std::string>& files, const std::vector<std::string>& settings, const std::string& dumpIr);

struct GraphRequest {
    std::string file;
    std::vector<std::string> settings; ///< Of parameters, each as NAME=VALUE.
};

struct ExportRequest : GraphRequest {
    std::string output;
    CompileOptions options;
    std::size_t target = 0;         ///< An index into exporters().
    std::optional<Mapping> mapping; ///< By default it follows from the graph.
};

void exportShader(const ExportRequest& request);

struct PictureRequest : GraphRequest {
    std::string output;
    CompileOptions options;
    Frame frame;
    int depth = 8;
    bool asExported = false;        ///< Parameters stay uniforms.
    std::string mesh;               ///< The file, for ViewKind::Mesh.
    std::optional<Mapping> mapping; ///< For the frame's scene. By default it follows from the graph.
};

void drawPicture(const PictureRequest& request);

void listNodes(bool json);

/// The file of the built-in graph of this name, or with no name a list of them.
std::string exampleText(const std::string& name);

struct SpectrumRequest : GraphRequest {
    Wire wire;
    SpectrumOptions options;
    bool predict = false;
    bool json = false;
    std::string plot; ///< The PNG to write, if any.
};

void reportSpectrum(const SpectrumRequest& request);

/// Returns the editor's exit status. `file` may be empty.
int openEditor(char* program, const std::string& file);

} // namespace loom::cli
