// Inlay: makes a 2D triangle mesh follow curves. Generated from src/ffi; do not edit.
//
// C++11 or later, in this header alone; link libinlay. inlay_mesh_insert_curve(mesh, ...) of C is
// mesh.insert_curve(...) here. Objects free themselves, and can be moved but not copied. A failed
// call changes nothing and throws inlay::Error. Indices count from 0 unless index_base is 1.
#ifndef INLAY_HPP
#define INLAY_HPP

#include "inlay.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace inlay {

/// A refused call. It reads this thread's last error.
class Error : public std::runtime_error {
public:
    explicit Error(int32_t code) : std::runtime_error(inlay_last_error()), status(code) {
        int32_t is_placed = 0;
        inlay_error_get_entity(&entity_kind, &entity);
        inlay_error_get_place(&is_placed, &place[0], &place[1]);
        has_place = is_placed != 0;
    }

    int32_t status;                          ///< An INLAY_ERROR_ constant.
    int32_t entity_kind = INLAY_ENTITY_NONE; ///< An INLAY_ENTITY_ constant.
    int32_t entity = 0;                      ///< The number of the entity at fault.
    bool has_place = false;
    std::array<double, 2> place = {{0, 0}};
};

namespace detail {

template <bool condition> using When = typename std::enable_if<condition, int>::type;

[[noreturn]] inline void refuse(const std::string &message) {
    throw Error(inlay_error_raise(INLAY_ERROR_ARGUMENT, message.c_str()));
}

/// Tells the other ranks if this one leaves a collective call before it has reached the library.
struct Absence {
    const inlay_communicator *communicator;
    ~Absence() {
        if (!communicator) return;
        inlay_communicator_refuse(communicator, INLAY_ERROR_ARGUMENT,
                                  "its arrays do not fit each other, or its memory");
    }
};

} // namespace detail

/// Borrows rows of N values: from a vector or array of values or of rows, from a list in braces,
/// or from {pointer, number of rows}. Where an array is optional, an empty view stands for none.
template <class T, std::size_t N = 1> class View {
    using Value = typename std::remove_const<T>::type;
    using Item = typename std::conditional<N == 1, Value, std::array<Value, N>>::type;
    template <class Container> using Data = decltype(std::declval<Container &>().data());
    template <class Pointer, class Target>
    using Reaches = std::is_convertible<
        Pointer, typename std::conditional<std::is_const<T>::value, const Target, Target>::type *>;

public:
    using Row = typename std::conditional<N == 1, T, T[N]>::type;

    View() = default;
    View(T *values, std::size_t rows) : values_(rows == 0 ? nullptr : values), rows_(rows) {}
    View(std::initializer_list<Item> rows) : View(reinterpret_cast<T *>(rows.begin()), rows.size()) {}
    template <std::size_t K> View(T (&values)[K]) : View(values, whole_rows(K)) {}
    template <std::size_t K> View(T (&rows)[K][N]) : View(rows[0], K) {}

    template <class Values, detail::When<Reaches<Data<Values>, Value>::value> = 0>
    View(Values &&values) : View(values.data(), whole_rows(count(values))) {}

    template <class Rows, detail::When<Reaches<Data<Rows>, std::array<Value, N>>::value> = 0>
    View(Rows &&rows) : View(reinterpret_cast<T *>(rows.data()), rows.size()) {
        static_assert(sizeof(std::array<Value, N>) == N * sizeof(T), "rows must be packed");
    }

    T *data() const { return values_; }
    /// The number of rows.
    std::size_t size() const { return rows_; }
    bool empty() const { return rows_ == 0; }
    Row *begin() const { return reinterpret_cast<Row *>(values_); }
    Row *end() const { return begin() + rows_; }
    Row &operator[](std::size_t row) const { return begin()[row]; }

private:
    template <class Values> static std::size_t count(const Values &values) { return values.size(); }
    template <class U, std::size_t M> static std::size_t count(const View<U, M> &view) {
        return M * view.size();
    }

    static std::size_t whole_rows(std::size_t values) {
        if (values % N != 0) {
            detail::refuse(std::to_string(values) + " values do not make rows of " +
                           std::to_string(N));
        }
        return values / N;
    }

    T *values_ = nullptr;
    std::size_t rows_ = 0;
};

/// Borrows an object, or none if it is {}.
template <class Object> class Optional {
public:
    Optional() = default;
    Optional(const Object &object) : object_(&object) {}
    const Object *get() const { return object_; }

private:
    const Object *object_ = nullptr;
};

/// Borrows objects from a vector, or from a list in braces.
template <class Object> class List : public std::vector<Optional<Object>> {
public:
    List() = default;
    List(std::initializer_list<Optional<Object>> all) : std::vector<Optional<Object>>(all) {}
    List(const std::vector<Object> &all) : std::vector<Optional<Object>>(all.begin(), all.end()) {}
};

/// A function or lambda for Inlay to call. It returns nothing, or a status that is 0 to go on.
/// An exception from it stops the call, and is thrown again from there.
template <class... Arguments> class Callback {
    template <class F> using Result = decltype(std::declval<F &>()(std::declval<Arguments>()...));

public:
    Callback() = default;

    template <class F, detail::When<std::is_void<Result<F>>::value> = 0> Callback(F function) {
        function_ = [function](Arguments... arguments) mutable -> int32_t {
            function(arguments...);
            return 0;
        };
    }

    template <class F, detail::When<!std::is_void<Result<F>>::value> = 0>
    Callback(F function) : function_(std::move(function)) {
        static_assert(!std::is_same<Result<F>, bool>::value, "return a status: 0 to go on");
    }

    explicit operator bool() const { return static_cast<bool>(function_); }
    const std::function<int32_t(Arguments...)> &get() const { return function_; }

private:
    std::function<int32_t(Arguments...)> function_;
};

/// Told the fraction of a long call that is done. A status other than 0 cancels the call.
using ProgressFunction = Callback<double /* fraction */>;

/// Gives the point of a curve at each parameter. A status other than 0 fails the call.
/// - `parameters[n]`: where the curve is wanted, in no order.
/// - `xy[n][2]`: receives the points.
using CurveFunction = Callback<View<const double> /* parameters */, View<double, 2> /* xy */>;

/// Gives the relative cell area at each place. Only ratios matter. A status other than 0 fails the
/// call. It must not use the mesh or block of that call.
/// - `xy[n][2]`: the places.
/// - `sizes[n]`: receives a positive number for each.
using SizeFunction = Callback<View<const double, 2> /* xy */, View<double> /* sizes */>;

/// Gives the measure, such as the arc length, of each value. It must rise strictly with the value.
/// A status other than 0 fails the call.
/// - `values[n]`: where the measure is wanted.
/// - `measures[n]`: receives the measures.
using MeasureFunction = Callback<View<const double> /* values */, View<double> /* measures */>;

/// Replaces each value by its minimum over all ranks, as `MPI_Allreduce` does.
/// - `values[n]`: the values.
using MinimumFunction = Callback<View<int64_t> /* values */>;

/// Sends one number to each rank and receives one from each, as `MPI_Alltoall` does.
/// - `sent[n_ranks]`: what goes to each.
/// - `received[n_ranks]`: what comes from each.
using AllToAllFunction = Callback<View<const int32_t> /* sent */, View<int32_t> /* received */>;

/// Sends a message to each of some other ranks, receives one from each of some, and waits for all
/// of them. Only those ranks take part. Messages between two ranks must arrive in order. Each is
/// under 2 GiB, so its size is a count that MPI takes.
/// - `targets[n_targets]`: the ranks to send to.
/// - `sent_sizes[n_targets]`: the bytes of each message.
/// - `sent[sent_size]`: the messages, one after another.
/// - `sources[n_sources]`: the ranks to receive from.
/// - `received_sizes[n_sources]`: the bytes of each message.
/// - `received[received_size]`: room for the messages, one after another.
using ExchangeFunction = Callback<View<const int32_t> /* targets */,
    View<const int32_t> /* sent_sizes */, View<const unsigned char> /* sent */,
    View<const int32_t> /* sources */, View<const int32_t> /* received_sizes */,
    View<unsigned char> /* received */>;

/// Frees what the other callbacks have used. Its status is ignored.
using ReleaseFunction = Callback<>;

class Block;
class Change;
class Communicator;
class Constraints;
class Curve;
class Distribution;
class File;
class Mesh;
class Options;
class Part;
class PartChange;
struct ErrorEntity;
struct ErrorPlace;
struct CurveCounts;
struct MeshQuality;
struct MeshLocatePointsResult;
struct MeshCounts;
struct MeshEdgeTags;
struct MeshCurveVertices;
struct ChangeCounts;
struct ChangeVertices;
struct ChangeTriangles;
struct ChangeRegions;
struct ChangeNeighbours;
struct ChangeVertexMap;
struct ChangeTriangleMap;
struct ChangeRemovedEdgeTags;
struct ChangeAddedEdgeTags;
struct MeshCheckConformingResult;
struct BlockCounts;
struct ConstraintsHardpoints;
struct DistributionCounts;
struct FileFieldShape;
struct ChangeEvaluateVertexFieldResult;
struct ChangeEvaluateCellFieldResult;
struct ChangeEvaluateVertexLabelsResult;
struct ChangeEvaluateCellLabelsResult;
struct ChangeOverlaps;
struct PartCounts;
struct PartEdgeTags;
struct PartSharedVertices;
struct PartExports;
struct PartGhosts;
struct PartChangeCounts;
struct PartChangeVertices;
struct PartChangeTriangles;
struct PartChangeVertexMap;
struct PartChangeTriangleMap;
struct PartChangeRemovedEdgeTags;
struct PartChangeAddedEdgeTags;
struct PartChangeSharedVertices;
struct PartChangeExports;
struct PartChangeGhosts;

namespace detail {

/// What the context of a C callback points to.
struct Callbacks {
    ProgressFunction progress_function;
    CurveFunction curve_function;
    SizeFunction size_function;
    MeasureFunction measure_function;
    MinimumFunction minimum_function;
    AllToAllFunction all_to_all_function;
    ExchangeFunction exchange_function;
    ReleaseFunction release_function;
};

/// The exception of a callback, which waits here while Inlay returns.
inline std::exception_ptr &pending() {
    static thread_local std::exception_ptr exception;
    return exception;
}

inline void check(int32_t status) {
    std::exception_ptr thrown;
    std::swap(thrown, pending());
    if (status == INLAY_OK) return;
    if (thrown && status == INLAY_ERROR_CALLBACK) std::rethrow_exception(thrown);
    throw Error(status);
}

template <class Body> int32_t catching(Body body) noexcept {
    try {
        return body();
    } catch (...) {
        pending() = std::current_exception();
        return INLAY_ERROR_CALLBACK;
    }
}

/// A negative count is C's to refuse, so it needs no room.
inline std::size_t room(int64_t count) { return count < 0 ? 0 : static_cast<std::size_t>(count); }

/// How many rows of this width the values make.
template <class Integer> Integer rows(std::size_t values, int64_t width, const char *name) {
    const std::size_t count = width > 0 ? values / room(width) : 0;
    if (count > room(std::numeric_limits<Integer>::max())) {
        refuse(std::string(name) + " has " + std::to_string(count) + " rows, too many to count");
    }
    return static_cast<Integer>(count);
}

inline void expect_size(std::size_t found, int64_t needed, const char *name) {
    if (found == room(needed)) return;
    refuse(std::string(name) + " has the size " + std::to_string(found) + ", but " +
           std::to_string(needed) + " is needed");
}

template <class T> int64_t sum(View<T> values) {
    int64_t total = 0;
    for (T value : values) total += value;
    return total;
}

template <class T> T *values(std::vector<T> &all) { return all.data(); }
template <class T, std::size_t N> T *values(std::vector<std::array<T, N>> &all) {
    return reinterpret_cast<T *>(all.data());
}

inline void cut_at_nul(std::string &text) { text.resize(std::min(text.size(), text.find('\0'))); }

template <class Object> const typename Object::Raw *raw(Optional<Object> object) {
    return object.get() ? object.get()->get() : nullptr;
}

template <class Object> std::vector<const typename Object::Raw *> raw(const List<Object> &objects) {
    std::vector<const typename Object::Raw *> all;
    for (Optional<Object> object : objects) all.push_back(raw(object));
    return all;
}

/// Owns a handle of C, which get() lends to C calls.
template <class C, void (*destroy)(C *)> class Handle {
public:
    using Raw = C;
    C *get() { return raw_.get(); }
    const C *get() const { return raw_.get(); }
    /// Gives up the handle, for the caller to destroy. Callbacks set on it are then never freed.
    C *release() {
        for (auto &callbacks : raw_.get_deleter().kept) static_cast<void>(callbacks.release());
        return raw_.release();
    }
    explicit operator bool() const { return static_cast<bool>(raw_); }

protected:
    explicit Handle(C *handle = nullptr) : raw_(handle) {}

    void keep(std::size_t slot, std::unique_ptr<Callbacks> callbacks) {
        auto &kept = raw_.get_deleter().kept;
        kept.resize(std::max(kept.size(), slot + 1));
        kept[slot] = std::move(callbacks);
    }

    // The callbacks live here so that they outlast the handle, which may call one as it goes.
    struct Destroy {
        std::vector<std::unique_ptr<Callbacks>> kept;
        void operator()(C *handle) const { destroy(handle); }
    };
    std::unique_ptr<C, Destroy> raw_;
};

inline int32_t relay_progress_function(void *context, double fraction) {
    const auto &held = static_cast<Callbacks *>(context)->progress_function;
    return catching([&] { return held.get()(fraction); });
}

inline int32_t relay_curve_function(void *context, int32_t n, const double *parameters_c,
    double *xy_c) {
    View<const double> parameters(parameters_c, parameters_c ? room(n) : 0);
    View<double, 2> xy(xy_c, xy_c ? room(n) : 0);
    const auto &held = static_cast<Callbacks *>(context)->curve_function;
    return catching([&] { return held.get()(parameters, xy); });
}

inline int32_t relay_size_function(void *context, int32_t n, const double *xy_c, double *sizes_c) {
    View<const double, 2> xy(xy_c, xy_c ? room(n) : 0);
    View<double> sizes(sizes_c, sizes_c ? room(n) : 0);
    const auto &held = static_cast<Callbacks *>(context)->size_function;
    return catching([&] { return held.get()(xy, sizes); });
}

inline int32_t relay_measure_function(void *context, int32_t n, const double *values_c,
    double *measures_c) {
    View<const double> values(values_c, values_c ? room(n) : 0);
    View<double> measures(measures_c, measures_c ? room(n) : 0);
    const auto &held = static_cast<Callbacks *>(context)->measure_function;
    return catching([&] { return held.get()(values, measures); });
}

inline int32_t relay_minimum_function(void *context, int32_t n, int64_t *values_c) {
    View<int64_t> values(values_c, values_c ? room(n) : 0);
    const auto &held = static_cast<Callbacks *>(context)->minimum_function;
    return catching([&] { return held.get()(values); });
}

inline int32_t relay_all_to_all_function(void *context, int32_t n_ranks, const int32_t *sent_c,
    int32_t *received_c) {
    View<const int32_t> sent(sent_c, sent_c ? room(n_ranks) : 0);
    View<int32_t> received(received_c, received_c ? room(n_ranks) : 0);
    const auto &held = static_cast<Callbacks *>(context)->all_to_all_function;
    return catching([&] { return held.get()(sent, received); });
}

inline int32_t relay_exchange_function(void *context, int32_t n_targets, const int32_t *targets_c,
    const int32_t *sent_sizes_c, int64_t sent_size, const void *sent_c, int32_t n_sources,
    const int32_t *sources_c, const int32_t *received_sizes_c, int64_t received_size,
    void *received_c) {
    View<const int32_t> targets(targets_c, targets_c ? room(n_targets) : 0);
    View<const int32_t> sent_sizes(sent_sizes_c, sent_sizes_c ? room(n_targets) : 0);
    View<const unsigned char> sent(static_cast<const unsigned char *>(sent_c),
        sent_c ? room(sent_size) : 0);
    View<const int32_t> sources(sources_c, sources_c ? room(n_sources) : 0);
    View<const int32_t> received_sizes(received_sizes_c, received_sizes_c ? room(n_sources) : 0);
    View<unsigned char> received(static_cast<unsigned char *>(received_c),
        received_c ? room(received_size) : 0);
    const auto &held = static_cast<Callbacks *>(context)->exchange_function;
    return catching([&] { return held.get()(targets, sent_sizes, sent, sources, received_sizes,
        received); });
}

inline int32_t relay_release_function(void *context) {
    const auto &held = static_cast<Callbacks *>(context)->release_function;
    return catching([&] { return held.get()(); });
}

} // namespace detail

/// A structured grid of `ni` by `nj` points, for deformation.
class Block : public detail::Handle<inlay_block, inlay_block_destroy> {
public:
    /// No object yet.
    Block() = default;
    /// Takes over a handle of C.
    explicit Block(inlay_block *handle) : Handle(handle) {}

    /// Creates a block from a grid of points, of either hand, which is copied. Its points are
    /// numbered from `index_base`, with i running fastest.
    /// - `xy[nj][ni][2]`: the coordinates.
    explicit Block(int32_t ni, View<const double> xy, Optional<Options> options = {},
        int32_t index_base = 0);

    /// Gives the numbers of points along i and j.
    BlockCounts get_counts() const;

    /// Gives the coordinates of all points. `ni` and `nj` must be the block's.
    /// - `xy[nj][ni][2]`: receives them.
    std::vector<double> get_points() const;

    /// As `inlay_mesh_deform_to_targets`. No quadrilateral folds, and convex ones stay convex.
    /// - `points[n]`: the numbers of those that have targets.
    /// - `xy[n][2]`: the targets.
    void deform_to_targets(View<const int32_t> points, View<const double, 2> xy,
        Optional<Options> options = {});

