#pragma once

#include <QWidget>

#include <functional>
#include <optional>

namespace loom {

/// A picture, as large as fits.
class PictureView : public QWidget {
    Q_OBJECT

public:
    explicit PictureView(const char* name);

    const QImage& picture() const { return picture_; }
    void setPicture(QImage picture);
    /// For one that is out of date.
    void setFaded(bool faded);
    /// Shows only the middle, so many times larger.
    void setMagnification(double times);

    /// Where the picture is shown.
    QRectF area() const;
    /// Where all of it lies, which is more if it is magnified.
    QRectF extent() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QImage picture_;
    QImage scaled_; ///< A painter's own scaling would alias.
    bool faded_ = false;
    double magnification_ = 1;
};

/// A picture with a frame on it that is moved and sized by dragging, or drawn anew from outside it.
class FrameView : public PictureView {
    Q_OBJECT

public:
    /// Paints between the picture and the frame.
    using Overlay = std::function<void(QPainter&, const FrameView&)>;

    FrameView(const char* name, Overlay overlay);

    /// In fractions of the picture, from its top left. It starts as the whole.
    QRectF frame() const { return frame_; }
    /// Emits no signal.
    void setFrame(const QRectF& frame);
    QRectF framePixels() const;

signals:
    void edited(const QRectF& frame);
    void dragging(bool active);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Drag {
        QPointF start;
        QRectF frame;
        Qt::Edges edges; ///< Those that follow the pointer. With none, a new frame is drawn.
    };

    Qt::Edges edgesAt(QPointF pixel) const;
    QPointF fractionAt(QPointF pixel) const;
    QRectF dragged(QPointF to) const;

    Overlay overlay_;
    QRectF frame_{0, 0, 1, 1};
    std::optional<Drag> drag_;
};

} // namespace loom
