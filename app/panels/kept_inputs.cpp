#include "app/panels/kept_inputs.h"

#include "app/panels/value_editor.h"
#include "app/widgets/text.h"
#include "core/base/wording.h"
#include "core/graph/format/kept_fields.h"

#include <QFormLayout>
#include <QLabel>

#include <nlohmann/json.hpp>

namespace loom {
namespace {

constexpr int mostKeptRows = 64;
constexpr int longestValue = 200;

QLabel* makeValueLabel(const nlohmann::json& value) {
    // The line breaks become spaces, at which the label can wrap.
    const QString text = toQt(value.dump(0)).simplified();
    QLabel* label = makeParagraph(text.size() > longestValue ? text.left(longestValue) + "…" : text);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

} // namespace

QWidget* makeKeptInputs(const Node& node, const Registry& registry) {
    auto* rows = new QWidget;
    rows->setObjectName("kept inputs");
    auto* form = new QFormLayout(rows);
    form->setContentsMargins(0, 0, 8, 0);
    form->setHorizontalSpacing(0);
    const nlohmann::json inputs = nlohmann::json::parse(placeholderInputs(node), nullptr, false);
    for (auto input = inputs.begin(); inputs.is_object() && input != inputs.end() && form->rowCount() < mostKeptRows;
         ++input) {
        if (node.values.contains(input.key()))
            continue;
        QLabel* name = makeParagraph(labelOf(input.key()), "");
        name->setFixedWidth(ValueEditor::labelWidth);
        form->addRow(name, makeValueLabel(input.value()));
    }

    std::vector<std::string> types;
    for (const auto& [name, type] : registry.types())
        types.push_back(name);
    if (const std::optional<std::string> meant = closestName(node.type, types))
        form->addRow(
            makeParagraph(QObject::tr("If the file was written by hand, “%1” may be meant.").arg(toQt(*meant))));
    form->addRow(makeParagraph(QObject::tr("To see the rest of the material, mute it, or delete and reconnect it.")));
    return rows;
}

} // namespace loom
