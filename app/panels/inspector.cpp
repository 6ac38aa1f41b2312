#include "app/panels/inspector.h"

#include "app/commands/edits.h"
#include "app/commands/fit_range.h"
#include "app/document/document.h"
#include "app/panels/input_row.h"
#include "app/panels/kept_inputs.h"
#include "app/panels/value_editor.h"
#include "app/widgets/chooser.h"
#include "app/widgets/text.h"
#include "core/base/error.h"
#include "core/compiler/inputs_in_use.h"
#include "core/graph/canvas_nodes.h"
#include "core/graph/placeholder.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>

namespace loom {
namespace {

/// The inputs that the node's settings leave unused.
std::set<std::string> idleInputs(const Document& document, const NodeId& id) {
    std::set<std::string> idle;
    try {
        const std::set<std::string> inUse = inputsInUse(document.graph(), document.registry(), id);
        for (const InputPort& port : document.typeOf(id).inputs)
            if (!inUse.contains(port.name) && port.type != PortType::Text)
                idle.insert(port.name);
    } catch (const Error&) {
        // A node with a faulty formula or a missing file never gets to read the rest.
    }
    return idle;
}

} // namespace

Inspector::Inspector(Document& document) : document_(document), watcher_(document.registry()) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(316);
    setFocusPolicy(Qt::ClickFocus); // So that a click anywhere ends the typing in a field.
    connect(&document, &Document::materialChanged, this, &Inspector::refresh);
    connect(&document, &Document::selectionChanged, this, &Inspector::refresh);
    connect(&document, &Document::changed, this, [this] {
        // Notes and frames are no part of the material.
        if (const std::optional<NodeId> id = document_.selectedNode();
            id && isAnnotation(document_.graph().nodes.at(*id)))
            refresh();
    });
    connect(&watcher_, &DistributionWatcher::measured, this, &Inspector::refresh);
    refresh();
}

void Inspector::refresh() {
    // Controls are kept while they still fit, since one of them may be in the middle of a drag, or being typed in.
    if (const std::string key = pageKey(); key != shownKey_) {
        shownKey_ = key;
        buildPage();
    }
    for (const auto& updater : updaters_)
        updater();
    if (const std::optional<NodeId> id = document_.selectedNode())
        refreshRows(*id);
    else
        watcher_.stop();
}

std::string Inspector::pageKey() const {
    const std::optional<NodeId> id = document_.selectedNode();
    return id ? document_.graph().nodes.at(*id).type + ' ' + *id : std::to_string(document_.selection().size());
}

void Inspector::buildPage() {
    updaters_.clear();
    for (InputRow* row : std::exchange(rows_, {}))
        row->retire();
    if (QWidget* old = widget()) {
        for (QObject* control : old->findChildren<QWidget*>())
            control->disconnect(this);
        takeWidget()->deleteLater();
    }
    auto* page = new QWidget;
    column_ = new QVBoxLayout(page);
    column_->setContentsMargins(14, 12, 6, 12);
    column_->setSpacing(6);

    if (const std::optional<NodeId> selected = document_.selectedNode()) {
        addHeading([this, id = *selected] {
            return std::pair(toQt(document_.typeOf(id).title), toQt(document_.typeOf(id).help));
        });
        addName(*selected);
        inputs_ = new QVBoxLayout;
        column_->addLayout(inputs_);
        if (const Node& node = document_.graph().nodes.at(*selected); isPlaceholder(node))
            column_->addWidget(makeKeptInputs(node, document_.registry()));
    } else if (document_.selection().empty()) {
        addSettings();
    } else {
        addHeading([count = document_.selection().size()] {
            return std::pair(tr("%1 nodes").arg(count), tr("Select one node to edit its inputs."));
        });
    }
    column_->addStretch();
    setWidget(page);
}

