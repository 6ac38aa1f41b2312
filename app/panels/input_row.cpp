#include "app/panels/input_row.h"

#include "app/commands/exposing.h"
#include "app/commands/fit_range.h"
#include "app/document/document.h"
#include "app/panels/value_editor.h"
#include "app/widgets/popup.h"
#include "app/widgets/short_label.h"
#include "app/widgets/text.h"
#include "core/compiler/distribution.h"
#include "core/graph/linked_files.h"

#include <QBoxLayout>
#include <QContextMenuEvent>
#include <QGraphicsEffect>
#include <QLabel>
#include <QMenu>
#include <QRandomGenerator>
#include <QToolButton>
#include <QWidgetAction>

#include <cmath>

namespace loom {
namespace {

QString labelOfOutput(const Wire& output) {
    return toQt(output.from) + (output.output.empty() ? "" : " · " + labelOf(output.output));
}

bool isSeed(const InputPort& port) {
    return port.type == PortType::Integer && port.name.ends_with("seed");
}

} // namespace

InputRow::InputRow(Document& document, NodeId id, const InputPort& port)
    : document_(document), id_(std::move(id)), port_(&port), wired_(isWired()), kind_(valueOf(node(), port).index()),
      label_(makeParagraph(labelOf(port.name), "")), last_(makeButton({}, {}, "quiet")) {
    setObjectName("row " + toQt(port.name));
    auto* line = new QHBoxLayout(this);
    line->setContentsMargins({});
    line->setSpacing(0);
    if (wired_ || port.type == PortType::Material)
        addWireLabel(*line);
    else
        addEditor(*line);

    QSizePolicy keepsRoom = last_->sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    last_->setSizePolicy(keepsRoom);
    last_->setFixedSize(buttonWidth, 24);
    last_->setFocusPolicy(Qt::NoFocus);
    line->addWidget(last_, 0, Qt::AlignTop);
}

bool InputRow::suits(const InputPort& port) const {
    InputPort same = port;
    same.help = port_->help;
    same.defaultValue = port_->defaultValue;
    return same == *port_ && wired_ == isWired() && kind_ == valueOf(node(), port).index();
}

void InputRow::refresh(const InputPort& port, bool inUse, const Distribution* distribution) {
    port_ = &port;
    setToolTip(plainTip(toQt(port.help)));
    range_ = distribution != nullptr ? distribution->range() : std::nullopt;
    if (fit_ != nullptr)
        fit_->setEnabled(range_.has_value());
    if (editor_ == nullptr) {
        source_->setText(wired_ ? tr("from %1").arg(labelOfOutput(node().wires.at(port.name))) : tr("not wired"));
        last_->setVisible(wired_);
        return;
    }
    const Literal& value = valueOf(node(), port);
    editor_->graphicsEffect()->setEnabled(!inUse);
    editor_->setOwner(document_.graph(), node(), document_.typeOf(id_));
    editor_->setDistribution(distribution);
    editor_->setValue(value);
    last_->setVisible(value != port.defaultValue);
}

void InputRow::retire() {
    setDragging(false);
    retired_ = true;
    hide();
    deleteLater();
}

void InputRow::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (!port_->help.empty()) {
        QLabel* help = makeParagraph(toQt(port_->help));
        help->setContentsMargins(14, 6, 14, 6);
        constexpr int width = 260;
        help->setFixedSize(width, help->heightForWidth(width));
        auto* heading = new QWidgetAction(menu);
        heading->setDefaultWidget(help);
        menu->addAction(heading);
        menu->addSeparator();
    }
    fillMenu(*menu);
    menu->popup(event->globalPos());
}

const Node& InputRow::node() const {
    return document_.graph().nodes.at(id_);
}

void InputRow::addWireLabel(QHBoxLayout& line) {
    label_->setFixedWidth(ValueEditor::labelWidth);
    source_ = new ShortLabel("hint");
    line.addWidget(label_);
    line.addWidget(source_, 1);
    if (canFit(document_.typeOf(id_), port_->name)) {
        fit_ = makeButton(tr("Fit range"), tr("Stretch this node over the values that the wire brings"));
        fit_->setObjectName("fit range");
        line.addWidget(fit_);
        connect(fit_, &QToolButton::clicked, this, &InputRow::fit);
    }
    last_->setText("×");
    last_->setToolTip(tr("Disconnect"));
    connect(last_, &QToolButton::clicked, this, &InputRow::cutWire);
}

void InputRow::addEditor(QHBoxLayout& line) {
    editor_ = ValueEditor::create(*port_, valueOf(node(), *port_));
    editor_->addLabel(label_);
    auto* faded = new QGraphicsOpacityEffect(editor_);
    faded->setOpacity(0.35);
    editor_->setGraphicsEffect(faded);
    line.addWidget(editor_, 1);
    connect(editor_, &ValueEditor::dragging, this, &InputRow::setDragging);
    connect(editor_, &ValueEditor::edited, this, [this](const Literal& value) { setInput(port_->name, value); });
    connect(editor_, &ValueEditor::siblingEdited, this, &InputRow::setInput);
    connect(editor_, &ValueEditor::relinked, this, &InputRow::relink);

    if (port_->type == PortType::Any)
        line.addWidget(makeKindButton());
    if (isSeed(*port_)) {
        QToolButton* dice = makeIconButton(":/theme/dice.png", 16, tr("Pick another seed at random"));
        dice->setObjectName("reroll " + toQt(port_->name));
        line.addWidget(dice);
        connect(dice, &QToolButton::clicked, this, &InputRow::reroll);
    }
    last_->setObjectName("reset " + toQt(port_->name));
    last_->setToolTip(tr("Reset to the default"));
    last_->setIcon(QIcon(":/theme/reset.png"));
    last_->setIconSize({12, 12});
    connect(last_, &QToolButton::clicked, this, &InputRow::reset);
}

