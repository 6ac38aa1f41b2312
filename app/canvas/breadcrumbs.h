#pragma once

#include <QFrame>

#include <string>
#include <vector>

namespace loom {

class Document;

/// The way from the top of the document to the open group, over the corner of its parent. A click goes back there.
class Breadcrumbs : public QFrame {
public:
    Breadcrumbs(Document& document, QWidget* parent);

private:
    void refresh();

    Document& document_;
    std::vector<std::string> shown_;
};

} // namespace loom