void Inspector::refreshRows(const NodeId& id) {
    const NodeType& type = document_.typeOf(id);
    const Distribution* distribution = nullptr;
    for (const auto& [input, wire] : document_.graph().nodes.at(id).wires) {
        if (canFit(type, input)) {
            watcher_.watch(document_.graph(), id, input);
            distribution = &watcher_.distribution();
        }
    }
    if (distribution == nullptr)
        watcher_.stop();

    const std::set<std::string> idle = idleInputs(document_, id);
    std::vector<InputRow*> old = std::exchange(rows_, {});
    for (const InputPort& port : type.inputs) {
        const auto kept = std::ranges::find_if(old, [&](const InputRow* row) { return row->suits(port); });
        InputRow* row = kept != old.end() ? *kept : new InputRow(document_, id, port);
        std::erase(old, row);
        if (const auto place = static_cast<int>(rows_.size()); inputs_->indexOf(row) != place) {
            inputs_->removeWidget(row);
            inputs_->insertWidget(place, row);
        }
        rows_.push_back(row);
        row->refresh(port, !idle.contains(port.name), distribution);
        row->show();
    }
    for (InputRow* row : old)
        row->retire();
}

void Inspector::addHeading(const std::function<std::pair<QString, QString>()>& titleAndHelp) {
    QLabel* title = makeParagraph({}, "title");
    QLabel* help = makeParagraph({});
    help->setContentsMargins(0, 0, 8, 8);
    column_->addWidget(title);
    column_->addWidget(help);
    updaters_.emplace_back([=] {
        const auto [titleText, helpText] = titleAndHelp();
        title->setText(titleText);
        help->setText(helpText);
    });
}

void Inspector::addRow(const QString& label, const QString& help, QWidget* field) {
    auto* row = new QHBoxLayout;
    row->setSpacing(0);
    QLabel* name = makeParagraph(label, "");
    name->setFixedWidth(ValueEditor::labelWidth);
    name->setToolTip(plainTip(help));
    field->setToolTip(plainTip(help));
    row->addWidget(name);
    row->addWidget(field, 1);
    row->addSpacing(InputRow::buttonWidth);
    column_->addLayout(row);
}

void Inspector::addSettings() {
    addHeading([] {
        return std::pair(tr("Graph"),
                         tr("These settings hold for the whole material. Select a node to edit its inputs."));
    });

    QStringList names;
    for (const char* name : qualityNames)
        names << labelOf(name);
    auto* quality = new Chooser(names, 0);
    quality->setObjectName("quality");
    addRow(tr("Quality"), tr("How much time the filter may spend on surfaces seen at a shallow angle."), quality);
    connect(quality, &Chooser::chosen, this, [this](int index) {
        document_.edit(tr("Set quality"), [&](Graph& graph) { graph.quality = static_cast<Quality>(index); });
    });

    auto* tile = new QCheckBox(tr("Repeat without seams"));
    tile->setObjectName("tile");
    addRow(tr("Tile"), tr("Makes the whole graph repeat over the unit square."), tile);
    connect(tile, &QCheckBox::clicked, this,
            [this](bool checked) { document_.edit(tr("Set tiling"), [&](Graph& graph) { graph.tile = checked; }); });

    updaters_.emplace_back([this, quality, tile] {
        quality->setIndex(static_cast<int>(document_.graph().quality));
        tile->setChecked(document_.graph().tile);
    });
}

void Inspector::addName(const NodeId& id) {
    auto* name = new QLineEdit(toQt(id));
    name->setObjectName("node name");
    addRow(tr("Name"), tr("Names the node in the file and in the exported shader."), name);
    connect(name, &QLineEdit::returnPressed, name, &QWidget::clearFocus);
    connect(name, &QLineEdit::editingFinished, this, [this, name, id] {
        if (!name->isModified())
            return;
        const NodeId wanted = name->text().trimmed().toStdString();
        name->setText(toQt(id));
        if (document_.edit(tr("Rename node"), [&](Graph& graph) { renameNode(graph, id, wanted); }))
            document_.select({wanted});
    });
}

} // namespace loom
