#pragma once

#include "app/export/export_settings.h"

#include <QWidget>

class QGridLayout;

namespace loom {

class Document;
class MapCard;
class MapSampler;
class SettingsForm;

/// The half of the export dialog that chooses maps, and how they are stored.
class TexturePage : public QWidget {
public:
    /// `changed` is called after each edit, and once the chosen output has been inspected.
    TexturePage(const Document& document, ExportSettings& settings, MapSampler& sampler, std::function<void()> changed);
    ~TexturePage() override;

    /// Shows what follows from the settings, and returns it. Nothing until the chosen output has been inspected.
    /// Throws an Error if they cannot be baked.
    std::optional<bake::Plan> showPlan(const ExportSettings::Home& home);

private:
    QLayout* makeOutputRow();
    QLayout* makeCards();
    void addCards(const std::vector<std::string>& maps);
    void addSizeRows();
    void addStorageRows();
    void addLayoutRows();
    void showRows();
    void sample();
    void setChannels(const QString& list);

    const Document& document_;
    ExportSettings& settings_;
    MapSampler& sampler_;
    std::function<void()> changed_;
    SettingsForm* form_;
    QGridLayout* grid_ = nullptr;
    std::vector<std::pair<std::string, MapCard*>> cards_; ///< With the name of each one's map.
    MapCard* nodeCard_ = nullptr;
    std::vector<QWidget*> presets_;
    bool customSize_ = false;
    std::optional<bake::Bakeable> bakeable_;
    QString failure_;
};

} // namespace loom
