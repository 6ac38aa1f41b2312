#include "core/image/codecs/texture_naming.h"

#include <QCryptographicHash>

namespace loom {

Texture namedByContent(Texels texels) {
    QCryptographicHash hash(QCryptographicHash::Md5);
    hash.addData(QByteArray::number(texels.width) + ' ');
    hash.addData(QByteArrayView(texels.bytes));
    texels.name += hash.result().first(6).toHex().toStdString();
    return std::make_shared<const Texels>(std::move(texels));
}

} // namespace loom
