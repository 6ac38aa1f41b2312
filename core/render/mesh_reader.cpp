#include "core/render/mesh_reader.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/graph/format/json_document.h"
#include "core/render/mesh.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/ProgressHandler.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vector_relational.hpp>

#include <algorithm>
#include <span>

namespace loom {
namespace {

constexpr std::size_t mostBytes = std::size_t{512} << 20U;

std::string extensionOf(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    std::ranges::transform(extension, extension.begin(), [](char c) { return c >= 'A' && c <= 'Z' ? c + 32 : c; });
    return extension.empty() ? extension : extension.substr(1);
}

/// Gives Assimp the mesh's own file from memory, decoded if it is text, and the files beside it from the disk.
class DecodedFile : public Assimp::IOSystem {
public:
    explicit DecodedFile(const std::filesystem::path& path) : name_(path.string()), bytes_(readFile(path, mostBytes)) {
        const std::string extension = extensionOf(path);
        if (extension == "obj" || extension == "gltf")
            bytes_ = decodeText(bytes_);
        if (bytes_.empty())
            throw Error("the file is empty");
        // Assimp takes only strict JSON, and says of any other only that it knows no such format.
        if (extension == "gltf")
            bytes_ = normalizedJson(std::move(bytes_));
    }

    Assimp::IOStream* Open(const char* name, const char* mode) override {
        if (extensionOf(name) == "mtl") // Materials are not used, so an error in theirs must not matter.
            return nullptr;
        if (name != name_)
            return disk_.Open(name, mode);
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes_.data()), bytes_.size());
    }

    void Close(Assimp::IOStream* stream) override { disk_.Close(stream); }
    bool Exists(const char* name) const override { return disk_.Exists(name); }
    char getOsSeparator() const override { return disk_.getOsSeparator(); }

private:
    Assimp::DefaultIOSystem disk_; ///< No base class, since Assimp 6 makes it final.
    std::string name_;
    std::string bytes_;
};

/// Assimp ignores a request to stop, but an exception ends its work.
class Reporter : public Assimp::ProgressHandler {
public:
    explicit Reporter(Progress progress) : progress_(std::move(progress)) {}

    bool Update(float fraction) override {
        progress_(fraction);
        return true;
    }

private:
    Progress progress_;
};