QWidget* InputRow::makeKindButton() {
    QToolButton* button = makeIconButton(":/theme/chevron.png", 10, tr("Make this a number, a vector or a colour"));
    button->setObjectName("kind of " + toQt(port_->name));
    addMenu(*button, [this](QMenu& menu) {
        const std::array<std::pair<QString, Literal>, 3> kinds{
            {{tr("&Number"), 1.0}, {tr("&Vector"), Vector{1, 1, 1}}, {tr("&Colour"), Color{1, 1, 1}}}};
        for (const auto& [name, start] : kinds)
            if (start.index() != kind_)
                menu.addAction(name, this, [this, value = start] { setInput(port_->name, value); });
    });
    return button;
}

void InputRow::fillMenu(QMenu& menu) {
    if (editor_ != nullptr)
        menu.addAction(tr("&Reset to the default"), this, &InputRow::reset)->setEnabled(last_->isVisible());
    if (editor_ != nullptr && isSeed(*port_))
        menu.addAction(tr("Pick another &seed"), this, &InputRow::reroll);
    if (fit_ != nullptr)
        menu.addAction(tr("&Fit range"), this, &InputRow::fit)->setEnabled(range_.has_value());
    const auto addExposing = [&](const QString& text, const QString& step, auto expose) {
        menu.addAction(text, this, [this, step, expose] {
            edit(step, [&](Graph& graph) { expose(graph, document_.registry(), id_, port_->name); });
        });
    };
    if (editor_ != nullptr && canExpose(*port_))
        addExposing(tr("&Expose as a parameter"), tr("Expose parameter"), exposeAsParameter);
    if (!wired_ && takesWire(port_->type) && !document_.scope().empty())
        addExposing(tr("Make an input of the &group"), tr("Add group input"), exposeAsGroupInput);
    if (editor_ == nullptr)
        menu.addAction(tr("&Disconnect"), this, &InputRow::cutWire)->setEnabled(wired_);
}

void InputRow::edit(const QString& name, const std::function<void(Graph&)>& change) {
    if (!retired_ && !document_.edit(name, change) && editor_ != nullptr)
        editor_->setValue(valueOf(node(), *port_));
}

void InputRow::setDragging(bool active) {
    if (retired_ || active == beforeDrag_.has_value())
        return;
    beforeDrag_ = active ? std::optional(node()) : std::nullopt;
    document_.setDragging(active);
}

void InputRow::setInput(const std::string& input, const Literal& value) {
    edit(tr("Set %1").arg(labelOf(port_->name).toLower()), [&](Graph& graph) {
        Node& node = graph.nodes.at(id_);
        node.values[input] = value;
        if (!beforeDrag_)
            return;
        // A port that a formula loses while it is typed has its value and its wire again when it comes back.
        for (const InputPort& port : document_.registry().find(graph, node)->inputs) {
            if (document_.typeOf(id_).input(port.name) != nullptr)
                continue;
            if (const auto old = beforeDrag_->values.find(port.name); old != beforeDrag_->values.end())
                node.values.insert(*old);
            if (const auto old = beforeDrag_->wires.find(port.name); old != beforeDrag_->wires.end())
                node.wires.insert(*old);
        }
    });
}

void InputRow::reset() {
    setInput(port_->name, port_->defaultValue);
}

void InputRow::reroll() {
    // A step of at least 1 round the ring of short seeds never lands on the seed that was there.
    constexpr int seeds = 10000;
    const auto now = static_cast<int>(std::fmod(std::abs(std::get<double>(valueOf(node(), *port_))), seeds));
    const double next = (now + QRandomGenerator::global()->bounded(1, seeds)) % seeds;
    setInput(port_->name, std::clamp(next, port_->allowed.low, port_->allowed.high));
}

void InputRow::relink(const std::string& found) {
    if (retired_)
        return;
    const std::string missing = std::get<std::string>(valueOf(node(), *port_));
    document_.editWhole(tr("Relink files"),
                        [&](Graph& graph) { relinkFiles(graph, document_.registry(), missing, found); });
}

void InputRow::cutWire() {
    edit(tr("Disconnect"), [this](Graph& graph) { graph.nodes.at(id_).wires.erase(port_->name); });
}

void InputRow::fit() {
    if (const std::optional<Bounds> range = range_)
        edit(tr("Fit range"), [&](Graph& graph) { fitToRange(graph.nodes.at(id_), document_.typeOf(id_), *range); });
}

} // namespace loom