    /// As `inlay_mesh_deform_to_sizes`.
    void deform_to_sizes(const SizeFunction &size_function, Optional<Options> options = {});

    /// As `inlay_mesh_deform_to_vertex_sizes`.
    /// - `sizes[nj][ni]`: a positive number for each point.
    void deform_to_point_sizes(int32_t ni, View<const double> sizes,
        Optional<Options> options = {});

    /// As `inlay_mesh_deform`.
    /// - `points[n]`: the numbers of those that have targets.
    /// - `xy[n][2]`: the targets.
    /// - `sizes[n_sizes]`: a positive number for each point.
    /// - `size_function`: the size function.
    void deform(View<const int32_t> points, View<const double, 2> xy, View<const double> sizes = {},
        const SizeFunction &size_function = {}, Optional<Options> options = {});

    /// Gives a figure of the last deformation that succeeded. docs/report.md lists the keys.
    double get_report_real(const std::string &key) const;

    /// Gives a count, or a yes or no as 1 or 0, of the last deformation that succeeded. A figure
    /// that is not whole is refused.
    int32_t get_report_integer(const std::string &key) const;

    /// Gives the places that go with a figure of the report, such as that of the worst cell.
    /// - `xy[][2]`: receives them.
    std::vector<std::array<double, 2>> get_report_places(const std::string &key) const;
};

/// Everything that happened to a mesh between two calls of `inlay_mesh_take_change`. It owns its
/// data, and stays usable after the mesh is gone.
class Change : public detail::Handle<inlay_change, inlay_change_destroy> {
public:
    /// No object yet.
    Change() = default;
    /// Takes over a handle of C.
    explicit Change(inlay_change *handle) : Handle(handle) {}

    /// Gives the numbers of vertices and triangles before and after the change.
    ChangeCounts get_counts() const;

    /// Tells whether a count, or the vertex numbers of any triangle, changed. If not, vertices have
    /// at most moved: a solver can keep its matrix pattern, and use a grid velocity.
    bool get_reconnected() const;

    /// Gives the vertex slots that differ, rising, with their new content.
    /// - `indices[]`: the slots.
    /// - `xy[][2]`: their coordinates.
    ChangeVertices get_vertices() const;

    /// Gives the triangle slots that differ, rising, with their new content. A triangle differs if
    /// its vertex numbers, its shape or its region do.
    /// - `indices[]`: the slots.
    /// - `triangles[][3]`: their vertices.
    ChangeTriangles get_triangles() const;

    /// Gives the same slots as `inlay_change_get_triangles`, with their new regions.
    /// - `indices[]`: the slots.
    /// - `regions[]`: their regions.
    ChangeRegions get_regions() const;

    /// Gives the triangles whose vertex numbers or neighbours differ, rising, with their
    /// neighbours. Some of them are not listed by `inlay_change_get_triangles`.
    /// - `indices[]`: the triangles.
    /// - `neighbours[][3]`: the triangle across the side from each vertex to the next, or the index
    /// base minus 1 on the boundary.
    ChangeNeighbours get_neighbours() const;

    /// Gives the vertices that are gone or renumbered, rising, and then those that are new. Every
    /// other vertex has kept its index.
    /// - `old_indices[]`: the index before, or the index base minus 1 for a new vertex.
    /// - `new_indices[]`: the index after, or the index base minus 1 for one that is gone.
    ChangeVertexMap get_vertex_map() const;

    /// Gives the triangles that are gone or renumbered, rising, and then those that are new. A
    /// triangle stays the same one while it joins the same vertices, even if they move.
    /// - `old_indices[]`: the index before, or the index base minus 1 for a new triangle.
    /// - `new_indices[]`: the index after, or the index base minus 1 for one that is gone.
    ChangeTriangleMap get_triangle_map() const;

    /// Gives the rows that `inlay_mesh_get_edge_tags` gave before the change, and gives no longer.
    /// - `edges[][2]`: the ends of each edge, in the old numbering.
    /// - `tags[]`: its tag.
    ChangeRemovedEdgeTags get_removed_edge_tags() const;

    /// Gives the rows that `inlay_mesh_get_edge_tags` gives after the change, and did not before.
    /// - `edges[][2]`: the ends of each edge.
    /// - `tags[]`: its tag.
    ChangeAddedEdgeTags get_added_edge_tags() const;

    /// Turns a vertex field on the old mesh into one on the new, in place. By default it is
    /// interpolated, which is exact for linear fields and makes no new extrema.
    /// - `values[][n_components]`: has room for both the old and the new count.
    void transfer_vertex_field(View<double> values, int32_t n_components = 1,
        Optional<Options> options = {}) const;

    /// Turns cell averages on the old mesh into those on the new, in place. By default mass and
    /// bounds are kept. Triangles that the change does not list are not written.
    /// - `values[][n_components]`: has room for both the old and the new count.
    void transfer_cell_field(View<double> values, int32_t n_components = 1,
        Optional<Options> options = {}) const;

    /// Carries whole numbers at the vertices across the change, in place. Each vertex gets the
    /// label that would have the largest weight in `inlay_change_transfer_vertex_field`.
    /// - `labels[][n_components]`: has room for both the old and the new count.
    void transfer_vertex_labels(View<int32_t> labels, int32_t n_components = 1,
        Optional<Options> options = {}) const;

    /// Carries whole numbers in the triangles across the change, in place. Each triangle gets the
    /// label that covers most of it; of equals, the lowest.
    /// - `labels[][n_components]`: has room for both the old and the new count.
    void transfer_cell_labels(View<int32_t> labels, int32_t n_components = 1,
        Optional<Options> options = {}) const;

