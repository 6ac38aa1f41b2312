#include "app/panels/inspector.h"

#include "app/document/document.h"
#include "app/panels/value_editor.h"
#include "app/widgets/chooser.h"
#include "app/widgets/swatch.h"
#include "app/widgets/text.h"
#include "core/inputs_in_use.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QGraphicsEffect>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace loom {
namespace {

constexpr int buttonWidth = 20;

} // namespace

Inspector::Inspector(Document& document) : document_(document) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(316);
    setFocusPolicy(Qt::ClickFocus); // So that a click anywhere ends the typing in a field.
    connect(&document, &Document::materialChanged, this, &Inspector::refresh);
    connect(&document, &Document::selectionChanged, this, &Inspector::refresh);
    refresh();
}

void Inspector::refresh() {
    // Controls are kept while they still fit, since one of them may be in the middle of a drag.
    if (const std::string key = layoutKey(); key != shownKey_) {
        shownKey_ = key;
        updaters_.clear();
        if (QWidget* old = widget()) {
            for (QObject* control : old->findChildren<QWidget*>())
                control->disconnect(this);
            takeWidget()->deleteLater();
            document_.setDragging(false);
        }
        auto* page = new QWidget;
        column_ = new QVBoxLayout(page);
        column_->setContentsMargins(14, 12, 6, 12);
        column_->setSpacing(6);

        if (const std::optional<NodeId> id = document_.selectedNode()) {
            const NodeType& type = document_.typeOf(*id);
            addHeading(toQt(type.title), toQt(type.help));
            addName(*id);
            for (const InputPort& port : type.inputs) {
                if (document_.graph().nodes.at(*id).wires.contains(port.name))
                    addWire(*id, port);
                else
                    addValue(*id, port);
            }
        } else if (document_.selection().empty()) {
            addSettings();
        } else {
            addHeading(tr("%1 nodes").arg(document_.selection().size()), tr("Select one node to edit its inputs."));
        }
        column_->addStretch();
        setWidget(page);
    }
    if (const std::optional<NodeId> id = document_.selectedNode())
        inUse_ = inputsInUse(document_.graph(), document_.registry(), *id);
    for (const auto& updater : updaters_)
        updater();
}

std::string Inspector::layoutKey() const {
    const std::optional<NodeId> id = document_.selectedNode();
    if (!id)
        return std::to_string(document_.selection().size());
    const Node& node = document_.graph().nodes.at(*id);
    std::string key = node.type + ' ';
    for (const InputPort& port : document_.typeOf(*id).inputs)
        key += node.wires.contains(port.name) ? "w" : std::to_string(valueOf(node, port).index());
    return key + ' ' + *id;
}

void Inspector::addHeading(const QString& title, const QString& help) {
    column_->addWidget(makeLabel(title, "title"));
    QLabel* paragraph = makeParagraph(help);
    paragraph->setContentsMargins(0, 0, 8, 8);
    column_->addWidget(paragraph);
}

void Inspector::addRow(const QString& label, const QString& help, QWidget* field, QWidget* button) {
    auto* row = new QHBoxLayout;
    row->setSpacing(0);
    if (!label.isEmpty()) {
        QLabel* name = makeParagraph(label, "");
        name->setFixedWidth(ValueEditor::labelWidth);
        name->setToolTip(plainTip(help));
        row->addWidget(name);
    }
    field->setToolTip(plainTip(help));
    row->addWidget(field, 1);
    auto* slot = new QWidget;
    slot->setFixedSize(buttonWidth, 24);
    if (button != nullptr) {
        button->setParent(slot);
        button->setFixedSize(slot->size());
    }
    row->addWidget(slot, 0, Qt::AlignTop);
    column_->addLayout(row);
}

void Inspector::addSettings() {
    addHeading(tr("Graph"), tr("These settings hold for the whole material. Select a node to edit its inputs."));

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

void Inspector::addWire(const NodeId& id, const InputPort& port) {
    QLabel* source = makeLabel({}, "hint");
    source->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QToolButton* cut = makeButton("×", tr("Disconnect"), "quiet");
    addRow(labelOf(port.name), toQt(port.help), source, cut);
    connect(cut, &QToolButton::clicked, this, [this, id, &port] {
        document_.edit(tr("Disconnect"), [&](Graph& graph) { graph.nodes.at(id).wires.erase(port.name); });
    });
    updaters_.emplace_back([this, id, &port, source] {
        source->setText(tr("from %1").arg(toQt(document_.graph().nodes.at(id).wires.at(port.name).from)));
    });
}

void Inspector::addValue(const NodeId& id, const InputPort& port) {
    auto* editor = new ValueEditor(port, valueOf(document_.graph().nodes.at(id), port));
    QToolButton* reset = makeButton({}, tr("Reset to the default"), "quiet");
    reset->setObjectName("reset " + toQt(port.name));
    reset->setIcon(QIcon(":/theme/reset.png"));
    reset->setIconSize({12, 12});
    reset->setFocusPolicy(Qt::NoFocus);
    addRow(port.type == PortType::Stops ? QString() : labelOf(port.name), toQt(port.help), editor, reset);

    connect(editor, &ValueEditor::dragging, this, [this](bool active) { document_.setDragging(active); });
    connect(editor, &ValueEditor::edited, this, [this, id, &port](const Literal& to) { setValue(id, port, to); });
    connect(reset, &QToolButton::clicked, this, [this, id, &port] { setValue(id, port, port.fallback); });
    auto* faded = new QGraphicsOpacityEffect(editor);
    faded->setOpacity(0.35);
    editor->setGraphicsEffect(faded);
    updaters_.emplace_back([this, id, &port, editor, reset, faded] {
        faded->setEnabled(!inUse_.contains(port.name));
        const Node& node = document_.graph().nodes.at(id);
        editor->setValue(valueOf(node, port), isStepped(node, document_.typeOf(id)));
        reset->setVisible(valueOf(node, port) != port.fallback);
    });
    if (port.type == PortType::Any)
        editor->layout()->addWidget(makeKindButton(id, port));
}

QWidget* Inspector::makeKindButton(const NodeId& id, const InputPort& port) {
    QToolButton* button = makeButton({}, tr("Make this a number, a vector or a colour"), "quiet");
    button->setObjectName("kind of " + toQt(port.name));
    button->setIcon(QIcon(":/theme/chevron.png"));
    button->setIconSize({10, 10});
    auto* menu = new QMenu(button);
    const std::array<std::pair<QString, Literal>, 3> kinds{
        {{tr("&Number"), 1.0}, {tr("&Vector"), Vector{1, 1, 1}}, {tr("&Colour"), Color{1, 1, 1}}}};
    for (const auto& [name, start] : kinds)
        if (start.index() != valueOf(document_.graph().nodes.at(id), port).index())
            menu->addAction(name, this, [this, id, &port, value = start] { setValue(id, port, value); });
    connect(button, &QToolButton::clicked, menu,
            [=] { menu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
    return button;
}

void Inspector::setValue(const NodeId& id, const InputPort& port, const Literal& value) {
    const auto change = [&](Graph& graph) { graph.nodes.at(id).values[port.name] = value; };
    if (!document_.edit(tr("Set %1").arg(labelOf(port.name).toLower()), change))
        refresh();
}

} // namespace loom
