#include "app/widgets/theme.h"

#include "app/widgets/plain_text.h"

#include <QApplication>
#include <QFile>
#include <QIcon>
#include <QPalette>

#include <cmath>

namespace loom::theme {
namespace {

QPalette palette() {
    QPalette colors(field, panel);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        colors.setColor(role, text);
        colors.setColor(QPalette::Disabled, role, tint(panel, dim, 0.6F));
    }
    colors.setColor(QPalette::Base, canvas);
    colors.setColor(QPalette::AlternateBase, panel);
    colors.setColor(QPalette::Highlight, active);
    colors.setColor(QPalette::PlaceholderText, dim);
    colors.setColor(QPalette::Link, accent);
    return colors;
}

QString styleSheet() {
    QFile file(":/theme/dark.qss");
    file.open(QFile::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());
    const std::map<const char*, QColor> names{{"$edge", edge},   {"$canvas", canvas}, {"$panel", panel},
                                              {"$field", field}, {"$hover", hover},   {"$text", text},
                                              {"$dim", dim},     {"$accent", accent}, {"$active", active},
                                              {"$error", error}, {"$node", node},     {"$warning", warning}};
    for (const auto& [name, color] : names)
        sheet.replace(name, color.name());
    return sheet;
}

} // namespace

QColor ofPort(PortType type) {
    switch (type) {
    case PortType::Vector:
        return {0xa3, 0x92, 0xff};
    case PortType::Color:
        return {0xf2, 0xc9, 0x55};
    case PortType::Material:
        return {0xee, 0x6c, 0x84};
    case PortType::Any:
        return {0x6f, 0xd6, 0xc0};
    default:
        return {0xa6, 0xb4, 0xc6};
    }
}

QColor ofCategory(std::string_view category) {
    static const std::map<std::string_view, QColor> colors{
        {"noise", {0x4c, 0xc2, 0x9b}},    {"fractal", {0x47, 0xb4, 0xdb}}, {"pattern", {0xee, 0x91, 0x50}},
        {"lut", {0xe3, 0xbd, 0x4f}},      {"color", {0xb5, 0xcc, 0x5a}},   {"math", {0x7d, 0x9c, 0xe8}},
        {"space", {0xce, 0x84, 0xe0}},    {"vector", {0xa3, 0x92, 0xff}},  {"output", {0xee, 0x6c, 0x84}},
        {"material", {0xee, 0x6c, 0x84}}, {"shape", {0xe8, 0x7a, 0x5c}},   {"image", {0xd9, 0xa0, 0x6c}},
        {"input", {0xe0, 0x84, 0xb8}},    {"surface", {0x5c, 0xc8, 0xc8}}, {"formula", {0x7d, 0x9c, 0xe8}},
        {"group", {0x6c, 0xc4, 0x6c}}};
    const auto found = colors.find(category);
    return found == colors.end() ? dim : found->second;
}

QColor tint(const QColor& ground, const QColor& color, float fraction) {
    return QColor::fromRgbF(std::lerp(ground.redF(), color.redF(), fraction),
                            std::lerp(ground.greenF(), color.greenF(), fraction),
                            std::lerp(ground.blueF(), color.blueF(), fraction));
}

QFont font(int pixels, QFont::Weight weight) {
    QFont result = QApplication::font();
    result.setPixelSize(pixels);
    result.setWeight(weight);
    // Hinted glyphs would change their spacing as the canvas zooms.
    result.setHintingPreference(QFont::PreferVerticalHinting);
    result.setStyleStrategy(QFont::NoSubpixelAntialias);
    return result;
}

void install() {
    QApplication::setStyle("Fusion");
    QApplication::setFont(font(12));
    QApplication::setPalette(palette());
    QApplication::setWindowIcon(QIcon(":/theme/noiseloom.png"));
    qApp->setStyleSheet(styleSheet());
    keepLabelsPlain();
}

} // namespace loom::theme
