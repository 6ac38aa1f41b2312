#pragma once

#include <QFrame>

#include <functional>
#include <vector>

class QLabel;

namespace loom {

/// A strip that puts a question without taking the keyboard or stopping the work. It is hidden until it has one.
class Banner : public QFrame {
    Q_OBJECT

public:
    struct Answer {
        QString text;              ///< Also the name of its button.
        std::function<void()> act; ///< May be empty.
    };

    Banner();

    /// Takes the place of any earlier question. Each answer dismisses it first.
    void ask(const QString& question, const std::vector<Answer>& answers);
    void dismiss();

private:
    QLabel* question_;
    std::vector<QWidget*> buttons_;
};

} // namespace loom
