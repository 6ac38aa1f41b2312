#pragma once

#include <QWidget>

#include <string>
#include <vector>

class QLineEdit;
class QMimeData;
class QTreeWidget;

namespace loom {

class Canvas;
struct NodeType;

/// Lists every node and group that a canvas can take, to be searched, and dragged or double-clicked.
class NodeLibrary : public QWidget {
    Q_OBJECT

public:
    explicit NodeLibrary(Canvas& canvas);

    /// Whether a drag began in a node library.
    static bool offers(const QMimeData& dragged);
    /// Adds what such a drag holds, at a point of the scene.
    static void drop(const QMimeData& dragged, Canvas& canvas, QPointF point);

protected:
    void showEvent(QShowEvent* event) override;
    void enterEvent(QEnterEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void restock();
    void list();
    void addCurrent();

    Canvas& canvas_;
    QLineEdit* query_;
    QTreeWidget* tree_;
    std::vector<const NodeType*> types_;
    std::vector<std::string> stockedFor_; ///< The names of all the groups that the types depend on.
};

} // namespace loom
