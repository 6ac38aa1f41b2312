#pragma once

#include "core/bake/plan.h"
#include "core/export/export.h"
#include "core/export/exporter.h"

namespace loom {

/// The export dialog's settings, by the keys of docs/manual/file-format.md. Every key always has a valid value.
class ExportSettings {
public:
    struct Key {
        Literal defaultValue;
        std::vector<Literal> choices; ///< If there are any, it holds one of them.
        Bounds range;
        bool whole = false;
    };
    static const std::map<std::string, Key>& keys();

    /// A key that the graph lacks takes its default, and so does one that it sets wrongly.
    explicit ExportSettings(const Graph& graph);
    /// The keys that the graph sets wrongly.
    const std::vector<std::string>& misread() const { return misread_; }
    /// Leaves the keys that this version does not know as they are.
    void storeIn(Graph& graph) const;

    const Literal& operator[](const std::string& key) const { return values_.at(key); }
    const std::string& text(const std::string& key) const { return std::get<std::string>(values_.at(key)); }
    double number(const std::string& key) const { return std::get<double>(values_.at(key)); }
    int whole(const std::string& key) const { return static_cast<int>(number(key)); }
    bool toggle(const std::string& key) const { return std::get<bool>(values_.at(key)); }
    /// The index of the key's value among its choices.
    int choice(const std::string& key) const;
    void set(const std::string& key, Literal value) { values_.at(key) = std::move(value); }

    bool isShader() const { return text("kind") == "shader"; }
    std::optional<Wire> node() const;
    const Exporter& target() const { return exporterNamed(text("target")); }
    ShaderExportOptions shaderOptions(const Graph& graph, const Registry& registry) const;

    /// What the settings are relative to.
    struct Home {
        std::filesystem::path folder;
        std::string name; ///< Of the graph.
    };

    /// These throw an Error if the settings give no valid file names. The paths are absolute, with links resolved in
    /// their
    /// folders.
    std::filesystem::path folder(const Home& home) const;
    std::string name(const Home& home) const;
    std::filesystem::path shaderFile(const Home& home) const;
    bake::Plan plan(const bake::Bakeable& bakeable, const Home& home) const;

private:
    bake::Settings bakeSettings(PortType type) const;

    std::map<std::string, Literal> values_;
    std::vector<std::string> misread_;
};

} // namespace loom