glm::vec3 toGlm(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

bool isFinite(const glm::vec3& vector) {
    return !glm::any(glm::isnan(vector)) && !glm::any(glm::isinf(vector));
}

bool hasUvs(const aiMesh& part) {
    const aiVector3D* first = part.mTextureCoords[0];
    return first != nullptr && std::any_of(first, first + part.mNumVertices, [&](auto& uv) { return uv != *first; });
}

/// Moves the middle of the box round some parts to the origin, and scales them to Mesh::radius.
class Fit {
public:
    explicit Fit(const std::vector<const aiMesh*>& parts) {
        std::vector<glm::dvec3> points;
        for (const aiMesh* part : parts)
            std::ranges::transform(std::span(part->mVertices, part->mNumVertices), std::back_inserter(points), toGlm);
        if (!std::ranges::all_of(points, [](const glm::dvec3& point) { return isFinite(point); }))
            throw Error("a vertex has a position that is not a number");
        glm::dvec3 low(std::numeric_limits<double>::max());
        glm::dvec3 high = -low;
        for (const glm::dvec3& point : points) {
            low = glm::min(low, point);
            high = glm::max(high, point);
        }
        middle_ = (low + high) / 2.0;
        for (const glm::dvec3& point : points)
            radius_ = std::max(radius_, glm::distance(point, middle_));
    }

    glm::vec3 operator()(const aiVector3D& point) const {
        return (glm::dvec3(toGlm(point)) - middle_) * (Mesh::radius / radius_);
    }

private:
    glm::dvec3 middle_{};
    double radius_ = std::numeric_limits<double>::min();
};

/// The texture as seen from the side of a box that `normal` faces most, with v upwards on the walls.
glm::vec2 boxUv(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 size = glm::abs(normal);
    const glm::vec3 side = glm::sign(normal);
    glm::vec2 flat{side.z * position.x, position.y};
    if (size.x > size.y && size.x > size.z)
        flat.x = -side.x * position.z;
    else if (size.y > size.z)
        flat = {position.x, -side.y * position.z};
    return 0.5F + flat / Mesh::radius;
}

/// A normal that is missing is left zero.
void append(Mesh& mesh, const aiMesh& part, const Fit& fit) {
    const bool mapped = hasUvs(part);
    std::vector<Mesh::Vertex> vertices;
    bool complete = mapped;
    for (unsigned i = 0; i < part.mNumVertices; ++i) {
        const glm::vec3 normal = part.HasNormals() ? glm::normalize(toGlm(part.mNormals[i])) : glm::vec3(NAN);
        complete = complete && isFinite(normal);
        vertices.push_back({fit(part.mVertices[i]), isFinite(normal) ? normal : glm::vec3(0),
                            mapped ? toGlm(part.mTextureCoords[0][i]) : glm::vec3(0)});
    }
    const auto first = static_cast<unsigned>(mesh.vertices.size());
    if (complete)
        mesh.vertices.insert(mesh.vertices.end(), vertices.begin(), vertices.end());

    for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
        Mesh::Triangle corners{face.mIndices[0], face.mIndices[1], face.mIndices[2]};
        const auto at = [&](std::size_t corner) -> const Mesh::Vertex& { return vertices[corners.at(corner)]; };
        glm::vec3 facing = glm::normalize(glm::cross(at(1).position - at(0).position, at(2).position - at(0).position));
        if (!isFinite(facing))
            continue;
        // A mirrored part is wound the wrong way round; its normals know better.
        if (glm::dot(facing, at(0).normal + at(1).normal + at(2).normal) < 0) {
            std::swap(corners[1], corners[2]);
            facing = -facing;
        }
        // What is made up depends on the way that a triangle faces, so then it gets vertices of its own.
        for (unsigned& corner : corners) {
            const Mesh::Vertex& vertex = vertices[corner];
            corner = complete ? first + corner : mesh.vertices.size();
            if (!complete)
                mesh.vertices.push_back(
                    {vertex.position, vertex.normal, mapped ? vertex.uv : boxUv(vertex.position, facing)});
        }
        mesh.triangles.push_back(corners);
    }
}

} // namespace

bool isMeshFile(const std::filesystem::path& path) {
    return std::ranges::count(meshExtensions, extensionOf(path)) > 0;
}

std::shared_ptr<const Mesh> readMesh(const std::filesystem::path& path, const Progress& progress) try {
    if (!isMeshFile(path))
        throw Error("a mesh must be an OBJ, glTF, FBX, PLY or STL file");
    Assimp::Importer importer;
    importer.SetIOHandler(new DecodedFile(path));
    importer.SetProgressHandler(new Reporter(progress.part(0, 0.8)));
    const aiScene* scene = importer.ReadFile(
        path.string(), aiProcess_ValidateDataStructure | aiProcess_PreTransformVertices | aiProcess_Triangulate |
                           aiProcess_SortByPType | aiProcess_JoinIdenticalVertices);
    progress(0.8); // Assimp may have swallowed a cancellation.
    if (scene == nullptr)
        throw Error(std::string("cannot read the mesh: ") + importer.GetErrorString());

    std::vector<const aiMesh*> parts(scene->mMeshes, scene->mMeshes + scene->mNumMeshes);
    std::erase_if(parts, [](const aiMesh* part) { return (part->mPrimitiveTypes & aiPrimitiveType_TRIANGLE) == 0; });
    const Fit fit(parts);
    auto mesh = std::make_shared<Mesh>();
    for (const aiMesh* part : parts)
        append(*mesh, *part, fit);
    if (mesh->triangles.empty())
        throw Error("the mesh has no faces");
    progress(0.85);
    // Assimp's own step smooths across the creases of formats whose faces share their vertices.
    findMissingNormals(*mesh);
    progress(0.95);
    findTangents(*mesh);
    return mesh;
} catch (const Error& error) {
    throw error.inFile(path.string());
}

} // namespace loom
