#pragma once

#include "core/graph/literal.h"

#include <QWidget>

namespace loom {

/// A table of colours, of which one is the current one.
class SwatchGrid : public QWidget {
    Q_OBJECT

public:
    SwatchGrid();

    /// Emits only currentChanged().
    void setSwatches(Swatches rows);

    const Color& current() const { return rows_[current_.y()][current_.x()]; }
    void changeCurrent(const Color& color);

    /// Of rows, which are horizontal, or of columns.
    std::size_t count(Qt::Orientation lines) const;
    /// Adds a row or a column after the current one, halfway in colour to the next.
    void addLine(Qt::Orientation line);
    void removeLine(Qt::Orientation line);

    QRectF cellAt(QPoint cell) const;

signals:
    void edited(const Swatches& rows);
    void currentChanged();
    void activated();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void select(QPoint cell);
    void publish(const Swatches& rows, QPoint current);

    Swatches rows_{{Color{}}};
    QPoint current_;
};

} // namespace loom
