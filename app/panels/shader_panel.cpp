#include "app/panels/shader_panel.h"

#include "app/document/document.h"
#include "app/widgets/glsl_highlighter.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/base/error.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QSplitter>
#include <QStyledItemDelegate>
#include <QToolButton>

namespace loom {
namespace {

enum Role { NodeRole = Qt::UserRole, HeadingRole, ColorRole };

std::pair<QString, QColor> headingOf(Topic topic) {
    switch (topic) {
    case Topic::Filtering:
        return {ShaderPanel::tr("Filtering"), theme::accent};
    case Topic::Bounding:
        return {ShaderPanel::tr("Bounding"), theme::ofPort(PortType::Any)};
    case Topic::Tiling:
        return {ShaderPanel::tr("Tiling"), theme::warning};
    default:
        return {ShaderPanel::tr("Warning"), theme::warning};
    }
}

/// Draws a diagnostic as a coloured heading over a paragraph.
class DiagnosticDelegate : public QStyledItemDelegate {
public:
    explicit DiagnosticDelegate(QListWidget* list) : QStyledItemDelegate(list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QRect room = QRect(0, 0, list_->viewport()->width(), 1000) - margins;
        const QRect text = option.fontMetrics.boundingRect(room, Qt::TextWordWrap, '\n' + index.data().toString());
        return {room.width(), (text + margins).height() + 2};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        painter->save();
        if (option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_Selected))
            painter->fillRect(option.rect, theme::field);
        const QRect room = option.rect - margins;
        painter->setPen(index.data(ColorRole).value<QColor>());
        painter->drawText(room, Qt::TextSingleLine, index.data(HeadingRole).toString());
        painter->setPen(theme::text);
        painter->drawText(room.translated(0, 2), Qt::TextWordWrap, '\n' + index.data().toString());
        painter->restore();
    }

private:
    static constexpr QMargins margins{14, 5, 10, 5};
    QListWidget* list_;
};

} // namespace

ShaderPanel::ShaderPanel(Document& document)
    : document_(document), diagnostics_(new QListWidget), code_(new QPlainTextEdit),
      copy_(makeButton(tr("Copy GLSL"), tr("Copy the whole shader"))) {
    setMinimumWidth(280);
    diagnostics_->setItemDelegate(new DiagnosticDelegate(diagnostics_));
    diagnostics_->setResizeMode(QListView::Adjust);
    diagnostics_->setWordWrap(true);
    diagnostics_->setVerticalScrollMode(QListView::ScrollPerPixel);
    diagnostics_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    diagnostics_->viewport()->setCursor(Qt::PointingHandCursor);

    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPixelSize(11);
    fixed.setStyleStrategy(QFont::NoSubpixelAntialias);
    code_->setFont(fixed);
    code_->setReadOnly(true);
    code_->setLineWrapMode(QPlainTextEdit::NoWrap);
    code_->document()->setDocumentMargin(10);
    new GlslHighlighter(code_->document());

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(14, 6, 8, 6);
    bar->addWidget(makeLabel(tr("What the compiler did"), "heading"), 1);
    bar->addWidget(copy_);
    auto* split = new QSplitter(Qt::Vertical);
    split->setHandleWidth(2);
    split->addWidget(diagnostics_);
    split->addWidget(code_);
    split->setSizes({300, 500});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(split, 1);

    pause_.setSingleShot(true);
    pause_.setInterval(150);
    connect(&pause_, &QTimer::timeout, this, &ShaderPanel::refresh);
    connect(&document, &Document::materialChanged, &pause_, qOverload<>(&QTimer::start));
    connect(copy_, &QToolButton::clicked, this,
            [this] { QGuiApplication::clipboard()->setText(code_->toPlainText()); });
    connect(diagnostics_, &QListWidget::itemClicked, this,
            [this](const QListWidgetItem* item) { emit nodeWanted(item->data(NodeRole).toString().toStdString()); });
}

bool ShaderPanel::event(QEvent* event) {
    // Here the keys select the whole text, and must not reach the shortcut that selects every node.
    if (event->type() == QEvent::ShortcutOverride &&
        dynamic_cast<QKeyEvent*>(event)->matches(QKeySequence::SelectAll)) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::Resize)
        findChild<QSplitter*>()->setOrientation(width() > 3 * height() / 2 ? Qt::Horizontal : Qt::Vertical);
    return QWidget::event(event);
}

void ShaderPanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void ShaderPanel::refresh() {
    if (!isVisible())
        return;
    worker_.submit([this, graph = document_.graph(), &registry = document_.registry()](const auto& superseded) {
        const CompileOptions options{.progress = Progress([&](double) {
                                         if (superseded())
                                             throw Cancelled();
                                     })};
        try {
            QMetaObject::invokeMethod(this, [this, shader = compile(graph, registry, options)] { present(shader); });
        } catch (const Cancelled&) {
            // A newer graph is waiting.
        } catch (const Error& error) {
            QMetaObject::invokeMethod(this, [this, error] {
                present({});
                addEntry(tr("No shader"), error.location().node, toQt(error.message()), theme::error);
            });
        }
    });
}

void ShaderPanel::present(const Shader& shader) {
    const int scrolled = code_->verticalScrollBar()->value();
    code_->setPlainText(toQt(shader.code));
    code_->verticalScrollBar()->setValue(scrolled);
    copy_->setEnabled(!shader.code.empty());

    diagnostics_->clear();
    for (const Diagnostic& diagnostic : shader.diagnostics) {
        const auto [heading, color] = headingOf(diagnostic.topic());
        addEntry(heading, diagnostic.location.node, toQt(diagnostic.message), color);
    }
    if (shader.diagnostics.empty() && !shader.code.empty())
        addEntry(tr("Nothing"), {}, tr("This graph needs neither filtering nor bounding."), theme::dim);
}

void ShaderPanel::addEntry(const QString& heading, const NodeId& node, const QString& text, const QColor& color) {
    auto* item = new QListWidgetItem(sentence(text));
    item->setData(NodeRole, toQt(node));
    item->setData(HeadingRole, node.empty() ? heading : heading + "  ·  " + toQt(node));
    item->setData(ColorRole, color);
    diagnostics_->addItem(item);
}

} // namespace loom