    /// Gives just the slots that `inlay_change_transfer_vertex_field` would write, with their
    /// values.
    /// - `values[n_old][n_components]`: those of the old mesh; `n_old` is at least its count.
    /// - `indices[]`: the slots, rising.
    /// - `new_values[][n_components]`: their values, packed whatever the strides.
    ChangeEvaluateVertexFieldResult evaluate_vertex_field(View<const double> values,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// Gives just the slots that `inlay_change_transfer_cell_field` would write, with their values.
    /// - `values[n_old][n_components]`: those of the old mesh; `n_old` is at least its count.
    /// - `indices[]`: the slots, rising.
    /// - `new_values[][n_components]`: their values, packed whatever the strides.
    ChangeEvaluateCellFieldResult evaluate_cell_field(View<const double> values,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// Gives just the slots that `inlay_change_transfer_vertex_labels` would write, with their
    /// values.
    /// - `labels[n_old][n_components]`: those of the old mesh; `n_old` is at least its count.
    /// - `indices[]`: the slots, rising.
    /// - `new_labels[][n_components]`: their labels, packed whatever the strides.
    ChangeEvaluateVertexLabelsResult evaluate_vertex_labels(View<const int32_t> labels,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// Gives just the slots that `inlay_change_transfer_cell_labels` would write, with their
    /// values.
    /// - `labels[n_old][n_components]`: those of the old mesh; `n_old` is at least its count.
    /// - `indices[]`: the slots, rising.
    /// - `new_labels[][n_components]`: their labels, packed whatever the strides.
    ChangeEvaluateCellLabelsResult evaluate_cell_labels(View<const int32_t> labels,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// Gives the mass that `inlay_change_transfer_vertex_field` would add to each component: the
    /// integral over the new dual cells less that over the old. Call it before the transfer.
    /// - `values[n_old][n_components]`: those of the old mesh; `n_old` is at least its count.
    /// - `defects[]`: the mass gained; about an axis, that in one radian.
    std::vector<double> get_vertex_mass_defect(View<const double> values, int32_t n_components = 1,
        Optional<Options> options = {}) const;

    /// Gives the mass that `inlay_change_transfer_cell_field` would add to each component: the
    /// integral over the new triangles less that over the old. Call it before the transfer.
    /// - `values[n_old][n_components]`: those of the old mesh; `n_old` is at least its count.
    /// - `defects[]`: the mass gained; about an axis, that in one radian.
    std::vector<double> get_cell_mass_defect(View<const double> values, int32_t n_components = 1,
        Optional<Options> options = {}) const;

    /// Gives the overlaps of old triangles with the listed new ones, by rising new triangle, for a
    /// solver with a scheme of its own. The options `same_side` and `symmetry_axis` apply.
    /// - `old_triangles[]`: the old triangle of each overlap.
    /// - `new_triangles[]`: its new triangle.
    /// - `areas[]`: its area or, about an axis, its volume in one radian.
    /// - `centroids[][2]`: its centroid, under the same weight.
    ChangeOverlaps get_overlaps(Optional<Options> options = {}) const;
};

/// The ranks that share a mesh, and the callbacks by which they reach each other. For MPI,
/// `inlay_mpi_create` of inlay_mpi.h makes one. A call that takes a communicator is collective: all
/// ranks make it, and it succeeds on all or on none.
class Communicator : public detail::Handle<inlay_communicator, inlay_communicator_destroy> {
public:
    /// No object yet.
    Communicator() = default;
    /// Takes over a handle of C.
    explicit Communicator(inlay_communicator *handle) : Handle(handle) {}

    /// Creates a communicator for message passing other than MPI's. Ranks count from 0. Unless
    /// there is only one, set its minimum, its all-to-all and its exchange next.
    explicit Communicator(int32_t rank, int32_t n_ranks);

    /// Sets the communicator's minimum.
    /// - `minimum`: the callback.
    void set_minimum(const MinimumFunction &minimum);

    /// Sets the communicator's all-to-all.
    /// - `all_to_all`: the callback.
    void set_all_to_all(const AllToAllFunction &all_to_all);

    /// Sets the communicator's exchange.
    /// - `exchange`: the callback.
    void set_exchange(const ExchangeFunction &exchange);

    /// Sets a callback that runs when the communicator is destroyed.
    /// - `release`: the callback.
    void set_release(const ReleaseFunction &release = {});

    /// Stands in for any collective call, on a rank that cannot make it. That call then fails on
    /// all ranks with `error`, an `INLAY_ERROR_` status, and with this message.
    void refuse(int32_t error, const std::string &message) const;
};

/// Hardpoints, where a vertex must lie, and locked intervals between them, where none may.
class Constraints : public detail::Handle<inlay_constraints, inlay_constraints_destroy> {
public:
    /// No object yet.
    Constraints() = default;
    /// Takes over a handle of C.
    explicit Constraints(inlay_constraints *handle) : Handle(handle) {}

    /// Creates constraints on a range of values.
    /// - `hardpoints[n_hardpoints]`: rising values, with both ends of the range.
    /// - `is_locked[n_hardpoints - 1]`: not 0 where the interval is to be a single edge.
    explicit Constraints(View<const double> hardpoints, View<const int32_t> is_locked = {});

    /// Creates constraints in the arc length of a curve. Its corners and ends are hardpoints, and
    /// so is the start of a closed curve. The curve may be destroyed afterwards.
    static Constraints create_on_curve(const Curve &curve);

    /// Adds hardpoints. One within "hardpoint_tolerance" of an earlier one is that one.
    /// - `values[n]`: the hardpoints, in any order.
    void add_hardpoints(View<const double> values, Optional<Options> options = {});

    /// Adds a hardpoint at the closest point of the curve to each of some points.
    /// - `xy[n][2]`: the points, in any order.
    void add_points(View<const double, 2> xy, Optional<Options> options = {});

    /// Prescribes the mesh on a piece: its vertices become hardpoints, and the intervals between
    /// them are locked. Pieces may meet, and may overlap where they agree.
    /// - `values[n]`: the vertices of the piece, rising.
    void fix_values(View<const double> values, Optional<Options> options = {});

    /// Prescribes the mesh on a piece of the curve, at its closest points to some points.
    /// - `xy[n][2]`: the vertices of the piece, in either direction along the curve.
    void fix_points(View<const double, 2> xy, Optional<Options> options = {});

    /// Gives the hardpoints and the locks.
    /// - `hardpoints[]`: receives the hardpoints, rising.
    /// - `is_locked[]`: receives 1 where the interval after a hardpoint is locked, and else 0.
    ConstraintsHardpoints get_hardpoints() const;

    /// Moves one vertex to each hardpoint and leaves the others, with the least sum of squared
    /// moves.
    /// - `proposed[n]`: vertices that rise from the first hardpoint to the last.
    /// - `result[n]`: receives the vertices.
    std::vector<double> solve_snap(View<const double> proposed,
        Optional<Options> options = {}) const;

    /// Gives each interval between hardpoints its fairest share of the edges, stretched to fit.
    /// - `proposed[n]`: vertices that rise from the first hardpoint to the last.
    /// - `result[n]`: receives the vertices.
    std::vector<double> solve_smooth(View<const double> proposed,
        Optional<Options> options = {}) const;

    /// Solves as `inlay_constraints_solve_snap` or `inlay_constraints_solve_smooth` does, by `fit`,
    /// and keeps the whole solution: its values, points, mapping and cost.
    /// - `proposed[n]`: vertices that rise from the first hardpoint to the last. On a closed curve
    /// the last is the first again.
    Distribution solve(int32_t fit, View<const double> proposed,
        Optional<Options> options = {}) const;

    /// Like `inlay_constraints_solve`, with distances taken in the parametrisation that a function
    /// gives. The function is not called after this call returns.
    /// - `proposed[n]`: vertices that rise from the first hardpoint to the last.
    Distribution solve_measured(int32_t fit, View<const double> proposed,
        const MeasureFunction &measure_function, Optional<Options> options = {}) const;
};

/// A plane curve, in one piece or several. It never changes once it is made.
class Curve : public detail::Handle<inlay_curve, inlay_curve_destroy> {
public:
    /// No object yet.
    Curve() = default;
    /// Takes over a handle of C.
    explicit Curve(inlay_curve *handle) : Handle(handle) {}

    /// Creates a curve of straight lines. Corners, and the ends of an open curve, become mesh
    /// vertices; the other points only shape the curve. Repeated points count once.
    /// - `xy[n][2]`: the points, in order. A closed curve need not repeat its first.
    /// - `is_corner[n]`: not 0 at a corner. With NULL, every point is one.
    static Curve create_polyline(View<const double, 2> xy, bool closed = false,
        View<const int32_t> is_corner = {});

    /// Creates the interpolating cubic spline in chord length: C2 between corners, and periodic if
    /// it is closed and has none. Repeated points count once.
    /// - `xy[n][2]`: the points, in order. A closed curve need not repeat its first.
    /// - `is_corner[n]`: not 0 at a corner. With NULL, no point is one.
    static Curve create_spline(View<const double, 2> xy, bool closed = false,
        View<const int32_t> is_corner = {});

    /// Creates a circular arc from the angle `start`, in radians, counterclockwise if `sweep` is
    /// positive. A sweep of 2 pi gives a closed circle.
    static Curve create_arc(double centre_x, double centre_y, double radius, double start,
        double sweep);

    /// Creates a curve by sampling a smooth function from the parameter `first` to `last`. It stays
    /// within the distance `tolerance` of the function; 0 stands for 1e-8 of the curve's size. The
    /// function is not called after this call returns. For corners, chain several curves.
    static Curve create_parametric(const CurveFunction &curve_function, double first, double last,
        double tolerance, bool closed = false);

    /// Creates one curve from open ones that meet end to end. A joint is a corner unless the
    /// tangents agree there. The pieces may be destroyed afterwards.
    /// - `pieces[n]`: the curves, in order.
    static Curve create_chain(const List<Curve> &pieces, bool closed = false);

    /// Creates one curve from separate ones, to be placed under one tag. Arc length runs on through
    /// the pieces, which may be destroyed afterwards.
    /// - `pieces[n]`: the curves, open or closed.
    static Curve create_group(const List<Curve> &pieces);

    /// Creates the same curve run backwards.
    Curve create_reversed() const;

    /// Creates the stretch of a curve from the arc length `first` to `last`. On a closed curve it
    /// may pass the start, and one whole turn gives the closed curve with a new start.
    Curve create_part(double first, double last) const;

    /// Creates the same shape with other given points, which the option "keep_points" makes the
    /// mesh's vertices. Corners, and the ends of an open curve, are added to them.
    /// - `arc_lengths[n]`: where the points lie, rising.
    Curve create_with_given_points(View<const double> arc_lengths) const;

    /// Creates a curve from one of the separate pieces of another.
    Curve create_piece(int32_t piece, int32_t index_base = 0) const;

    /// Gives the whole arc length.
    double get_length() const;

    /// Gives the number of separate pieces, and how many of them are closed. A chain is one piece.
    CurveCounts get_counts() const;

    /// Gives the corners. The ends of an open piece are not among them.
    /// - `arc_lengths[]`: receives their arc lengths, rising.
    std::vector<double> get_corners() const;

    /// Gives the points that the option "keep_points" makes vertices.
    /// - `arc_lengths[]`: receives their arc lengths, rising.
    std::vector<double> get_given_points() const;

    /// Gives points by arc length. That wraps on a single closed piece, and must otherwise lie
    /// between 0 and the length.
    /// - `arc_lengths[n]`: where to evaluate.
    /// - `xy[n][2]`: receives the points.
    std::vector<std::array<double, 2>> get_points(View<const double> arc_lengths) const;

    /// Gives unit tangents by arc length; at a corner, the one that leaves it.
    /// - `arc_lengths[n]`: where to evaluate.
    /// - `tangents[n][2]`: receives the tangents.
    std::vector<std::array<double, 2>> get_tangents(View<const double> arc_lengths) const;

    /// Gives curvatures by arc length, positive where the curve turns left.
    /// - `arc_lengths[n]`: where to evaluate.
    /// - `curvatures[n]`: receives the curvatures.
    std::vector<double> get_curvatures(View<const double> arc_lengths) const;

    /// Gives the caller's own parameter by arc length. It counts the points of a polyline or spline
    /// from 0, and is the angle on an arc. Each piece of a chain or group keeps its own.
    /// - `arc_lengths[n]`: where to evaluate.
    /// - `parameters[n]`: receives the parameters.
    std::vector<double> get_parameters(View<const double> arc_lengths) const;

    /// Gives arc lengths by the caller's own parameter, which must take no value twice.
    /// - `parameters[n]`: values as `inlay_curve_get_parameters` gives them.
    /// - `arc_lengths[n]`: receives the arc lengths.
    std::vector<double> get_arc_lengths(View<const double> parameters) const;

    /// Finds the closest point of the curve to each of some points.
    /// - `xy[n][2]`: the points.
    /// - `arc_lengths[n]`: receives the arc length of each closest point.
    std::vector<double> find_closest(View<const double, 2> xy) const;

    /// Creates a copy of a distribution's curve, whose given points are its vertices. Inserted with
    /// the option "keep_points", it has them as its mesh vertices.
    static Curve create_from_distribution(const Distribution &distribution);

    /// Reads a curve from columns of x and y, a Selig or Lednicer airfoil, or GeoJSON. Closure and
    /// corners are detected, unless the options `closed`, `corner_angle` and `curve_shape` set
    /// them.
    static Curve read(const std::string &path, Optional<Options> options = {});

    /// Creates the contours at `level` of a vertex field, as one curve of as many pieces as there
    /// are, perhaps none. The lower values lie on its left.
    /// - `values[n_vertices]`: the field.
    static Curve create_from_level_set(const Mesh &mesh, View<const double> values, double level,
        Optional<Options> options = {});
};

/// Vertices that meet some constraints.
class Distribution : public detail::Handle<inlay_distribution, inlay_distribution_destroy> {
public:
    /// No object yet.
    Distribution() = default;
    /// Takes over a handle of C.
    explicit Distribution(inlay_distribution *handle) : Handle(handle) {}

    /// Gives the numbers of vertices and hardpoints.
    DistributionCounts get_counts() const;

    /// Gives the vertices as values; on a curve, as arc lengths.
    /// - `values[]`: receives them, rising.
    std::vector<double> get_values() const;

    /// Gives the vertices as points, if the constraints were on a curve. A hardpoint that was given
    /// as a point on the curve comes back bit for bit, unless it merged with an earlier one.
    /// - `xy[][2]`: receives the points.
    std::vector<std::array<double, 2>> get_points() const;

    /// Gives the vertex of each hardpoint.
    /// - `vertices[]`: receives their indices, from `index_base`.
    std::vector<int32_t> get_mapping(int32_t index_base = 0) const;

    /// Gives what was made least: the sum of squared moves in snapping, and otherwise the sum over
    /// the intervals of (share - edges)^2 / edges. It is 0 if the proposal met the constraints.
    double get_cost() const;
};

/// The content of a mesh file: its mesh, its fields, and notes on what was left out.
class File : public detail::Handle<inlay_file, inlay_file_destroy> {
public:
    /// Takes over a handle of C.
    explicit File(inlay_file *handle) : Handle(handle) {}

    /// Creates an empty file, to hold fields for `inlay_file_write`.
    explicit File();

    /// Reads all of a mesh file into memory, fields included.
    static File read(const std::string &path, Optional<Options> options = {});

    /// Says what reading left out or had to guess.
    /// - `notes[]`: receives a line for each note.
    std::string get_notes() const;

    /// Gives the number of fields at `location`, which is `INLAY_FIELD_VERTEX` or
    /// `INLAY_FIELD_CELL`.
    int32_t get_field_count(int32_t location) const;

    /// Gives the name of one of the fields at `location`, which count from `index_base`.
    /// - `name[]`: receives the name.
    std::string get_field_name(int32_t location, int32_t field, int32_t index_base = 0) const;

    /// Gives the rows of a field, and the values in each.
    FileFieldShape get_field_shape(int32_t location, const std::string &name) const;

    /// Gives the values of a field. NaN stands where the file gave none.
    /// - `values[][n_components]`: receives the rows.
    std::vector<double> get_field(int32_t location, const std::string &name) const;

    /// Adds a field, or replaces the one of that name and location. With no rows, it removes it.
    /// - `values[n_rows][n_components]`: a row for each vertex or triangle of the mesh to be
    /// written.
    void set_field(int32_t location, const std::string &name, View<const double> values,
        int32_t n_components = 1);

    /// Writes `mesh` as `inlay_mesh_write` does, with the file's fields. A file that was read also
    /// gives its version, its encoding and its constant z.
    void write(const Mesh &mesh, const std::string &path, Optional<Options> options = {}) const;
};

/// The caller's background mesh, and the curves placed on it.
class Mesh : public detail::Handle<inlay_mesh, inlay_mesh_destroy> {
public:
    /// No object yet.
    Mesh() = default;
    /// Takes over a handle of C.
    explicit Mesh(inlay_mesh *handle) : Handle(handle) {}

    /// Sets the region of every triangle. Borders between regions keep their shape from then on. A
    /// triangle that a placed curve has made or encloses must be given the region that it has.
    /// - `regions[n_triangles]`: any numbers.
    void set_regions(View<const int32_t> regions);

    /// Adds tags to edges, which keep the ones that they have. Tagged edges keep their shape, and
    /// their tags through every split. An edge that a placed curve has made is refused.
    /// - `edges[n][2]`: the two vertices of each edge.
    /// - `tags[n]`: its tag.
    void add_edge_tags(View<const int32_t, 2> edges, View<const int32_t> tags);

    /// Takes a tag off all its edges.
    void remove_edge_tag(int32_t tag);

    /// Names a region, for files. An empty name clears it.
    void set_region_name(int32_t region, const std::string &name);

    /// Gives the name of a region, which is empty if it has none.
    /// - `name[]`: receives it.
    std::string get_region_name(int32_t region) const;

    /// Names a tag, for files. An empty name clears it.
    void set_tag_name(int32_t tag, const std::string &name);

    /// Gives the name of a tag, which is empty if it has none.
    /// - `name[]`: receives it.
    std::string get_tag_name(int32_t tag) const;

    /// Keeps curves from moving or removing these vertices. Like every lock, it is refused for what
    /// a placed curve has made or moved.
    /// - `vertices[n]`: those to lock.
    void lock_vertices(View<const int32_t> vertices);

    /// Keeps curves from moving, splitting or removing these edges.
    /// - `edges[n][2]`: the two vertices of each edge.
    void lock_edges(View<const int32_t, 2> edges);

    /// Keeps curves from changing these triangles.
    /// - `triangles[n]`: those to lock.
    void lock_triangles(View<const int32_t> triangles);

    /// Locks the edges that now have this tag.
    void lock_tag(int32_t tag);

    /// Locks the triangles that are now in this region.
    void lock_region(int32_t region);

    /// Locks every edge of the boundary.
    void lock_boundary();

    /// Lifts every lock.
    void unlock_all();

    /// Measures all triangles. The keys are `min_angle` and `max_angle` in degrees, `min_altitude`,
    /// `min_edge`, `max_edge`, `min_area`, `max_area`, `min_quality`, `mean_quality` and `area`.
    /// `triangle` is where a least or greatest value is reached, and otherwise none.
    MeshQuality get_quality(const std::string &key) const;

    /// Finds the triangle that holds each point; on an edge or a vertex, the lowest of those there.
    /// - `xy[n][2]`: the points.
    /// - `triangles[n]`: receives the triangles, and none for a point outside the mesh.
    /// - `weights[n][3]`: receives the weights of the triangle's vertices, or zeros.
    MeshLocatePointsResult locate_points(View<const double, 2> xy) const;

    /// Gives the triangles across the sides of every triangle, and none on the boundary. Side k
    /// runs from its k-th vertex to the next.
    /// - `neighbours[][3]`: receives them.
    std::vector<std::array<int32_t, 3>> get_neighbours() const;

    /// Gives the triangles left and right of any edges, and none beyond the boundary.
    /// - `edges[n][2]`: the start and end of each edge.
    /// - `triangles[n][2]`: receives the left one, and the right.
    std::vector<std::array<int32_t, 2>> get_edge_sides(View<const int32_t, 2> edges) const;

    /// Creates a mesh of the triangles of one region, with their tags, locks and names. Placed
    /// curves are tagged edges in it. `inlay_mesh_get_region_vertices` and
    /// `inlay_mesh_get_region_triangles` give its maps to the parent.
    Mesh extract_region(int32_t region) const;

    /// Gives the vertices of a region, in rising order, which is the order of the extracted mesh.
    /// - `vertices[]`: receives them.
    std::vector<int32_t> get_region_vertices(int32_t region) const;

    /// Gives the triangles of a region, in rising order, which is the order of the extracted mesh.
    /// - `triangles[]`: receives them.
    std::vector<int32_t> get_region_triangles(int32_t region) const;

    /// Creates a copy of a placed curve, such as one that was adopted or came from a checkpoint.
    Curve extract_curve(int32_t tag) const;

    /// Gives the triangles beside each edge of `inlay_mesh_get_curve_edges`, and none beyond the
    /// boundary.
    /// - `triangles[][2]`: receives the left one, and the right.
    std::vector<std::array<int32_t, 2>> get_curve_sides(int32_t tag) const;

    /// Gives points of the true curve along each edge of `inlay_mesh_get_curve_edges`: the nodes of
    /// curved elements. `count` is the number of edges.
    /// - `fractions[n_fractions]`: of an edge's arc length, such as 1/2, or 1/3 and 2/3.
    /// - `xy[][n_fractions][2]`: receives the points.
    std::vector<double> get_curve_edge_points(int32_t tag, View<const double> fractions) const;

    /// Creates a mesh from arrays, which are checked and copied. Triangles may turn either way.
    /// Unused vertices, coincident ones, pinch points and separate pieces are all kept.
    /// - `xy[n_vertices][2]`: the coordinates.
    /// - `triangles[n_triangles][3]`: the vertices of each triangle, counted from `index_base`.
    explicit Mesh(View<const double, 2> xy, View<const int32_t, 3> triangles,
        int32_t index_base = 0);

    /// Creates a mesh of a rectangle, with edges as near to `size` as fills it exactly. `pattern`
    /// is one of `INLAY_PATTERN_*`. The bottom, right, top and left sides get the tags 1 to 4.
    static Mesh create_rectangle(double x_min, double y_min, double x_max, double y_max,
        double size, int32_t pattern, int32_t index_base = 0);

    /// Gives the numbers of vertices and triangles.
    MeshCounts get_counts() const;

    /// Gives the number that the mesh's indices count from: 0 or 1.
    int32_t get_index_base() const;

    /// Gives the coordinates of all vertices.
    /// - `xy[][2]`: receives them.
    std::vector<std::array<double, 2>> get_vertices() const;

    /// Gives the vertices of all triangles.
    /// - `triangles[][3]`: receives them.
    std::vector<std::array<int32_t, 3>> get_triangles() const;

    /// Gives the region of every triangle: 0 unless one was set.
    /// - `regions[]`: receives them.
    std::vector<int32_t> get_regions() const;

    /// Gives the tagged edges, sorted by tag. An edge has a row for each of its tags, a placed
    /// curve's included, and runs the way that it was given.
    /// - `edges[][2]`: receives the two vertices of each row.
    /// - `tags[]`: receives its tag.
    MeshEdgeTags get_edge_tags() const;

    /// Gives a figure of the last operation that succeeded. docs/report.md lists the keys.
    double get_report_real(const std::string &key) const;

    /// Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded. A figure that
    /// is not whole is refused.
    int32_t get_report_integer(const std::string &key) const;

    /// Gives the places that go with a figure of the report, such as where a target was missed.
    /// - `xy[][2]`: receives them.
    std::vector<std::array<double, 2>> get_report_places(const std::string &key) const;

    /// Makes the mesh follow a curve by remeshing the cells near it. The curve's edges get `tag`,
    /// which must not be in use. What lies outside the mesh is clipped.
    void insert_curve(const Curve &curve, int32_t tag, Optional<Options> options = {});

    /// Inserts several curves, all or none. They are spaced and improved as a whole, and their
    /// order does not matter.
    /// - `curves[n]`: the curves.
    /// - `tags[n]`: a different tag for each.
    void insert_curves(const List<Curve> &curves, View<const int32_t> tags,
        Optional<Options> options = {});

    /// Gives a placed curve a new shape, by the method that placed it. Null options mean the
    /// curve's own. A small step moves vertices, and keeps most of the connectivity. A move that is
    /// refused leaves the old curve in place.
    void move_curve(const Curve &curve, int32_t tag, Optional<Options> options = {});

    /// Moves several placed curves, all or none. With null options each keeps its own, and the
    /// cells are improved to those of the lowest tag.
    /// - `curves[n]`: the new shapes.
    /// - `tags[n]`: the tag of each.
    void move_curves(const List<Curve> &curves, View<const int32_t> tags,
        Optional<Options> options = {});

    /// Takes a placed curve off the mesh. Removing the last one gives the background back, bit for
    /// bit.
    void remove_curve(int32_t tag);

    /// Gives the tags of the placed curves.
    /// - `tags[]`: receives them, rising.
    std::vector<int32_t> get_curve_tags() const;

    /// Gives the edges of a placed curve, directed and ordered along it. A clipped curve has
    /// several chains: one ends where an edge's second vertex is not the next edge's first.
    /// - `edges[][2]`: receives the vertices of each.
    std::vector<std::array<int32_t, 2>> get_curve_edges(int32_t tag) const;

    /// Gives the vertices of a placed curve, in order. One that the curve passes twice is listed
    /// twice, but a closed chain does not repeat its first.
    /// - `vertices[]`: receives the vertices.
    /// - `arc_lengths[]`: receives the arc length of each on the curve.
    /// - `parameters[]`: receives the curve's own parameter at each.
    MeshCurveVertices get_curve_vertices(int32_t tag) const;

    /// Gives all that has happened to the mesh since the last change was taken, or since creation.
    Change take_change();

    /// Makes the mesh follow a curve by moving the vertices near it; the connectivity stays. The
    /// curve's edges get `tag`, which must not be in use. What lies outside the mesh is clipped. A
    /// mesh too coarse for the curve gets `INLAY_ERROR_INFEASIBLE`, with the place and the size
    /// needed.
    void conform_curve(const Curve &curve, int32_t tag, Optional<Options> options = {});

    /// Conforms to several curves, all or none. Their order does not matter.
    /// - `curves[n]`: the curves.
    /// - `tags[n]`: a different tag for each.
    void conform_curves(const List<Curve> &curves, View<const int32_t> tags,
        Optional<Options> options = {});

    /// Tests the background against conditions 2 to 7 of Kim and Lew for a curve, and changes
    /// nothing. There is a row for each condition that a cell breaks. Conforming often succeeds
    /// even then.
    /// - `triangles[]`: receives the triangles of the background, rising.
    /// - `conditions[]`: receives the number of the condition that each breaks.
    /// - `sizes[]`: receives the longest edge with which each would pass, or 0 if it needs an acute
    /// angle instead.
    MeshCheckConformingResult check_conforming(const Curve &curve,
        Optional<Options> options = {}) const;

    /// Creates a graded mesh of a rectangle that can conform to each of some curves in turn. No
    /// edge is longer than `largest`. Curves that are to be placed at the same time go in as one
    /// group. The bottom, right, top and left sides get the tags 1 to 4.
    /// - `curves[n]`: the family of curves.
    static Mesh create_for_curves(double x_min, double y_min, double x_max, double y_max,
        double largest, const List<Curve> &curves, Optional<Options> options = {},
        int32_t index_base = 0);

    /// Commits, and deforms the mesh so that the listed vertices, on the boundary or inside, reach
    /// their targets exactly. No triangle folds. Other boundary vertices stay, unless the option
    /// `boundary_motion` lets them slide.
    /// - `vertices[n]`: those that have targets.
    /// - `xy[n][2]`: the targets.
    void deform_to_targets(View<const int32_t> vertices, View<const double, 2> xy,
        Optional<Options> options = {});

    /// Commits, and deforms the mesh so that each triangle's area, relative to its area before any
    /// sizing, is in proportion to the function at its new place. So repeated calls do not
    /// compound. Boundary vertices slide where the boundary is straight.
    void deform_to_sizes(const SizeFunction &size_function, Optional<Options> options = {});

    /// As `inlay_mesh_deform_to_sizes`, with the function that is linear between the vertices as
    /// they now lie.
    /// - `sizes[n_vertices]`: a positive number for each vertex.
    void deform_to_vertex_sizes(View<const double> sizes, Optional<Options> options = {});

    /// Deforms to targets and to sizes in one call, for adaptation on a moving domain. The sizes
    /// are values or a function, and both may be absent.
    /// - `vertices[n]`: those that have targets.
    /// - `xy[n][2]`: the targets.
    /// - `sizes[n_sizes]`: a positive number for each vertex.
    /// - `size_function`: the size function.
    void deform(View<const int32_t> vertices, View<const double, 2> xy,
        View<const double> sizes = {}, const SizeFunction &size_function = {},
        Optional<Options> options = {});

    /// Meshes the inside of closed contours, in any order and direction; nesting decides what is a
    /// hole. Their nodes are the first vertices, and their edges exactly the boundary, with the tag
    /// 1 for the first contour and so on. A last point that repeats the first is left out.
    /// - `counts[n_contours]`: the number of points of each contour.
    /// - `xy[sum(counts)][2]`: the points, one contour after another.
    static Mesh create_from_contours(View<const int32_t> counts, View<const double, 2> xy,
        Optional<Options> options = {}, int32_t index_base = 0);

    /// Reads a mesh with its regions, edge tags and their names, from a Gmsh, Medit, SU2, Triangle,
    /// legacy VTK or VTU file. For its fields too, use `inlay_file_read`.
    static Mesh read(const std::string &path, Optional<Options> options = {},
        int32_t index_base = 0);

    /// Writes the format that the suffix names: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu; or
    /// .svg for a picture of what the placed curves have changed. An existing file is replaced only
    /// once the new one is whole.
    void write(const std::string &path, Optional<Options> options = {}) const;

    /// Creates the mesh of a file that was read. Its vertices and triangles are the rows of the
    /// fields.
    static Mesh create_from_file(const File &file, int32_t index_base = 0);

    /// Makes the present mesh the background, and its placed curves ordinary tagged edges. No index
    /// or coordinate changes.
    void commit();

    /// Commits, and gives every vertex a new place, as a Lagrangian or ALE solver does. Fields ride
    /// with their vertices and cells. It is refused if a triangle would be flat or folded.
    /// - `xy[n_vertices][2]`: the new coordinates.
    void set_vertices(View<const double, 2> xy);

    /// As `inlay_mesh_set_vertices`, for the listed vertices alone.
    /// - `vertices[n]`: those to move.
    /// - `xy[n][2]`: their new coordinates.
    void move_vertices(View<const int32_t> vertices, View<const double, 2> xy);

    /// Creates a copy with the same curves, report and untaken change, for instance to retry a
    /// step. The same calls on either then give the same bits.
    Mesh clone() const;

    /// Commits, and opens the mesh along the edges with a tag, a placed curve's or the caller's.
    /// The vertices keep the left face, and copies at the end of the array get the right one. A tip
    /// inside the mesh stays whole, an end on the boundary is doubled, and where k branches meet
    /// there are k vertices. Both faces have the tag.
    void open_crack(int32_t tag);

    /// Gives the vertices that face each other across an opened crack. Faces are matched by their
    /// coordinates, so ask before moving them apart.
    /// - `pairs[][2]`: receives the vertex on the left face, and that on the right.
    std::vector<std::array<int32_t, 2>> get_crack_pairs(int32_t tag) const;

    /// Makes the edges with a tag a placed curve, which can then be moved or removed like an
    /// inserted one. It has a piece for each chain of edges between ends and branches. No vertex or
    /// triangle changes.
    void adopt_curve(int32_t tag, Optional<Options> options = {});

    /// Saves the whole state: the background, the placed curves with their options, the report, and
    /// the change that has not been taken. The bytes are the same on any processor.
    /// - `bytes[]`: receives the checkpoint.
    std::vector<unsigned char> save_checkpoint() const;

    /// Creates the mesh that was saved, on which the same calls give the same bits. A checkpoint
    /// that is damaged, cut short or of a later format is refused with `INLAY_ERROR_FILE`.
    /// - `bytes[n_bytes]`: the checkpoint. Anything after its end is ignored.
    static Mesh load_checkpoint(View<const unsigned char> bytes);
};

/// Settings by key. Each call reads the ones that concern it.
class Options : public detail::Handle<inlay_options, inlay_options_destroy> {
public:
    /// Takes over a handle of C.
    explicit Options(inlay_options *handle) : Handle(handle) {}

    /// Creates options that hold the defaults.
    explicit Options();

    /// Sets an option to a real number. An unknown key is refused with the nearest known one.
    void set_real(const std::string &key, double value);

    /// Sets an option to a whole number, or a flag to 0 or 1.
    void set_integer(const std::string &key, int32_t value);

    /// Sets an option to a word or a text.
    void set_text(const std::string &key, const std::string &value);

    /// Sets the callback that long calls report to, or clears it with NULL. It runs only inside
    /// calls that are given these options, and must not use the mesh of that call.
    /// - `progress`: the callback.
    void set_progress(const ProgressFunction &progress = {});
};

/// One rank's part of a mesh that is divided among several. docs/mpi.md describes its use.
class Part : public detail::Handle<inlay_part, inlay_part_destroy> {
public:
    /// No object yet.
    Part() = default;
    /// Takes over a handle of C.
    explicit Part(inlay_part *handle) : Handle(handle) {}

    /// Gives the numbers of this rank's vertices and triangles.
    PartCounts get_counts() const;

    /// Gives the coordinates of this rank's vertices.
    /// - `xy[][2]`: receives them.
    std::vector<std::array<double, 2>> get_vertices() const;

    /// Gives the global ids of this rank's vertices.
    /// - `ids[]`: receives them.
    std::vector<int64_t> get_vertex_ids() const;

    /// Gives the vertices of this rank's triangles.
    /// - `triangles[][3]`: receives them.
    std::vector<std::array<int32_t, 3>> get_triangles() const;

    /// Gives the global ids of this rank's triangles.
    /// - `ids[]`: receives them.
    std::vector<int64_t> get_triangle_ids() const;

    /// Gives the regions of this rank's triangles.
    /// - `regions[]`: receives them.
    std::vector<int32_t> get_regions() const;

    /// Gives a row for each tag on an edge of this rank's triangles, sorted by tag. A placed
    /// curve's edges run the way that it does. An edge between two ranks is listed on both.
    /// - `edges[][2]`: the ends of each edge.
    /// - `tags[]`: its tag.
    PartEdgeTags get_edge_tags() const;

    /// Gives a row for each vertex of this rank and each other rank whose triangles use it. Rows
    /// are sorted by rank and then by global id, so two ranks list what they share in the same
    /// order.
    /// - `indices[]`: the vertex.
    /// - `ranks[]`: the other rank, counted from 0.
    PartSharedVertices get_shared_vertices() const;

    /// Gives a row for each triangle of this rank and each other rank that has it as a ghost cell.
    /// Rows are sorted by rank and then by global id, which is the order of that rank's ghosts.
    /// - `indices[]`: the triangle.
    /// - `ranks[]`: the other rank, counted from 0.
    PartExports get_exports() const;

    /// Gives the ghost cells: the triangles of other ranks that share a vertex with one of this
    /// rank. They are sorted by rank and then by global id.
    /// - `ids[]`: the global id of each.
    /// - `ranks[]`: its owner, counted from 0.
    /// - `vertex_ids[][3]`: the global ids of its vertices.
    /// - `xy[][6]`: the two coordinates of each of them.
    PartGhosts get_ghosts() const;

    /// Finds this rank's vertices by their global ids.
    /// - `ids[n]`: the global ids.
    /// - `indices[n]`: the index of each, or the index base minus 1 if this rank lacks it.
    std::vector<int32_t> find_vertices(View<const int64_t> ids) const;

    /// Finds this rank's triangles by their global ids.
    /// - `ids[n]`: the global ids.
    /// - `indices[n]`: the index of each, or the index base minus 1 if this rank lacks it.
    std::vector<int32_t> find_triangles(View<const int64_t> ids) const;

    /// Gives a figure of the last operation that succeeded. Apart from the bytes sent and received,
    /// it is that of the whole mesh, and the same on every rank.
    double get_report_real(const std::string &key) const;

    /// Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded.
    int32_t get_report_integer(const std::string &key) const;

    /// Gives the places that go with a figure of the report, on whichever rank they lie.
    /// - `xy[][2]`: receives them.
    std::vector<std::array<double, 2>> get_report_places(const std::string &key) const;

    /// Creates this rank's part, from arrays that are checked and copied. Each triangle of the mesh
    /// is given on one rank, so ghost cells are left out. A rank may have none. Global ids run from
    /// 0 to 2^62, and may have gaps.
    /// - `xy[n_vertices][2]`: the coordinates, with the same bits on each rank that has the vertex.
    /// - `vertex_ids[n_vertices]`: the global id of each vertex.
    /// - `triangles[n_triangles][3]`: the vertices of each, as indices of `xy` from `index_base`.
    /// - `triangle_ids[n_triangles]`: the global id of each triangle.
    /// - `regions[n_triangles]`: the region of each; without them, 0.
    /// - `edges[n_edges][2]`: the ends of tagged edges. One between two ranks need only be given on
    /// one of them.
    /// - `tags[n_edges]`: the tag of each.
    explicit Part(const Communicator &communicator, View<const double, 2> xy,
        View<const int64_t> vertex_ids, View<const int32_t, 3> triangles,
        View<const int64_t> triangle_ids, View<const int32_t> regions = {}, View<const int32_t,
        2> edges = {}, View<const int32_t> tags = {}, int32_t index_base = 0);

    /// As `inlay_mesh_insert_curve`, on all parts. Gives the change of this rank's arrays. Every
    /// rank gives the whole curve, and the same options.
    PartChange insert_curve(const Communicator &communicator, const Curve &curve, int32_t tag,
        Optional<Options> options = {});

    /// As `inlay_part_insert_curve`, for several curves in one change.
    /// - `curves[n]`: the curves.
    /// - `tags[n]`: a different tag for each.
    PartChange insert_curves(const Communicator &communicator, const List<Curve> &curves,
        View<const int32_t> tags, Optional<Options> options = {});

    /// As `inlay_mesh_conform_curve`, on all parts. Gives the change of this rank's arrays. No
    /// count, index, id or owner changes.
    PartChange conform_curve(const Communicator &communicator, const Curve &curve, int32_t tag,
        Optional<Options> options = {});

    /// As `inlay_part_conform_curve`, for several curves in one change.
    /// - `curves[n]`: the curves.
    /// - `tags[n]`: a different tag for each.
    PartChange conform_curves(const Communicator &communicator, const List<Curve> &curves,
        View<const int32_t> tags, Optional<Options> options = {});

    /// As `inlay_mesh_move_curve`, on all parts. Gives the change of this rank's arrays. NULL
    /// options mean the curve's own.
    PartChange move_curve(const Communicator &communicator, const Curve &curve, int32_t tag,
        Optional<Options> options = {});

    /// As `inlay_part_move_curve`, for several curves in one change.
    /// - `curves[n]`: the curves.
    /// - `tags[n]`: a different tag for each.
    PartChange move_curves(const Communicator &communicator, const List<Curve> &curves,
        View<const int32_t> tags, Optional<Options> options = {});

    /// As `inlay_mesh_remove_curve`, on all parts. Removing the last curve gives each rank its
    /// arrays back as it gave them, global ids included.
    PartChange remove_curve(const Communicator &communicator, int32_t tag);

    /// Keeps curves from moving, splitting or removing the edges with this tag, on all parts. Locks
    /// can be changed only while no curve is placed.
    void lock_tag(const Communicator &communicator, int32_t tag);

    /// Keeps curves from changing the triangles of this region, on all parts.
    void lock_region(const Communicator &communicator, int32_t region);

    /// Locks every edge of the whole mesh's boundary. Borders between ranks are none of it.
    void lock_boundary(const Communicator &communicator);

    /// Lifts every lock, on all parts.
    void unlock_all(const Communicator &communicator);
};

/// What one operation did to a rank's part. It owns its data, and stays usable after the part has
/// changed again or is gone.
class PartChange : public detail::Handle<inlay_part_change, inlay_part_change_destroy> {
public:
    /// No object yet.
    PartChange() = default;
    /// Takes over a handle of C.
    explicit PartChange(inlay_part_change *handle) : Handle(handle) {}

    /// Gives the numbers of this rank's vertices and triangles before and after the change.
    PartChangeCounts get_counts() const;

    /// Gives the vertex slots that differ, rising, with their new content.
    /// - `indices[]`: the slots.
    /// - `ids[]`: the global id of the vertex in each.
    /// - `xy[][2]`: its coordinates.
    PartChangeVertices get_vertices() const;

    /// Gives the triangle slots that differ, rising, with their new content. A triangle differs if
    /// its id, its vertex numbers, its shape or its region do.
    /// - `indices[]`: the slots.
    /// - `ids[]`: the global id of the triangle in each.
    /// - `triangles[][3]`: its vertices.
    /// - `regions[]`: its region.
    PartChangeTriangles get_triangles() const;

    /// Gives the vertices that have left this rank or are renumbered, rising, and then those that
    /// have come. Every other vertex has kept its index.
    /// - `old_indices[]`: the index before, or the index base minus 1 for one that has come.
    /// - `new_indices[]`: the index after, or the index base minus 1 for one that has left.
    PartChangeVertexMap get_vertex_map() const;

    /// Gives the triangles that have left this rank or are renumbered, rising, and then those that
    /// have come. Every other triangle has kept its index.
    /// - `old_indices[]`: the index before, or the index base minus 1 for one that has come.
    /// - `new_indices[]`: the index after, or the index base minus 1 for one that has left.
    PartChangeTriangleMap get_triangle_map() const;

    /// Gives the rows that `inlay_part_get_edge_tags` gave before the change, and gives no longer.
    /// - `edges[][2]`: the ends of each edge, in the old numbering.
    /// - `tags[]`: its tag.
    PartChangeRemovedEdgeTags get_removed_edge_tags() const;

    /// Gives the rows that `inlay_part_get_edge_tags` gives after the change, and did not before.
    /// - `edges[][2]`: the ends of each edge.
    /// - `tags[]`: its tag.
    PartChangeAddedEdgeTags get_added_edge_tags() const;

    /// Gives the rows that `inlay_part_get_shared_vertices` has lost, and then those that it has
    /// gained. They are in global ids, so a vertex that is only renumbered is not among them.
    /// - `ids[]`: the global id of the vertex.
    /// - `ranks[]`: the other rank.
    /// - `is_added[]`: whether the row is gained.
    PartChangeSharedVertices get_shared_vertices() const;

    /// Gives the rows that `inlay_part_get_exports` has lost, and then those that it has gained.
    /// They are in global ids, so a triangle that is only renumbered is not among them.
    /// - `ids[]`: the global id of the triangle.
    /// - `ranks[]`: the other rank.
    /// - `is_added[]`: whether the row is gained.
    PartChangeExports get_exports() const;

    /// Gives the rows that `inlay_part_get_ghosts` has lost, and then those that it has gained. A
    /// ghost cell that has changed its shape is among both.
    /// - `ids[]`: the global id of the ghost cell.
    /// - `ranks[]`: its owner.
    /// - `vertex_ids[][3]`: the global ids of its vertices.
    /// - `xy[][6]`: the two coordinates of each of them.
    /// - `is_added[]`: whether the row is gained.
    PartChangeGhosts get_ghosts() const;

    /// As `inlay_change_transfer_vertex_field`, on all parts. The copies of a shared vertex must
    /// have one value, and they have one afterwards.
    /// - `values[][n_components]`: has room for both the old and the new count.
    void transfer_vertex_field(const Communicator &communicator, View<double> values,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// As `inlay_change_transfer_cell_field`, on all parts. Ghost cells are no part of the array.
    /// - `values[][n_components]`: has room for both the old and the new count.
    void transfer_cell_field(const Communicator &communicator, View<double> values,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// As `inlay_change_transfer_vertex_labels`, on all parts. The copies of a shared vertex must
    /// have one value, and they have one afterwards.
    /// - `labels[][n_components]`: has room for both the old and the new count.
    void transfer_vertex_labels(const Communicator &communicator, View<int32_t> labels,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// As `inlay_change_transfer_cell_labels`, on all parts. Ghost cells are no part of the array.
    /// - `labels[][n_components]`: has room for both the old and the new count.
    void transfer_cell_labels(const Communicator &communicator, View<int32_t> labels,
        int32_t n_components = 1, Optional<Options> options = {}) const;

    /// As `inlay_change_get_vertex_mass_defect`. Every rank gets that of the whole mesh.
    /// - `values[n_old][n_components]`: those of the old part; `n_old` is at least its count.
    /// - `defects[]`: the mass gained; about an axis, that in one radian.
    std::vector<double> get_vertex_mass_defect(const Communicator &communicator,
        View<const double> values, int32_t n_components = 1, Optional<Options> options = {}) const;

    /// As `inlay_change_get_cell_mass_defect`. Every rank gets that of the whole mesh.
    /// - `values[n_old][n_components]`: those of the old part; `n_old` is at least its count.
    /// - `defects[]`: the mass gained; about an axis, that in one radian.
    std::vector<double> get_cell_mass_defect(const Communicator &communicator,
        View<const double> values, int32_t n_components = 1, Optional<Options> options = {}) const;
};

/// What inlay_error_get_entity gives.
struct ErrorEntity {
    int32_t kind;
    int32_t number;
};

/// What inlay_error_get_place gives.
struct ErrorPlace {
    bool has_place;
    double x;
    double y;
};

/// What inlay_curve_get_counts gives.
struct CurveCounts {
    int32_t n_pieces;
    int32_t n_closed;
};

/// What inlay_mesh_get_quality gives.
struct MeshQuality {
    double value;
    int32_t triangle;
};

/// What inlay_mesh_locate_points gives.
struct MeshLocatePointsResult {
    std::vector<int32_t> triangles;
    std::vector<std::array<double, 3>> weights;
};

/// What inlay_mesh_get_counts gives.
struct MeshCounts {
    int32_t n_vertices;
    int32_t n_triangles;
};

/// What inlay_mesh_get_edge_tags gives.
struct MeshEdgeTags {
    std::vector<std::array<int32_t, 2>> edges;
    std::vector<int32_t> tags;
};

/// What inlay_mesh_get_curve_vertices gives.
struct MeshCurveVertices {
    std::vector<int32_t> vertices;
    std::vector<double> arc_lengths;
    std::vector<double> parameters;
};

/// What inlay_change_get_counts gives.
struct ChangeCounts {
    int32_t old_vertices;
    int32_t old_triangles;
    int32_t new_vertices;
    int32_t new_triangles;
};

/// What inlay_change_get_vertices gives.
struct ChangeVertices {
    std::vector<int32_t> indices;
    std::vector<std::array<double, 2>> xy;
};

/// What inlay_change_get_triangles gives.
struct ChangeTriangles {
    std::vector<int32_t> indices;
    std::vector<std::array<int32_t, 3>> triangles;
};

/// What inlay_change_get_regions gives.
struct ChangeRegions {
    std::vector<int32_t> indices;
    std::vector<int32_t> regions;
};

/// What inlay_change_get_neighbours gives.
struct ChangeNeighbours {
    std::vector<int32_t> indices;
    std::vector<std::array<int32_t, 3>> neighbours;
};

/// What inlay_change_get_vertex_map gives.
struct ChangeVertexMap {
    std::vector<int32_t> old_indices;
    std::vector<int32_t> new_indices;
};

/// What inlay_change_get_triangle_map gives.
struct ChangeTriangleMap {
    std::vector<int32_t> old_indices;
    std::vector<int32_t> new_indices;
};

/// What inlay_change_get_removed_edge_tags gives.
struct ChangeRemovedEdgeTags {
    std::vector<std::array<int32_t, 2>> edges;
    std::vector<int32_t> tags;
};

/// What inlay_change_get_added_edge_tags gives.
struct ChangeAddedEdgeTags {
    std::vector<std::array<int32_t, 2>> edges;
    std::vector<int32_t> tags;
};

/// What inlay_mesh_check_conforming gives.
struct MeshCheckConformingResult {
    std::vector<int32_t> triangles;
    std::vector<int32_t> conditions;
    std::vector<double> sizes;
};

/// What inlay_block_get_counts gives.
struct BlockCounts {
    int32_t ni;
    int32_t nj;
};

/// What inlay_constraints_get_hardpoints gives.
struct ConstraintsHardpoints {
    std::vector<double> hardpoints;
    std::vector<int32_t> is_locked;
};

/// What inlay_distribution_get_counts gives.
struct DistributionCounts {
    int32_t n_vertices;
    int32_t n_hardpoints;
};

/// What inlay_file_get_field_shape gives.
struct FileFieldShape {
    int32_t n_rows;
    int32_t n_components;
};

/// What inlay_change_evaluate_vertex_field gives.
struct ChangeEvaluateVertexFieldResult {
    std::vector<int32_t> indices;
    std::vector<double> new_values;
};

/// What inlay_change_evaluate_cell_field gives.
struct ChangeEvaluateCellFieldResult {
    std::vector<int32_t> indices;
    std::vector<double> new_values;
};

/// What inlay_change_evaluate_vertex_labels gives.
struct ChangeEvaluateVertexLabelsResult {
    std::vector<int32_t> indices;
    std::vector<int32_t> new_labels;
};

/// What inlay_change_evaluate_cell_labels gives.
struct ChangeEvaluateCellLabelsResult {
    std::vector<int32_t> indices;
    std::vector<int32_t> new_labels;
};

/// What inlay_change_get_overlaps gives.
struct ChangeOverlaps {
    std::vector<int32_t> old_triangles;
    std::vector<int32_t> new_triangles;
    std::vector<double> areas;
    std::vector<std::array<double, 2>> centroids;
};

/// What inlay_part_get_counts gives.
struct PartCounts {
    int32_t n_vertices;
    int32_t n_triangles;
};

/// What inlay_part_get_edge_tags gives.
struct PartEdgeTags {
    std::vector<std::array<int32_t, 2>> edges;
    std::vector<int32_t> tags;
};

/// What inlay_part_get_shared_vertices gives.
struct PartSharedVertices {
    std::vector<int32_t> indices;
    std::vector<int32_t> ranks;
};

/// What inlay_part_get_exports gives.
struct PartExports {
    std::vector<int32_t> indices;
    std::vector<int32_t> ranks;
};

/// What inlay_part_get_ghosts gives.
struct PartGhosts {
    std::vector<int64_t> ids;
    std::vector<int32_t> ranks;
    std::vector<std::array<int64_t, 3>> vertex_ids;
    std::vector<std::array<double, 6>> xy;
};

/// What inlay_part_change_get_counts gives.
struct PartChangeCounts {
    int32_t old_vertices;
    int32_t old_triangles;
    int32_t new_vertices;
    int32_t new_triangles;
};

/// What inlay_part_change_get_vertices gives.
struct PartChangeVertices {
    std::vector<int32_t> indices;
    std::vector<int64_t> ids;
    std::vector<std::array<double, 2>> xy;
};

/// What inlay_part_change_get_triangles gives.
struct PartChangeTriangles {
    std::vector<int32_t> indices;
    std::vector<int64_t> ids;
    std::vector<std::array<int32_t, 3>> triangles;
    std::vector<int32_t> regions;
};

/// What inlay_part_change_get_vertex_map gives.
struct PartChangeVertexMap {
    std::vector<int32_t> old_indices;
    std::vector<int32_t> new_indices;
};

/// What inlay_part_change_get_triangle_map gives.
struct PartChangeTriangleMap {
    std::vector<int32_t> old_indices;
    std::vector<int32_t> new_indices;
};

/// What inlay_part_change_get_removed_edge_tags gives.
struct PartChangeRemovedEdgeTags {
    std::vector<std::array<int32_t, 2>> edges;
    std::vector<int32_t> tags;
};

/// What inlay_part_change_get_added_edge_tags gives.
struct PartChangeAddedEdgeTags {
    std::vector<std::array<int32_t, 2>> edges;
    std::vector<int32_t> tags;
};

/// What inlay_part_change_get_shared_vertices gives.
struct PartChangeSharedVertices {
    std::vector<int64_t> ids;
    std::vector<int32_t> ranks;
    std::vector<int32_t> is_added;
};

/// What inlay_part_change_get_exports gives.
struct PartChangeExports {
    std::vector<int64_t> ids;
    std::vector<int32_t> ranks;
    std::vector<int32_t> is_added;
};

/// What inlay_part_change_get_ghosts gives.
struct PartChangeGhosts {
    std::vector<int64_t> ids;
    std::vector<int32_t> ranks;
    std::vector<std::array<int64_t, 3>> vertex_ids;
    std::vector<std::array<double, 6>> xy;
    std::vector<int32_t> is_added;
};

inline Options::Options() {
    inlay_options *out_c = nullptr;
    detail::check(inlay_options_create(&out_c));
    raw_.reset(out_c);
}

inline void Options::set_real(const std::string &key, double value) {
    detail::check(inlay_options_set_real(get(), key.c_str(), value));
}

inline void Options::set_integer(const std::string &key, int32_t value) {
    detail::check(inlay_options_set_integer(get(), key.c_str(), value));
}

inline void Options::set_text(const std::string &key, const std::string &value) {
    detail::check(inlay_options_set_text(get(), key.c_str(), value.c_str()));
}

inline void Options::set_progress(const ProgressFunction &progress) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->progress_function = progress;
    detail::check(inlay_options_set_progress(get(),
        progress ? detail::relay_progress_function : nullptr, held.get()));
    keep(0, std::move(held));
}

/// The message of this thread's last failed call, or "". It lasts until the next failure.
inline std::string last_error() {
    return inlay_last_error();
}

/// The library's version, as "major.minor.patch".
inline std::string version() {
    return inlay_version();
}

/// The entity that this thread's last error names: an `INLAY_ENTITY_` constant, and its number.
inline ErrorEntity error_get_entity() {
    ErrorEntity result{};
    detail::check(inlay_error_get_entity(&result.kind, &result.number));
    return result;
}

/// The place of this thread's last error. If it has none, all three outputs are 0.
inline ErrorPlace error_get_place() {
    ErrorPlace result{};
    int32_t has_place_c = 0;
    detail::check(inlay_error_get_place(&has_place_c, &result.x, &result.y));
    result.has_place = has_place_c != 0;
    return result;
}

/// Makes `message` this thread's last error, and returns `error`, an `INLAY_ERROR_` status.
/// Bindings and other layers over Inlay report their own refusals with it.
inline void error_raise(int32_t error, const std::string &message) {
    detail::check(inlay_error_raise(error, message.c_str()));
}

inline void Mesh::set_regions(View<const int32_t> regions) {
    const int32_t n_triangles = detail::rows<int32_t>(regions.size(), 1, "regions");
    detail::check(inlay_mesh_set_regions(get(), n_triangles, regions.data()));
}

inline void Mesh::add_edge_tags(View<const int32_t, 2> edges, View<const int32_t> tags) {
    const int32_t n = detail::rows<int32_t>(edges.size(), 1, "edges");
    detail::expect_size(tags.size(), n, "tags");
    detail::check(inlay_mesh_add_edge_tags(get(), n, edges.data(), tags.data()));
}

inline void Mesh::remove_edge_tag(int32_t tag) {
    detail::check(inlay_mesh_remove_edge_tag(get(), tag));
}

inline void Mesh::set_region_name(int32_t region, const std::string &name) {
    detail::check(inlay_mesh_set_region_name(get(), region, name.c_str()));
}

inline std::string Mesh::get_region_name(int32_t region) const {
    std::string result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_region_name(get(), region, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_region_name(get(), region, capacity, &result[0], &count_c));
    detail::cut_at_nul(result);
    return result;
}

inline void Mesh::set_tag_name(int32_t tag, const std::string &name) {
    detail::check(inlay_mesh_set_tag_name(get(), tag, name.c_str()));
}

inline std::string Mesh::get_tag_name(int32_t tag) const {
    std::string result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_tag_name(get(), tag, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_tag_name(get(), tag, capacity, &result[0], &count_c));
    detail::cut_at_nul(result);
    return result;
}

inline void Mesh::lock_vertices(View<const int32_t> vertices) {
    const int32_t n = detail::rows<int32_t>(vertices.size(), 1, "vertices");
    detail::check(inlay_mesh_lock_vertices(get(), n, vertices.data()));
}

inline void Mesh::lock_edges(View<const int32_t, 2> edges) {
    const int32_t n = detail::rows<int32_t>(edges.size(), 1, "edges");
    detail::check(inlay_mesh_lock_edges(get(), n, edges.data()));
}

inline void Mesh::lock_triangles(View<const int32_t> triangles) {
    const int32_t n = detail::rows<int32_t>(triangles.size(), 1, "triangles");
    detail::check(inlay_mesh_lock_triangles(get(), n, triangles.data()));
}

inline void Mesh::lock_tag(int32_t tag) {
    detail::check(inlay_mesh_lock_tag(get(), tag));
}

inline void Mesh::lock_region(int32_t region) {
    detail::check(inlay_mesh_lock_region(get(), region));
}

inline void Mesh::lock_boundary() {
    detail::check(inlay_mesh_lock_boundary(get()));
}

inline void Mesh::unlock_all() {
    detail::check(inlay_mesh_unlock_all(get()));
}

inline Curve Curve::create_polyline(View<const double, 2> xy, bool closed,
    View<const int32_t> is_corner) {
    const int32_t n = detail::rows<int32_t>(xy.size(), 1, "xy");
    if (!is_corner.empty()) detail::expect_size(is_corner.size(), n, "is_corner");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_polyline(n, xy.data(), is_corner.data(), closed, &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_spline(View<const double, 2> xy, bool closed,
    View<const int32_t> is_corner) {
    const int32_t n = detail::rows<int32_t>(xy.size(), 1, "xy");
    if (!is_corner.empty()) detail::expect_size(is_corner.size(), n, "is_corner");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_spline(n, xy.data(), is_corner.data(), closed, &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_arc(double centre_x, double centre_y, double radius, double start,
    double sweep) {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_arc(centre_x, centre_y, radius, start, sweep, &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_parametric(const CurveFunction &curve_function, double first,
    double last, double tolerance, bool closed) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->curve_function = curve_function;
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_parametric(curve_function ? detail::relay_curve_function : nullptr,
        held.get(), first, last, closed, tolerance, &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_chain(const List<Curve> &pieces, bool closed) {
    const int32_t n = detail::rows<int32_t>(pieces.size(), 1, "pieces");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_chain(n, detail::raw(pieces).data(), closed, &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_group(const List<Curve> &pieces) {
    const int32_t n = detail::rows<int32_t>(pieces.size(), 1, "pieces");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_group(n, detail::raw(pieces).data(), &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_reversed() const {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_reversed(get(), &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_part(double first, double last) const {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_part(get(), first, last, &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_with_given_points(View<const double> arc_lengths) const {
    const int32_t n = detail::rows<int32_t>(arc_lengths.size(), 1, "arc_lengths");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_with_given_points(get(), n, arc_lengths.data(), &out_c));
    result = Curve(out_c);
    return result;
}

inline Curve Curve::create_piece(int32_t piece, int32_t index_base) const {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_piece(get(), piece, index_base, &out_c));
    result = Curve(out_c);
    return result;
}

inline double Curve::get_length() const {
    double result{};
    detail::check(inlay_curve_get_length(get(), &result));
    return result;
}

inline CurveCounts Curve::get_counts() const {
    CurveCounts result{};
    detail::check(inlay_curve_get_counts(get(), &result.n_pieces, &result.n_closed));
    return result;
}

inline std::vector<double> Curve::get_corners() const {
    std::vector<double> result{};
    int32_t count_c = 0;
    detail::check(inlay_curve_get_corners(get(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_curve_get_corners(get(), capacity, detail::values(result), &count_c));
    return result;
}

inline std::vector<double> Curve::get_given_points() const {
    std::vector<double> result{};
    int32_t count_c = 0;
    detail::check(inlay_curve_get_given_points(get(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_curve_get_given_points(get(), capacity, detail::values(result), &count_c));
    return result;
}

inline std::vector<std::array<double, 2>> Curve::get_points(View<const double> arc_lengths) const {
    const int32_t n = detail::rows<int32_t>(arc_lengths.size(), 1, "arc_lengths");
    std::vector<std::array<double, 2>> result{};
    result.resize(detail::room(n));
    detail::check(inlay_curve_get_points(get(), n, arc_lengths.data(), detail::values(result)));
    return result;
}

inline std::vector<std::array<double,
    2>> Curve::get_tangents(View<const double> arc_lengths) const {
    const int32_t n = detail::rows<int32_t>(arc_lengths.size(), 1, "arc_lengths");
    std::vector<std::array<double, 2>> result{};
    result.resize(detail::room(n));
    detail::check(inlay_curve_get_tangents(get(), n, arc_lengths.data(), detail::values(result)));
    return result;
}

inline std::vector<double> Curve::get_curvatures(View<const double> arc_lengths) const {
    const int32_t n = detail::rows<int32_t>(arc_lengths.size(), 1, "arc_lengths");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_curve_get_curvatures(get(), n, arc_lengths.data(), detail::values(result)));
    return result;
}

inline std::vector<double> Curve::get_parameters(View<const double> arc_lengths) const {
    const int32_t n = detail::rows<int32_t>(arc_lengths.size(), 1, "arc_lengths");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_curve_get_parameters(get(), n, arc_lengths.data(), detail::values(result)));
    return result;
}

inline std::vector<double> Curve::get_arc_lengths(View<const double> parameters) const {
    const int32_t n = detail::rows<int32_t>(parameters.size(), 1, "parameters");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_curve_get_arc_lengths(get(), n, parameters.data(), detail::values(result)));
    return result;
}

inline std::vector<double> Curve::find_closest(View<const double, 2> xy) const {
    const int32_t n = detail::rows<int32_t>(xy.size(), 1, "xy");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_curve_find_closest(get(), n, xy.data(), detail::values(result)));
    return result;
}

inline MeshQuality Mesh::get_quality(const std::string &key) const {
    MeshQuality result{};
    detail::check(inlay_mesh_get_quality(get(), key.c_str(), &result.value, &result.triangle));
    return result;
}

inline MeshLocatePointsResult Mesh::locate_points(View<const double, 2> xy) const {
    const int32_t n = detail::rows<int32_t>(xy.size(), 1, "xy");
    MeshLocatePointsResult result{};
    result.triangles.resize(detail::room(n));
    result.weights.resize(detail::room(n));
    detail::check(inlay_mesh_locate_points(get(), n, xy.data(), detail::values(result.triangles),
        detail::values(result.weights)));
    return result;
}

inline std::vector<std::array<int32_t, 3>> Mesh::get_neighbours() const {
    std::vector<std::array<int32_t, 3>> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_mesh_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_triangles_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_neighbours(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<std::array<int32_t, 2>> Mesh::get_edge_sides(View<const int32_t,
    2> edges) const {
    const int32_t n = detail::rows<int32_t>(edges.size(), 1, "edges");
    std::vector<std::array<int32_t, 2>> result{};
    result.resize(detail::room(n));
    detail::check(inlay_mesh_get_edge_sides(get(), n, edges.data(), detail::values(result)));
    return result;
}

inline Mesh Mesh::extract_region(int32_t region) const {
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_extract_region(get(), region, &out_c));
    result = Mesh(out_c);
    return result;
}

inline std::vector<int32_t> Mesh::get_region_vertices(int32_t region) const {
    std::vector<int32_t> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_region_vertices(get(), region, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_region_vertices(get(), region, capacity, detail::values(result),
        &count_c));
    return result;
}

inline std::vector<int32_t> Mesh::get_region_triangles(int32_t region) const {
    std::vector<int32_t> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_region_triangles(get(), region, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_region_triangles(get(), region, capacity, detail::values(result),
        &count_c));
    return result;
}

inline Curve Mesh::extract_curve(int32_t tag) const {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_mesh_extract_curve(get(), tag, &out_c));
    result = Curve(out_c);
    return result;
}

inline std::vector<std::array<int32_t, 2>> Mesh::get_curve_sides(int32_t tag) const {
    std::vector<std::array<int32_t, 2>> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_curve_sides(get(), tag, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_curve_sides(get(), tag, capacity, detail::values(result),
        &count_c));
    return result;
}

inline std::vector<double> Mesh::get_curve_edge_points(int32_t tag,
    View<const double> fractions) const {
    const int32_t n_fractions = detail::rows<int32_t>(fractions.size(), 1, "fractions");
    std::vector<double> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_curve_edge_points(get(), tag, n_fractions, fractions.data(), 0,
        nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(int64_t{capacity} * int64_t{n_fractions} * 2));
    detail::check(inlay_mesh_get_curve_edge_points(get(), tag, n_fractions, fractions.data(),
        capacity, detail::values(result), &count_c));
    return result;
}

inline Mesh::Mesh(View<const double, 2> xy, View<const int32_t, 3> triangles, int32_t index_base) {
    const int32_t n_vertices = detail::rows<int32_t>(xy.size(), 1, "xy");
    const int32_t n_triangles = detail::rows<int32_t>(triangles.size(), 1, "triangles");
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_create(n_vertices, xy.data(), n_triangles, triangles.data(),
        index_base, &out_c));
    raw_.reset(out_c);
}

inline Mesh Mesh::create_rectangle(double x_min, double y_min, double x_max, double y_max,
    double size, int32_t pattern, int32_t index_base) {
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_create_rectangle(x_min, y_min, x_max, y_max, size, pattern, index_base,
        &out_c));
    result = Mesh(out_c);
    return result;
}

inline MeshCounts Mesh::get_counts() const {
    MeshCounts result{};
    detail::check(inlay_mesh_get_counts(get(), &result.n_vertices, &result.n_triangles));
    return result;
}

inline int32_t Mesh::get_index_base() const {
    int32_t result{};
    detail::check(inlay_mesh_get_index_base(get(), &result));
    return result;
}

inline std::vector<std::array<double, 2>> Mesh::get_vertices() const {
    std::vector<std::array<double, 2>> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_mesh_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_vertices_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_vertices(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<std::array<int32_t, 3>> Mesh::get_triangles() const {
    std::vector<std::array<int32_t, 3>> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_mesh_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_triangles_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_triangles(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<int32_t> Mesh::get_regions() const {
    std::vector<int32_t> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_mesh_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_triangles_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_regions(get(), capacity, detail::values(result)));
    return result;
}

inline MeshEdgeTags Mesh::get_edge_tags() const {
    MeshEdgeTags result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_edge_tags(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.edges.resize(detail::room(capacity));
    result.tags.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_edge_tags(get(), capacity, detail::values(result.edges),
        detail::values(result.tags), &count_c));
    return result;
}

inline double Mesh::get_report_real(const std::string &key) const {
    double result{};
    detail::check(inlay_mesh_get_report_real(get(), key.c_str(), &result));
    return result;
}

inline int32_t Mesh::get_report_integer(const std::string &key) const {
    int32_t result{};
    detail::check(inlay_mesh_get_report_integer(get(), key.c_str(), &result));
    return result;
}

inline std::vector<std::array<double, 2>> Mesh::get_report_places(const std::string &key) const {
    std::vector<std::array<double, 2>> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_report_places(get(), key.c_str(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_report_places(get(), key.c_str(), capacity, detail::values(result),
        &count_c));
    return result;
}

inline void Mesh::insert_curve(const Curve &curve, int32_t tag, Optional<Options> options) {
    detail::check(inlay_mesh_insert_curve(get(), curve.get(), tag, detail::raw(options)));
}

inline void Mesh::insert_curves(const List<Curve> &curves, View<const int32_t> tags,
    Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    detail::expect_size(tags.size(), n, "tags");
    detail::check(inlay_mesh_insert_curves(get(), n, detail::raw(curves).data(), tags.data(),
        detail::raw(options)));
}

inline void Mesh::move_curve(const Curve &curve, int32_t tag, Optional<Options> options) {
    detail::check(inlay_mesh_move_curve(get(), curve.get(), tag, detail::raw(options)));
}

inline void Mesh::move_curves(const List<Curve> &curves, View<const int32_t> tags,
    Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    detail::expect_size(tags.size(), n, "tags");
    detail::check(inlay_mesh_move_curves(get(), n, detail::raw(curves).data(), tags.data(),
        detail::raw(options)));
}

inline void Mesh::remove_curve(int32_t tag) {
    detail::check(inlay_mesh_remove_curve(get(), tag));
}

inline std::vector<int32_t> Mesh::get_curve_tags() const {
    std::vector<int32_t> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_curve_tags(get(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_curve_tags(get(), capacity, detail::values(result), &count_c));
    return result;
}

inline std::vector<std::array<int32_t, 2>> Mesh::get_curve_edges(int32_t tag) const {
    std::vector<std::array<int32_t, 2>> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_curve_edges(get(), tag, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_curve_edges(get(), tag, capacity, detail::values(result),
        &count_c));
    return result;
}

inline MeshCurveVertices Mesh::get_curve_vertices(int32_t tag) const {
    MeshCurveVertices result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_curve_vertices(get(), tag, 0, nullptr, nullptr, nullptr,
        &count_c));
    const int32_t capacity = count_c;
    result.vertices.resize(detail::room(capacity));
    result.arc_lengths.resize(detail::room(capacity));
    result.parameters.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_curve_vertices(get(), tag, capacity,
        detail::values(result.vertices), detail::values(result.arc_lengths),
        detail::values(result.parameters), &count_c));
    return result;
}

inline Change Mesh::take_change() {
    Change result{};
    inlay_change *out_c = nullptr;
    detail::check(inlay_mesh_take_change(get(), &out_c));
    result = Change(out_c);
    return result;
}

inline ChangeCounts Change::get_counts() const {
    ChangeCounts result{};
    detail::check(inlay_change_get_counts(get(), &result.old_vertices, &result.old_triangles,
        &result.new_vertices, &result.new_triangles));
    return result;
}

inline bool Change::get_reconnected() const {
    bool result{};
    int32_t is_reconnected_c = 0;
    detail::check(inlay_change_get_reconnected(get(), &is_reconnected_c));
    result = is_reconnected_c != 0;
    return result;
}

inline ChangeVertices Change::get_vertices() const {
    ChangeVertices result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_vertices(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.xy.resize(detail::room(capacity));
    detail::check(inlay_change_get_vertices(get(), capacity, detail::values(result.indices),
        detail::values(result.xy), &count_c));
    return result;
}

inline ChangeTriangles Change::get_triangles() const {
    ChangeTriangles result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_triangles(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.triangles.resize(detail::room(capacity));
    detail::check(inlay_change_get_triangles(get(), capacity, detail::values(result.indices),
        detail::values(result.triangles), &count_c));
    return result;
}

inline ChangeRegions Change::get_regions() const {
    ChangeRegions result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_regions(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.regions.resize(detail::room(capacity));
    detail::check(inlay_change_get_regions(get(), capacity, detail::values(result.indices),
        detail::values(result.regions), &count_c));
    return result;
}

inline ChangeNeighbours Change::get_neighbours() const {
    ChangeNeighbours result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_neighbours(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.neighbours.resize(detail::room(capacity));
    detail::check(inlay_change_get_neighbours(get(), capacity, detail::values(result.indices),
        detail::values(result.neighbours), &count_c));
    return result;
}

inline ChangeVertexMap Change::get_vertex_map() const {
    ChangeVertexMap result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_vertex_map(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.old_indices.resize(detail::room(capacity));
    result.new_indices.resize(detail::room(capacity));
    detail::check(inlay_change_get_vertex_map(get(), capacity, detail::values(result.old_indices),
        detail::values(result.new_indices), &count_c));
    return result;
}

inline ChangeTriangleMap Change::get_triangle_map() const {
    ChangeTriangleMap result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_triangle_map(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.old_indices.resize(detail::room(capacity));
    result.new_indices.resize(detail::room(capacity));
    detail::check(inlay_change_get_triangle_map(get(), capacity, detail::values(result.old_indices),
        detail::values(result.new_indices), &count_c));
    return result;
}

inline ChangeRemovedEdgeTags Change::get_removed_edge_tags() const {
    ChangeRemovedEdgeTags result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_removed_edge_tags(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.edges.resize(detail::room(capacity));
    result.tags.resize(detail::room(capacity));
    detail::check(inlay_change_get_removed_edge_tags(get(), capacity, detail::values(result.edges),
        detail::values(result.tags), &count_c));
    return result;
}

inline ChangeAddedEdgeTags Change::get_added_edge_tags() const {
    ChangeAddedEdgeTags result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_added_edge_tags(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.edges.resize(detail::room(capacity));
    result.tags.resize(detail::room(capacity));
    detail::check(inlay_change_get_added_edge_tags(get(), capacity, detail::values(result.edges),
        detail::values(result.tags), &count_c));
    return result;
}

inline void Mesh::conform_curve(const Curve &curve, int32_t tag, Optional<Options> options) {
    detail::check(inlay_mesh_conform_curve(get(), curve.get(), tag, detail::raw(options)));
}

inline void Mesh::conform_curves(const List<Curve> &curves, View<const int32_t> tags,
    Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    detail::expect_size(tags.size(), n, "tags");
    detail::check(inlay_mesh_conform_curves(get(), n, detail::raw(curves).data(), tags.data(),
        detail::raw(options)));
}

inline MeshCheckConformingResult Mesh::check_conforming(const Curve &curve,
    Optional<Options> options) const {
    MeshCheckConformingResult result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_check_conforming(get(), curve.get(), detail::raw(options), 0, nullptr,
        nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.triangles.resize(detail::room(capacity));
    result.conditions.resize(detail::room(capacity));
    result.sizes.resize(detail::room(capacity));
    detail::check(inlay_mesh_check_conforming(get(), curve.get(), detail::raw(options), capacity,
        detail::values(result.triangles), detail::values(result.conditions),
        detail::values(result.sizes), &count_c));
    return result;
}

inline Mesh Mesh::create_for_curves(double x_min, double y_min, double x_max, double y_max,
    double largest, const List<Curve> &curves, Optional<Options> options, int32_t index_base) {
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_create_for_curves(x_min, y_min, x_max, y_max, largest, n,
        detail::raw(curves).data(), index_base, detail::raw(options), &out_c));
    result = Mesh(out_c);
    return result;
}

inline void Mesh::deform_to_targets(View<const int32_t> vertices, View<const double, 2> xy,
    Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(vertices.size(), 1, "vertices");
    detail::expect_size(xy.size(), n, "xy");
    detail::check(inlay_mesh_deform_to_targets(get(), n, vertices.data(), xy.data(),
        detail::raw(options)));
}

inline void Mesh::deform_to_sizes(const SizeFunction &size_function, Optional<Options> options) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->size_function = size_function;
    detail::check(inlay_mesh_deform_to_sizes(get(),
        size_function ? detail::relay_size_function : nullptr, held.get(), detail::raw(options)));
}

inline void Mesh::deform_to_vertex_sizes(View<const double> sizes, Optional<Options> options) {
    const int32_t n_vertices = detail::rows<int32_t>(sizes.size(), 1, "sizes");
    detail::check(inlay_mesh_deform_to_vertex_sizes(get(), n_vertices, sizes.data(),
        detail::raw(options)));
}

inline void Mesh::deform(View<const int32_t> vertices, View<const double, 2> xy,
    View<const double> sizes, const SizeFunction &size_function, Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(vertices.size(), 1, "vertices");
    const int32_t n_sizes = detail::rows<int32_t>(sizes.size(), 1, "sizes");
    detail::expect_size(xy.size(), n, "xy");
    if (!sizes.empty()) detail::expect_size(sizes.size(), n_sizes, "sizes");
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->size_function = size_function;
    detail::check(inlay_mesh_deform(get(), n, vertices.data(), xy.data(), n_sizes, sizes.data(),
        size_function ? detail::relay_size_function : nullptr, held.get(), detail::raw(options)));
}

inline Mesh Mesh::create_from_contours(View<const int32_t> counts, View<const double, 2> xy,
    Optional<Options> options, int32_t index_base) {
    const int32_t n_contours = detail::rows<int32_t>(counts.size(), 1, "counts");
    detail::expect_size(xy.size(), detail::sum(counts), "xy");
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_create_from_contours(n_contours, counts.data(), xy.data(), index_base,
        detail::raw(options), &out_c));
    result = Mesh(out_c);
    return result;
}

inline Block::Block(int32_t ni, View<const double> xy, Optional<Options> options,
    int32_t index_base) {
    const int32_t nj = detail::rows<int32_t>(xy.size(), int64_t{ni} * 2, "xy");
    detail::expect_size(xy.size(), int64_t{nj} * int64_t{ni} * 2, "xy");
    inlay_block *out_c = nullptr;
    detail::check(inlay_block_create(ni, nj, xy.data(), index_base, detail::raw(options), &out_c));
    raw_.reset(out_c);
}

inline BlockCounts Block::get_counts() const {
    BlockCounts result{};
    detail::check(inlay_block_get_counts(get(), &result.ni, &result.nj));
    return result;
}

inline std::vector<double> Block::get_points() const {
    std::vector<double> result{};
    int32_t ni_asked = 0;
    int32_t nj_asked = 0;
    detail::check(inlay_block_get_counts(get(), &ni_asked, &nj_asked));
    const int32_t ni = ni_asked;
    const int32_t nj = nj_asked;
    result.resize(detail::room(int64_t{nj} * int64_t{ni} * 2));
    detail::check(inlay_block_get_points(get(), ni, nj, detail::values(result)));
    return result;
}

inline void Block::deform_to_targets(View<const int32_t> points, View<const double, 2> xy,
    Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(points.size(), 1, "points");
    detail::expect_size(xy.size(), n, "xy");
    detail::check(inlay_block_deform_to_targets(get(), n, points.data(), xy.data(),
        detail::raw(options)));
}

inline void Block::deform_to_sizes(const SizeFunction &size_function, Optional<Options> options) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->size_function = size_function;
    detail::check(inlay_block_deform_to_sizes(get(),
        size_function ? detail::relay_size_function : nullptr, held.get(), detail::raw(options)));
}

inline void Block::deform_to_point_sizes(int32_t ni, View<const double> sizes,
    Optional<Options> options) {
    const int32_t nj = detail::rows<int32_t>(sizes.size(), ni, "sizes");
    detail::expect_size(sizes.size(), int64_t{nj} * int64_t{ni}, "sizes");
    detail::check(inlay_block_deform_to_point_sizes(get(), ni, nj, sizes.data(),
        detail::raw(options)));
}

inline void Block::deform(View<const int32_t> points, View<const double, 2> xy,
    View<const double> sizes, const SizeFunction &size_function, Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(points.size(), 1, "points");
    const int32_t n_sizes = detail::rows<int32_t>(sizes.size(), 1, "sizes");
    detail::expect_size(xy.size(), n, "xy");
    if (!sizes.empty()) detail::expect_size(sizes.size(), n_sizes, "sizes");
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->size_function = size_function;
    detail::check(inlay_block_deform(get(), n, points.data(), xy.data(), n_sizes, sizes.data(),
        size_function ? detail::relay_size_function : nullptr, held.get(), detail::raw(options)));
}

inline double Block::get_report_real(const std::string &key) const {
    double result{};
    detail::check(inlay_block_get_report_real(get(), key.c_str(), &result));
    return result;
}

inline int32_t Block::get_report_integer(const std::string &key) const {
    int32_t result{};
    detail::check(inlay_block_get_report_integer(get(), key.c_str(), &result));
    return result;
}

inline std::vector<std::array<double, 2>> Block::get_report_places(const std::string &key) const {
    std::vector<std::array<double, 2>> result{};
    int32_t count_c = 0;
    detail::check(inlay_block_get_report_places(get(), key.c_str(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_block_get_report_places(get(), key.c_str(), capacity,
        detail::values(result), &count_c));
    return result;
}

inline Constraints::Constraints(View<const double> hardpoints, View<const int32_t> is_locked) {
    const int32_t n_hardpoints = detail::rows<int32_t>(hardpoints.size(), 1, "hardpoints");
    if (!is_locked.empty()) detail::expect_size(is_locked.size(), int64_t{n_hardpoints} - 1,
        "is_locked");
    inlay_constraints *out_c = nullptr;
    detail::check(inlay_constraints_create(n_hardpoints, hardpoints.data(), is_locked.data(),
        &out_c));
    raw_.reset(out_c);
}

inline Constraints Constraints::create_on_curve(const Curve &curve) {
    Constraints result{};
    inlay_constraints *out_c = nullptr;
    detail::check(inlay_constraints_create_on_curve(curve.get(), &out_c));
    result = Constraints(out_c);
    return result;
}

inline void Constraints::add_hardpoints(View<const double> values, Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(values.size(), 1, "values");
    detail::check(inlay_constraints_add_hardpoints(get(), n, values.data(), detail::raw(options)));
}

inline void Constraints::add_points(View<const double, 2> xy, Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(xy.size(), 1, "xy");
    detail::check(inlay_constraints_add_points(get(), n, xy.data(), detail::raw(options)));
}

inline void Constraints::fix_values(View<const double> values, Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(values.size(), 1, "values");
    detail::check(inlay_constraints_fix_values(get(), n, values.data(), detail::raw(options)));
}

inline void Constraints::fix_points(View<const double, 2> xy, Optional<Options> options) {
    const int32_t n = detail::rows<int32_t>(xy.size(), 1, "xy");
    detail::check(inlay_constraints_fix_points(get(), n, xy.data(), detail::raw(options)));
}

inline ConstraintsHardpoints Constraints::get_hardpoints() const {
    ConstraintsHardpoints result{};
    int32_t count_c = 0;
    detail::check(inlay_constraints_get_hardpoints(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.hardpoints.resize(detail::room(capacity));
    result.is_locked.resize(detail::room(capacity));
    detail::check(inlay_constraints_get_hardpoints(get(), capacity,
        detail::values(result.hardpoints), detail::values(result.is_locked), &count_c));
    return result;
}

inline std::vector<double> Constraints::solve_snap(View<const double> proposed,
    Optional<Options> options) const {
    const int32_t n = detail::rows<int32_t>(proposed.size(), 1, "proposed");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_constraints_solve_snap(get(), n, proposed.data(), detail::raw(options),
        detail::values(result)));
    return result;
}

inline std::vector<double> Constraints::solve_smooth(View<const double> proposed,
    Optional<Options> options) const {
    const int32_t n = detail::rows<int32_t>(proposed.size(), 1, "proposed");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_constraints_solve_smooth(get(), n, proposed.data(), detail::raw(options),
        detail::values(result)));
    return result;
}

inline Distribution Constraints::solve(int32_t fit, View<const double> proposed,
    Optional<Options> options) const {
    const int32_t n = detail::rows<int32_t>(proposed.size(), 1, "proposed");
    Distribution result{};
    inlay_distribution *out_c = nullptr;
    detail::check(inlay_constraints_solve(get(), fit, n, proposed.data(), detail::raw(options),
        &out_c));
    result = Distribution(out_c);
    return result;
}

inline Distribution Constraints::solve_measured(int32_t fit, View<const double> proposed,
    const MeasureFunction &measure_function, Optional<Options> options) const {
    const int32_t n = detail::rows<int32_t>(proposed.size(), 1, "proposed");
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->measure_function = measure_function;
    Distribution result{};
    inlay_distribution *out_c = nullptr;
    detail::check(inlay_constraints_solve_measured(get(), fit, n, proposed.data(),
        measure_function ? detail::relay_measure_function : nullptr, held.get(),
        detail::raw(options), &out_c));
    result = Distribution(out_c);
    return result;
}

inline DistributionCounts Distribution::get_counts() const {
    DistributionCounts result{};
    detail::check(inlay_distribution_get_counts(get(), &result.n_vertices, &result.n_hardpoints));
    return result;
}

inline std::vector<double> Distribution::get_values() const {
    std::vector<double> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_hardpoints_asked = 0;
    detail::check(inlay_distribution_get_counts(get(), &n_vertices_asked, &n_hardpoints_asked));
    const int32_t capacity = n_vertices_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_distribution_get_values(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<std::array<double, 2>> Distribution::get_points() const {
    std::vector<std::array<double, 2>> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_hardpoints_asked = 0;
    detail::check(inlay_distribution_get_counts(get(), &n_vertices_asked, &n_hardpoints_asked));
    const int32_t capacity = n_vertices_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_distribution_get_points(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<int32_t> Distribution::get_mapping(int32_t index_base) const {
    std::vector<int32_t> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_hardpoints_asked = 0;
    detail::check(inlay_distribution_get_counts(get(), &n_vertices_asked, &n_hardpoints_asked));
    const int32_t capacity = n_hardpoints_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_distribution_get_mapping(get(), index_base, capacity,
        detail::values(result)));
    return result;
}

inline double Distribution::get_cost() const {
    double result{};
    detail::check(inlay_distribution_get_cost(get(), &result));
    return result;
}

inline Curve Curve::create_from_distribution(const Distribution &distribution) {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_from_distribution(distribution.get(), &out_c));
    result = Curve(out_c);
    return result;
}

inline Mesh Mesh::read(const std::string &path, Optional<Options> options, int32_t index_base) {
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_read(path.c_str(), index_base, detail::raw(options), &out_c));
    result = Mesh(out_c);
    return result;
}

inline void Mesh::write(const std::string &path, Optional<Options> options) const {
    detail::check(inlay_mesh_write(get(), path.c_str(), detail::raw(options)));
}

inline Curve Curve::read(const std::string &path, Optional<Options> options) {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_read(path.c_str(), detail::raw(options), &out_c));
    result = Curve(out_c);
    return result;
}

inline File::File() {
    inlay_file *out_c = nullptr;
    detail::check(inlay_file_create(&out_c));
    raw_.reset(out_c);
}

inline File File::read(const std::string &path, Optional<Options> options) {
    File result{};
    inlay_file *out_c = nullptr;
    detail::check(inlay_file_read(path.c_str(), detail::raw(options), &out_c));
    result = File(out_c);
    return result;
}

inline Mesh Mesh::create_from_file(const File &file, int32_t index_base) {
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_create_from_file(file.get(), index_base, &out_c));
    result = Mesh(out_c);
    return result;
}

inline std::string File::get_notes() const {
    std::string result{};
    int32_t count_c = 0;
    detail::check(inlay_file_get_notes(get(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_file_get_notes(get(), capacity, &result[0], &count_c));
    detail::cut_at_nul(result);
    return result;
}

inline int32_t File::get_field_count(int32_t location) const {
    int32_t result{};
    detail::check(inlay_file_get_field_count(get(), location, &result));
    return result;
}

inline std::string File::get_field_name(int32_t location, int32_t field, int32_t index_base) const {
    std::string result{};
    int32_t count_c = 0;
    detail::check(inlay_file_get_field_name(get(), location, field, index_base, 0, nullptr,
        &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_file_get_field_name(get(), location, field, index_base, capacity,
        &result[0], &count_c));
    detail::cut_at_nul(result);
    return result;
}

inline FileFieldShape File::get_field_shape(int32_t location, const std::string &name) const {
    FileFieldShape result{};
    detail::check(inlay_file_get_field_shape(get(), location, name.c_str(), &result.n_rows,
        &result.n_components));
    return result;
}

inline std::vector<double> File::get_field(int32_t location, const std::string &name) const {
    std::vector<double> result{};
    int32_t n_rows_asked = 0;
    int32_t n_components_asked = 0;
    detail::check(inlay_file_get_field_shape(get(), location, name.c_str(), &n_rows_asked,
        &n_components_asked));
    const int32_t n_components = n_components_asked;
    const int32_t capacity = n_rows_asked;
    result.resize(detail::room(int64_t{capacity} * int64_t{n_components}));
    detail::check(inlay_file_get_field(get(), location, name.c_str(), n_components, capacity,
        detail::values(result)));
    return result;
}

inline void File::set_field(int32_t location, const std::string &name, View<const double> values,
    int32_t n_components) {
    const int32_t n_rows = detail::rows<int32_t>(values.size(), n_components, "values");
    detail::expect_size(values.size(), int64_t{n_rows} * int64_t{n_components}, "values");
    detail::check(inlay_file_set_field(get(), location, name.c_str(), n_components, n_rows,
        values.data()));
}

inline void File::write(const Mesh &mesh, const std::string &path,
    Optional<Options> options) const {
    detail::check(inlay_file_write(get(), mesh.get(), path.c_str(), detail::raw(options)));
}

/// Proposes `n` vertices with equal edges.
inline std::vector<double> proposal_fill_uniform(double first, double last, int32_t n) {
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_proposal_fill_uniform(first, last, n, detail::values(result)));
    return result;
}

/// Proposes `n` vertices, with each edge `ratio` times as long as the one before.
inline std::vector<double> proposal_fill_ratio(double first, double last, double ratio, int32_t n) {
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_proposal_fill_ratio(first, last, ratio, n, detail::values(result)));
    return result;
}

/// Proposes `n` vertices whose edges grow in a constant ratio. Give the length of the first edge or
/// of the last, and 0 for the other.
inline std::vector<double> proposal_fill_geometric(double first, double last, double first_spacing,
    double last_spacing, int32_t n) {
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_proposal_fill_geometric(first, last, first_spacing, last_spacing, n,
        detail::values(result)));
    return result;
}

/// Proposes `n` vertices by Vinokur's hyperbolic tangent, with the given lengths of the first and
/// last edges. A spacing of 0 leaves that end free.
inline std::vector<double> proposal_fill_tanh(double first, double last, double first_spacing,
    double last_spacing, int32_t n) {
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_proposal_fill_tanh(first, last, first_spacing, last_spacing, n,
        detail::values(result)));
    return result;
}

/// Proposes `n` vertices in the proportions of another distribution, turned end for end if
/// `is_reversed`. With half its edges every second vertex is kept; with twice, all are, and the new
/// ones follow its grading. Any other count works too.
/// - `source[n_source]`: rising values, over any range.
inline std::vector<double> proposal_fill_copy(double first, double last, View<const double> source,
    bool is_reversed, int32_t n) {
    const int32_t n_source = detail::rows<int32_t>(source.size(), 1, "source");
    std::vector<double> result{};
    result.resize(detail::room(n));
    detail::check(inlay_proposal_fill_copy(first, last, n_source, source.data(), is_reversed, n,
        detail::values(result)));
    return result;
}

inline void Mesh::commit() {
    detail::check(inlay_mesh_commit(get()));
}

inline void Mesh::set_vertices(View<const double, 2> xy) {
    const int32_t n_vertices = detail::rows<int32_t>(xy.size(), 1, "xy");
    detail::check(inlay_mesh_set_vertices(get(), n_vertices, xy.data()));
}

inline void Mesh::move_vertices(View<const int32_t> vertices, View<const double, 2> xy) {
    const int32_t n = detail::rows<int32_t>(vertices.size(), 1, "vertices");
    detail::expect_size(xy.size(), n, "xy");
    detail::check(inlay_mesh_move_vertices(get(), n, vertices.data(), xy.data()));
}

inline Mesh Mesh::clone() const {
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_clone(get(), &out_c));
    result = Mesh(out_c);
    return result;
}

inline void Mesh::open_crack(int32_t tag) {
    detail::check(inlay_mesh_open_crack(get(), tag));
}

inline std::vector<std::array<int32_t, 2>> Mesh::get_crack_pairs(int32_t tag) const {
    std::vector<std::array<int32_t, 2>> result{};
    int32_t count_c = 0;
    detail::check(inlay_mesh_get_crack_pairs(get(), tag, 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_get_crack_pairs(get(), tag, capacity, detail::values(result),
        &count_c));
    return result;
}

inline void Mesh::adopt_curve(int32_t tag, Optional<Options> options) {
    detail::check(inlay_mesh_adopt_curve(get(), tag, detail::raw(options)));
}

inline Curve Curve::create_from_level_set(const Mesh &mesh, View<const double> values, double level,
    Optional<Options> options) {
    const int32_t n_vertices = detail::rows<int32_t>(values.size(), 1, "values");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_from_level_set(mesh.get(), n_vertices, values.data(), level,
        detail::raw(options), &out_c));
    result = Curve(out_c);
    return result;
}

inline std::vector<unsigned char> Mesh::save_checkpoint() const {
    std::vector<unsigned char> result{};
    int64_t count_c = 0;
    detail::check(inlay_mesh_save_checkpoint(get(), 0, nullptr, &count_c));
    const int64_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_mesh_save_checkpoint(get(), capacity, detail::values(result), &count_c));
    return result;
}

inline Mesh Mesh::load_checkpoint(View<const unsigned char> bytes) {
    const int64_t n_bytes = detail::rows<int64_t>(bytes.size(), 1, "bytes");
    Mesh result{};
    inlay_mesh *out_c = nullptr;
    detail::check(inlay_mesh_load_checkpoint(n_bytes, bytes.data(), &out_c));
    result = Mesh(out_c);
    return result;
}

inline void Change::transfer_vertex_field(View<double> values, int32_t n_components,
    Optional<Options> options) const {
    const int32_t capacity = detail::rows<int32_t>(values.size(), n_components, "values");
    detail::check(inlay_change_transfer_vertex_field(get(), n_components, detail::raw(options),
        capacity, values.data()));
}

inline void Change::transfer_cell_field(View<double> values, int32_t n_components,
    Optional<Options> options) const {
    const int32_t capacity = detail::rows<int32_t>(values.size(), n_components, "values");
    detail::check(inlay_change_transfer_cell_field(get(), n_components, detail::raw(options),
        capacity, values.data()));
}

inline void Change::transfer_vertex_labels(View<int32_t> labels, int32_t n_components,
    Optional<Options> options) const {
    const int32_t capacity = detail::rows<int32_t>(labels.size(), n_components, "labels");
    detail::check(inlay_change_transfer_vertex_labels(get(), n_components, detail::raw(options),
        capacity, labels.data()));
}

inline void Change::transfer_cell_labels(View<int32_t> labels, int32_t n_components,
    Optional<Options> options) const {
    const int32_t capacity = detail::rows<int32_t>(labels.size(), n_components, "labels");
    detail::check(inlay_change_transfer_cell_labels(get(), n_components, detail::raw(options),
        capacity, labels.data()));
}

inline ChangeEvaluateVertexFieldResult Change::evaluate_vertex_field(View<const double> values,
    int32_t n_components, Optional<Options> options) const {
    const int32_t n_old = detail::rows<int32_t>(values.size(), n_components, "values");
    ChangeEvaluateVertexFieldResult result{};
    int32_t count_c = 0;
    detail::check(inlay_change_evaluate_vertex_field(get(), n_components, n_old, values.data(),
        detail::raw(options), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.new_values.resize(detail::room(int64_t{capacity} * int64_t{n_components}));
    detail::check(inlay_change_evaluate_vertex_field(get(), n_components, n_old, values.data(),
        detail::raw(options), capacity, detail::values(result.indices),
        detail::values(result.new_values), &count_c));
    return result;
}

inline ChangeEvaluateCellFieldResult Change::evaluate_cell_field(View<const double> values,
    int32_t n_components, Optional<Options> options) const {
    const int32_t n_old = detail::rows<int32_t>(values.size(), n_components, "values");
    ChangeEvaluateCellFieldResult result{};
    int32_t count_c = 0;
    detail::check(inlay_change_evaluate_cell_field(get(), n_components, n_old, values.data(),
        detail::raw(options), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.new_values.resize(detail::room(int64_t{capacity} * int64_t{n_components}));
    detail::check(inlay_change_evaluate_cell_field(get(), n_components, n_old, values.data(),
        detail::raw(options), capacity, detail::values(result.indices),
        detail::values(result.new_values), &count_c));
    return result;
}

inline ChangeEvaluateVertexLabelsResult Change::evaluate_vertex_labels(View<const int32_t> labels,
    int32_t n_components, Optional<Options> options) const {
    const int32_t n_old = detail::rows<int32_t>(labels.size(), n_components, "labels");
    ChangeEvaluateVertexLabelsResult result{};
    int32_t count_c = 0;
    detail::check(inlay_change_evaluate_vertex_labels(get(), n_components, n_old, labels.data(),
        detail::raw(options), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.new_labels.resize(detail::room(int64_t{capacity} * int64_t{n_components}));
    detail::check(inlay_change_evaluate_vertex_labels(get(), n_components, n_old, labels.data(),
        detail::raw(options), capacity, detail::values(result.indices),
        detail::values(result.new_labels), &count_c));
    return result;
}

inline ChangeEvaluateCellLabelsResult Change::evaluate_cell_labels(View<const int32_t> labels,
    int32_t n_components, Optional<Options> options) const {
    const int32_t n_old = detail::rows<int32_t>(labels.size(), n_components, "labels");
    ChangeEvaluateCellLabelsResult result{};
    int32_t count_c = 0;
    detail::check(inlay_change_evaluate_cell_labels(get(), n_components, n_old, labels.data(),
        detail::raw(options), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.new_labels.resize(detail::room(int64_t{capacity} * int64_t{n_components}));
    detail::check(inlay_change_evaluate_cell_labels(get(), n_components, n_old, labels.data(),
        detail::raw(options), capacity, detail::values(result.indices),
        detail::values(result.new_labels), &count_c));
    return result;
}

inline std::vector<double> Change::get_vertex_mass_defect(View<const double> values,
    int32_t n_components, Optional<Options> options) const {
    const int32_t n_old = detail::rows<int32_t>(values.size(), n_components, "values");
    std::vector<double> result{};
    const int32_t capacity = detail::rows<int32_t>(detail::room(n_components), 1, "capacity");
    result.resize(detail::room(capacity));
    detail::check(inlay_change_get_vertex_mass_defect(get(), n_components, n_old, values.data(),
        detail::raw(options), capacity, detail::values(result)));
    return result;
}

inline std::vector<double> Change::get_cell_mass_defect(View<const double> values,
    int32_t n_components, Optional<Options> options) const {
    const int32_t n_old = detail::rows<int32_t>(values.size(), n_components, "values");
    std::vector<double> result{};
    const int32_t capacity = detail::rows<int32_t>(detail::room(n_components), 1, "capacity");
    result.resize(detail::room(capacity));
    detail::check(inlay_change_get_cell_mass_defect(get(), n_components, n_old, values.data(),
        detail::raw(options), capacity, detail::values(result)));
    return result;
}

inline ChangeOverlaps Change::get_overlaps(Optional<Options> options) const {
    ChangeOverlaps result{};
    int32_t count_c = 0;
    detail::check(inlay_change_get_overlaps(get(), detail::raw(options), 0, nullptr, nullptr,
        nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.old_triangles.resize(detail::room(capacity));
    result.new_triangles.resize(detail::room(capacity));
    result.areas.resize(detail::room(capacity));
    result.centroids.resize(detail::room(capacity));
    detail::check(inlay_change_get_overlaps(get(), detail::raw(options), capacity,
        detail::values(result.old_triangles), detail::values(result.new_triangles),
        detail::values(result.areas), detail::values(result.centroids), &count_c));
    return result;
}

inline Communicator::Communicator(int32_t rank, int32_t n_ranks) {
    inlay_communicator *out_c = nullptr;
    detail::check(inlay_communicator_create(rank, n_ranks, &out_c));
    raw_.reset(out_c);
}

inline void Communicator::set_minimum(const MinimumFunction &minimum) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->minimum_function = minimum;
    detail::check(inlay_communicator_set_minimum(get(),
        minimum ? detail::relay_minimum_function : nullptr, held.get()));
    keep(2, std::move(held));
}

inline void Communicator::set_all_to_all(const AllToAllFunction &all_to_all) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->all_to_all_function = all_to_all;
    detail::check(inlay_communicator_set_all_to_all(get(),
        all_to_all ? detail::relay_all_to_all_function : nullptr, held.get()));
    keep(0, std::move(held));
}

inline void Communicator::set_exchange(const ExchangeFunction &exchange) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->exchange_function = exchange;
    detail::check(inlay_communicator_set_exchange(get(),
        exchange ? detail::relay_exchange_function : nullptr, held.get()));
    keep(1, std::move(held));
}

inline void Communicator::set_release(const ReleaseFunction &release) {
    std::unique_ptr<detail::Callbacks> held(new detail::Callbacks);
    held->release_function = release;
    detail::check(inlay_communicator_set_release(get(),
        release ? detail::relay_release_function : nullptr, held.get()));
    keep(3, std::move(held));
}

inline void Communicator::refuse(int32_t error, const std::string &message) const {
    detail::check(inlay_communicator_refuse(get(), error, message.c_str()));
}

inline PartCounts Part::get_counts() const {
    PartCounts result{};
    detail::check(inlay_part_get_counts(get(), &result.n_vertices, &result.n_triangles));
    return result;
}

inline std::vector<std::array<double, 2>> Part::get_vertices() const {
    std::vector<std::array<double, 2>> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_part_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_vertices_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_part_get_vertices(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<int64_t> Part::get_vertex_ids() const {
    std::vector<int64_t> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_part_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_vertices_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_part_get_vertex_ids(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<std::array<int32_t, 3>> Part::get_triangles() const {
    std::vector<std::array<int32_t, 3>> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_part_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_triangles_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_part_get_triangles(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<int64_t> Part::get_triangle_ids() const {
    std::vector<int64_t> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_part_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_triangles_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_part_get_triangle_ids(get(), capacity, detail::values(result)));
    return result;
}

inline std::vector<int32_t> Part::get_regions() const {
    std::vector<int32_t> result{};
    int32_t n_vertices_asked = 0;
    int32_t n_triangles_asked = 0;
    detail::check(inlay_part_get_counts(get(), &n_vertices_asked, &n_triangles_asked));
    const int32_t capacity = n_triangles_asked;
    result.resize(detail::room(capacity));
    detail::check(inlay_part_get_regions(get(), capacity, detail::values(result)));
    return result;
}

inline PartEdgeTags Part::get_edge_tags() const {
    PartEdgeTags result{};
    int32_t count_c = 0;
    detail::check(inlay_part_get_edge_tags(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.edges.resize(detail::room(capacity));
    result.tags.resize(detail::room(capacity));
    detail::check(inlay_part_get_edge_tags(get(), capacity, detail::values(result.edges),
        detail::values(result.tags), &count_c));
    return result;
}

inline PartSharedVertices Part::get_shared_vertices() const {
    PartSharedVertices result{};
    int32_t count_c = 0;
    detail::check(inlay_part_get_shared_vertices(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.ranks.resize(detail::room(capacity));
    detail::check(inlay_part_get_shared_vertices(get(), capacity, detail::values(result.indices),
        detail::values(result.ranks), &count_c));
    return result;
}

inline PartExports Part::get_exports() const {
    PartExports result{};
    int32_t count_c = 0;
    detail::check(inlay_part_get_exports(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.ranks.resize(detail::room(capacity));
    detail::check(inlay_part_get_exports(get(), capacity, detail::values(result.indices),
        detail::values(result.ranks), &count_c));
    return result;
}

inline PartGhosts Part::get_ghosts() const {
    PartGhosts result{};
    int32_t count_c = 0;
    detail::check(inlay_part_get_ghosts(get(), 0, nullptr, nullptr, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.ids.resize(detail::room(capacity));
    result.ranks.resize(detail::room(capacity));
    result.vertex_ids.resize(detail::room(capacity));
    result.xy.resize(detail::room(capacity));
    detail::check(inlay_part_get_ghosts(get(), capacity, detail::values(result.ids),
        detail::values(result.ranks), detail::values(result.vertex_ids), detail::values(result.xy),
        &count_c));
    return result;
}

inline std::vector<int32_t> Part::find_vertices(View<const int64_t> ids) const {
    const int32_t n = detail::rows<int32_t>(ids.size(), 1, "ids");
    std::vector<int32_t> result{};
    result.resize(detail::room(n));
    detail::check(inlay_part_find_vertices(get(), n, ids.data(), detail::values(result)));
    return result;
}

inline std::vector<int32_t> Part::find_triangles(View<const int64_t> ids) const {
    const int32_t n = detail::rows<int32_t>(ids.size(), 1, "ids");
    std::vector<int32_t> result{};
    result.resize(detail::room(n));
    detail::check(inlay_part_find_triangles(get(), n, ids.data(), detail::values(result)));
    return result;
}

inline double Part::get_report_real(const std::string &key) const {
    double result{};
    detail::check(inlay_part_get_report_real(get(), key.c_str(), &result));
    return result;
}

inline int32_t Part::get_report_integer(const std::string &key) const {
    int32_t result{};
    detail::check(inlay_part_get_report_integer(get(), key.c_str(), &result));
    return result;
}

inline std::vector<std::array<double, 2>> Part::get_report_places(const std::string &key) const {
    std::vector<std::array<double, 2>> result{};
    int32_t count_c = 0;
    detail::check(inlay_part_get_report_places(get(), key.c_str(), 0, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.resize(detail::room(capacity));
    detail::check(inlay_part_get_report_places(get(), key.c_str(), capacity, detail::values(result),
        &count_c));
    return result;
}

inline PartChangeCounts PartChange::get_counts() const {
    PartChangeCounts result{};
    detail::check(inlay_part_change_get_counts(get(), &result.old_vertices, &result.old_triangles,
        &result.new_vertices, &result.new_triangles));
    return result;
}

inline PartChangeVertices PartChange::get_vertices() const {
    PartChangeVertices result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_vertices(get(), 0, nullptr, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.ids.resize(detail::room(capacity));
    result.xy.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_vertices(get(), capacity, detail::values(result.indices),
        detail::values(result.ids), detail::values(result.xy), &count_c));
    return result;
}

inline PartChangeTriangles PartChange::get_triangles() const {
    PartChangeTriangles result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_triangles(get(), 0, nullptr, nullptr, nullptr, nullptr,
        &count_c));
    const int32_t capacity = count_c;
    result.indices.resize(detail::room(capacity));
    result.ids.resize(detail::room(capacity));
    result.triangles.resize(detail::room(capacity));
    result.regions.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_triangles(get(), capacity, detail::values(result.indices),
        detail::values(result.ids), detail::values(result.triangles),
        detail::values(result.regions), &count_c));
    return result;
}

inline PartChangeVertexMap PartChange::get_vertex_map() const {
    PartChangeVertexMap result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_vertex_map(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.old_indices.resize(detail::room(capacity));
    result.new_indices.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_vertex_map(get(), capacity,
        detail::values(result.old_indices), detail::values(result.new_indices), &count_c));
    return result;
}

inline PartChangeTriangleMap PartChange::get_triangle_map() const {
    PartChangeTriangleMap result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_triangle_map(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.old_indices.resize(detail::room(capacity));
    result.new_indices.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_triangle_map(get(), capacity,
        detail::values(result.old_indices), detail::values(result.new_indices), &count_c));
    return result;
}

inline PartChangeRemovedEdgeTags PartChange::get_removed_edge_tags() const {
    PartChangeRemovedEdgeTags result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_removed_edge_tags(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.edges.resize(detail::room(capacity));
    result.tags.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_removed_edge_tags(get(), capacity,
        detail::values(result.edges), detail::values(result.tags), &count_c));
    return result;
}

inline PartChangeAddedEdgeTags PartChange::get_added_edge_tags() const {
    PartChangeAddedEdgeTags result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_added_edge_tags(get(), 0, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.edges.resize(detail::room(capacity));
    result.tags.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_added_edge_tags(get(), capacity,
        detail::values(result.edges), detail::values(result.tags), &count_c));
    return result;
}

inline PartChangeSharedVertices PartChange::get_shared_vertices() const {
    PartChangeSharedVertices result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_shared_vertices(get(), 0, nullptr, nullptr, nullptr,
        &count_c));
    const int32_t capacity = count_c;
    result.ids.resize(detail::room(capacity));
    result.ranks.resize(detail::room(capacity));
    result.is_added.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_shared_vertices(get(), capacity, detail::values(result.ids),
        detail::values(result.ranks), detail::values(result.is_added), &count_c));
    return result;
}

inline PartChangeExports PartChange::get_exports() const {
    PartChangeExports result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_exports(get(), 0, nullptr, nullptr, nullptr, &count_c));
    const int32_t capacity = count_c;
    result.ids.resize(detail::room(capacity));
    result.ranks.resize(detail::room(capacity));
    result.is_added.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_exports(get(), capacity, detail::values(result.ids),
        detail::values(result.ranks), detail::values(result.is_added), &count_c));
    return result;
}

inline PartChangeGhosts PartChange::get_ghosts() const {
    PartChangeGhosts result{};
    int32_t count_c = 0;
    detail::check(inlay_part_change_get_ghosts(get(), 0, nullptr, nullptr, nullptr, nullptr,
        nullptr, &count_c));
    const int32_t capacity = count_c;
    result.ids.resize(detail::room(capacity));
    result.ranks.resize(detail::room(capacity));
    result.vertex_ids.resize(detail::room(capacity));
    result.xy.resize(detail::room(capacity));
    result.is_added.resize(detail::room(capacity));
    detail::check(inlay_part_change_get_ghosts(get(), capacity, detail::values(result.ids),
        detail::values(result.ranks), detail::values(result.vertex_ids), detail::values(result.xy),
        detail::values(result.is_added), &count_c));
    return result;
}

inline void PartChange::transfer_vertex_field(const Communicator &communicator, View<double> values,
    int32_t n_components, Optional<Options> options) const {
    detail::Absence absence{communicator.get()};
    const int32_t capacity = detail::rows<int32_t>(values.size(), n_components, "values");
    absence.communicator = nullptr;
    detail::check(inlay_part_change_transfer_vertex_field(get(), communicator.get(), n_components,
        detail::raw(options), capacity, values.data()));
}

inline void PartChange::transfer_cell_field(const Communicator &communicator, View<double> values,
    int32_t n_components, Optional<Options> options) const {
    detail::Absence absence{communicator.get()};
    const int32_t capacity = detail::rows<int32_t>(values.size(), n_components, "values");
    absence.communicator = nullptr;
    detail::check(inlay_part_change_transfer_cell_field(get(), communicator.get(), n_components,
        detail::raw(options), capacity, values.data()));
}

inline void PartChange::transfer_vertex_labels(const Communicator &communicator,
    View<int32_t> labels, int32_t n_components, Optional<Options> options) const {
    detail::Absence absence{communicator.get()};
    const int32_t capacity = detail::rows<int32_t>(labels.size(), n_components, "labels");
    absence.communicator = nullptr;
    detail::check(inlay_part_change_transfer_vertex_labels(get(), communicator.get(), n_components,
        detail::raw(options), capacity, labels.data()));
}

inline void PartChange::transfer_cell_labels(const Communicator &communicator, View<int32_t> labels,
    int32_t n_components, Optional<Options> options) const {
    detail::Absence absence{communicator.get()};
    const int32_t capacity = detail::rows<int32_t>(labels.size(), n_components, "labels");
    absence.communicator = nullptr;
    detail::check(inlay_part_change_transfer_cell_labels(get(), communicator.get(), n_components,
        detail::raw(options), capacity, labels.data()));
}

inline std::vector<double> PartChange::get_vertex_mass_defect(const Communicator &communicator,
    View<const double> values, int32_t n_components, Optional<Options> options) const {
    detail::Absence absence{communicator.get()};
    const int32_t n_old = detail::rows<int32_t>(values.size(), n_components, "values");
    std::vector<double> result{};
    const int32_t capacity = detail::rows<int32_t>(detail::room(n_components), 1, "capacity");
    result.resize(detail::room(capacity));
    absence.communicator = nullptr;
    detail::check(inlay_part_change_get_vertex_mass_defect(get(), communicator.get(), n_components,
        n_old, values.data(), detail::raw(options), capacity, detail::values(result)));
    return result;
}

inline std::vector<double> PartChange::get_cell_mass_defect(const Communicator &communicator,
    View<const double> values, int32_t n_components, Optional<Options> options) const {
    detail::Absence absence{communicator.get()};
    const int32_t n_old = detail::rows<int32_t>(values.size(), n_components, "values");
    std::vector<double> result{};
    const int32_t capacity = detail::rows<int32_t>(detail::room(n_components), 1, "capacity");
    result.resize(detail::room(capacity));
    absence.communicator = nullptr;
    detail::check(inlay_part_change_get_cell_mass_defect(get(), communicator.get(), n_components,
        n_old, values.data(), detail::raw(options), capacity, detail::values(result)));
    return result;
}

inline Part::Part(const Communicator &communicator, View<const double, 2> xy,
    View<const int64_t> vertex_ids, View<const int32_t, 3> triangles,
    View<const int64_t> triangle_ids, View<const int32_t> regions, View<const int32_t, 2> edges,
    View<const int32_t> tags, int32_t index_base) {
    detail::Absence absence{communicator.get()};
    const int32_t n_vertices = detail::rows<int32_t>(xy.size(), 1, "xy");
    const int32_t n_triangles = detail::rows<int32_t>(triangles.size(), 1, "triangles");
    const int32_t n_edges = std::max({detail::rows<int32_t>(edges.size(), 1, "edges"),
        detail::rows<int32_t>(tags.size(), 1, "tags")});
    detail::expect_size(vertex_ids.size(), n_vertices, "vertex_ids");
    detail::expect_size(triangle_ids.size(), n_triangles, "triangle_ids");
    if (!regions.empty()) detail::expect_size(regions.size(), n_triangles, "regions");
    if (!edges.empty()) detail::expect_size(edges.size(), n_edges, "edges");
    if (!tags.empty()) detail::expect_size(tags.size(), n_edges, "tags");
    inlay_part *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_create(communicator.get(), n_vertices, xy.data(), vertex_ids.data(),
        n_triangles, triangles.data(), triangle_ids.data(), regions.data(), n_edges, edges.data(),
        tags.data(), index_base, &out_c));
    raw_.reset(out_c);
}

inline PartChange Part::insert_curve(const Communicator &communicator, const Curve &curve,
    int32_t tag, Optional<Options> options) {
    detail::Absence absence{communicator.get()};
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_insert_curve(get(), communicator.get(), curve.get(), tag,
        detail::raw(options), &out_c));
    result = PartChange(out_c);
    return result;
}

inline PartChange Part::insert_curves(const Communicator &communicator, const List<Curve> &curves,
    View<const int32_t> tags, Optional<Options> options) {
    detail::Absence absence{communicator.get()};
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    detail::expect_size(tags.size(), n, "tags");
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_insert_curves(get(), communicator.get(), n, detail::raw(curves).data(),
        tags.data(), detail::raw(options), &out_c));
    result = PartChange(out_c);
    return result;
}

inline PartChange Part::conform_curve(const Communicator &communicator, const Curve &curve,
    int32_t tag, Optional<Options> options) {
    detail::Absence absence{communicator.get()};
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_conform_curve(get(), communicator.get(), curve.get(), tag,
        detail::raw(options), &out_c));
    result = PartChange(out_c);
    return result;
}

inline PartChange Part::conform_curves(const Communicator &communicator, const List<Curve> &curves,
    View<const int32_t> tags, Optional<Options> options) {
    detail::Absence absence{communicator.get()};
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    detail::expect_size(tags.size(), n, "tags");
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_conform_curves(get(), communicator.get(), n,
        detail::raw(curves).data(), tags.data(), detail::raw(options), &out_c));
    result = PartChange(out_c);
    return result;
}

inline PartChange Part::move_curve(const Communicator &communicator, const Curve &curve,
    int32_t tag, Optional<Options> options) {
    detail::Absence absence{communicator.get()};
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_move_curve(get(), communicator.get(), curve.get(), tag,
        detail::raw(options), &out_c));
    result = PartChange(out_c);
    return result;
}

inline PartChange Part::move_curves(const Communicator &communicator, const List<Curve> &curves,
    View<const int32_t> tags, Optional<Options> options) {
    detail::Absence absence{communicator.get()};
    const int32_t n = detail::rows<int32_t>(curves.size(), 1, "curves");
    detail::expect_size(tags.size(), n, "tags");
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_move_curves(get(), communicator.get(), n, detail::raw(curves).data(),
        tags.data(), detail::raw(options), &out_c));
    result = PartChange(out_c);
    return result;
}

inline PartChange Part::remove_curve(const Communicator &communicator, int32_t tag) {
    detail::Absence absence{communicator.get()};
    PartChange result{};
    inlay_part_change *out_c = nullptr;
    absence.communicator = nullptr;
    detail::check(inlay_part_remove_curve(get(), communicator.get(), tag, &out_c));
    result = PartChange(out_c);
    return result;
}

inline void Part::lock_tag(const Communicator &communicator, int32_t tag) {
    detail::Absence absence{communicator.get()};
    absence.communicator = nullptr;
    detail::check(inlay_part_lock_tag(get(), communicator.get(), tag));
}

inline void Part::lock_region(const Communicator &communicator, int32_t region) {
    detail::Absence absence{communicator.get()};
    absence.communicator = nullptr;
    detail::check(inlay_part_lock_region(get(), communicator.get(), region));
}

inline void Part::lock_boundary(const Communicator &communicator) {
    detail::Absence absence{communicator.get()};
    absence.communicator = nullptr;
    detail::check(inlay_part_lock_boundary(get(), communicator.get()));
}

inline void Part::unlock_all(const Communicator &communicator) {
    detail::Absence absence{communicator.get()};
    absence.communicator = nullptr;
    detail::check(inlay_part_unlock_all(get(), communicator.get()));
}

} // namespace inlay

#endif // INLAY_HPP
