#include "app/window/node_library.h"

#include "app/canvas/canvas.h"
#include "app/canvas/node_ranking.h"
#include "app/canvas/searches.h"
#include "app/document/document.h"
#include "app/document/group_library.h"
#include "app/widgets/icons.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QTreeWidget>

namespace loom {
namespace {

constexpr const char* mimeType = "application/x-noiseloom-node";

/// Groups share the name of their type, and differ in its title.
QByteArray keyOf(const NodeType& type) {
    return QByteArray::fromStdString(type.name + '/' + type.title);
}

QByteArray keyOf(const QTreeWidgetItem& item) {
    return item.data(0, Qt::UserRole).toByteArray();
}

void add(const QByteArray& key, Canvas& canvas, QPointF point) {
    for (const NodeType* type : addableTypes(canvas.document()))
        if (keyOf(*type) == key)
            return addNodeAt(canvas, *type, point);
}

/// Generators come first, as on the canvas.
std::ptrdiff_t placeOf(const NodeType* type) {
    constexpr std::array<std::string_view, 14> order{"group",  "noise", "fractal", "pattern", "shape",
                                                     "input",  "lut",   "color",   "math",    "formula",
                                                     "vector", "space", "surface", "material"};
    return std::ranges::find(order, type->category()) - order.begin();
}

class Tree : public QTreeWidget {
protected:
    QStringList mimeTypes() const override { return {mimeType}; }

    QMimeData* mimeData(const QList<QTreeWidgetItem*>& items) const override {
        auto* dragged = new QMimeData;
        dragged->setData(mimeType, keyOf(*items.front()));
        return dragged;
    }
};

} // namespace

NodeLibrary::NodeLibrary(Canvas& canvas) : canvas_(canvas), query_(new QLineEdit), tree_(new Tree) {
    setMinimumWidth(170);
    query_->setPlaceholderText(tr("Search nodes"));
    query_->addAction(iconOf(Icon::Search), QLineEdit::LeadingPosition);
    query_->installEventFilter(this);
    tree_->setObjectName("nodeLibrary");
    tree_->setHeaderHidden(true);
    tree_->setIndentation(14);
    tree_->setUniformRowHeights(true);
    tree_->setExpandsOnDoubleClick(false);
    tree_->setFocusPolicy(Qt::NoFocus);
    tree_->setDragDropMode(QAbstractItemView::DragOnly);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 5, 6, 4);
    column->addWidget(query_);
    column->addWidget(tree_, 1);

    connect(query_, &QLineEdit::textChanged, this, &NodeLibrary::list);
    connect(query_, &QLineEdit::returnPressed, this, &NodeLibrary::addCurrent);
    connect(tree_, &QTreeWidget::itemDoubleClicked, this, &NodeLibrary::addCurrent);
    connect(tree_, &QTreeWidget::itemClicked, this,
            [](QTreeWidgetItem* item) { item->setExpanded(!item->isExpanded()); });
    // Later, since the change may come from an item that restocking would delete.
    connect(&canvas.document(), &Document::selectionChanged, this, &NodeLibrary::restock, Qt::QueuedConnection);
}

bool NodeLibrary::offers(const QMimeData& dragged) {
    return dragged.hasFormat(mimeType);
}

void NodeLibrary::drop(const QMimeData& dragged, Canvas& canvas, QPointF point) {
    add(dragged.data(mimeType), canvas, point);
}

void NodeLibrary::showEvent(QShowEvent* /*event*/) {
    restock();
}

void NodeLibrary::enterEvent(QEnterEvent* /*event*/) {
    restock();
}

bool NodeLibrary::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress) {
        const int key = dynamic_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Up || key == Qt::Key_Down) {
            QCoreApplication::sendEvent(tree_, event);
            return true;
        }
        if (key == Qt::Key_Escape) {
            query_->clear();
            canvas_.setFocus();
        }
    }
    return QWidget::eventFilter(watched, event);
}

void NodeLibrary::restock() {
    if (!isVisible())
        return;
    const Document& document = canvas_.document();
    std::vector<std::string> names = library::names();
    names.push_back(document.openGroup());
    for (const auto& [name, group] : document.whole().groups)
        names.push_back(name);
    if (names == stockedFor_)
        return;
    stockedFor_ = std::move(names);
    types_ = rankNodeTypes(addableTypes(document), {});
    std::ranges::stable_sort(types_, {}, placeOf);
    list();
}

void NodeLibrary::list() {
    const bool searching = !query_->text().trimmed().isEmpty();
    tree_->clear();
    tree_->setRootIsDecorated(!searching);
    std::map<std::string_view, QTreeWidgetItem*> headings;
    for (const NodeType* type : searching ? rankNodeTypes(types_, query_->text()) : types_) {
        QTreeWidgetItem*& heading = headings[type->category()];
        if (heading == nullptr && !searching) {
            heading = new QTreeWidgetItem(tree_, {headingOf(type->category())});
            heading->setFlags(Qt::ItemIsEnabled);
            heading->setForeground(0, theme::ofCategory(type->category()));
        }
        auto* item = new QTreeWidgetItem(searching ? tree_->invisibleRootItem() : heading, {toQt(type->title)});
        item->setData(0, Qt::UserRole, keyOf(*type));
        item->setToolTip(0, plainTip(toQt(type->help)));
    }
    if (searching)
        tree_->setCurrentItem(tree_->topLevelItem(0));
}

void NodeLibrary::addCurrent() {
    if (const QTreeWidgetItem* item = tree_->currentItem(); item != nullptr && item->childCount() == 0)
        add(keyOf(*item), canvas_, canvas_.spot());
}

} // namespace loom
