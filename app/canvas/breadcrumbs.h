#pragma once

#include <QFrame>

#include <string>
#include <vector>

namespace loom {

class Document;

/// The path from the top of the document to the open group, shown over a corner of its parent widget. A click on a step
/// goes back to that level.
class Breadcrumbs : public QFrame {
public:
    Breadcrumbs(Document& document, QWidget* parent);

private:
    void refresh();

    Document& document_;
    std::vector<std::string> shown_;
};

} // namespace loom
