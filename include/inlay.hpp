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

/// Gives the measure, such as the arc length, of each value. It must rise strictly with the value.
/// A status other than 0 fails the call.
/// - `values[n]`: where the measure is wanted.
/// - `measures[n]`: receives the measures.
using MeasureFunction = Callback<View<const double> /* values */, View<double> /* measures */>;

class Constraints;
class Curve;
class Distribution;
class Mesh;
class Options;
struct ErrorEntity;
struct ErrorPlace;
struct CurveCounts;
struct MeshCounts;
struct MeshEdgeTags;
struct MeshCurveVertices;
struct ConstraintsHardpoints;
struct DistributionCounts;

namespace detail {

/// What the context of a C callback points to.
struct Callbacks {
    ProgressFunction progress_function;
    CurveFunction curve_function;
    MeasureFunction measure_function;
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
    /// Gives up the handle, for the caller to destroy.
    C *release() { return raw_.release(); }
    explicit operator bool() const { return static_cast<bool>(raw_); }

protected:
    explicit Handle(C *handle = nullptr) : raw_(handle) {}

    struct Destroy {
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

inline int32_t relay_measure_function(void *context, int32_t n, const double *values_c,
    double *measures_c) {
    View<const double> values(values_c, values_c ? room(n) : 0);
    View<double> measures(measures_c, measures_c ? room(n) : 0);
    const auto &held = static_cast<Callbacks *>(context)->measure_function;
    return catching([&] { return held.get()(values, measures); });
}

} // namespace detail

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
    Curve create_with_points(View<const double> arc_lengths) const;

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
    /// as a point on the curve comes back bit for bit.
    /// - `xy[][2]`: receives the points.
    std::vector<std::array<double, 2>> get_points() const;

    /// Gives the vertex of each hardpoint.
    /// - `vertices[]`: receives their indices, from `index_base`.
    std::vector<int32_t> get_mapping(int32_t index_base = 0) const;

    /// Gives what was made least: the sum of squared moves in snapping, and otherwise the sum over
    /// the intervals of (share - edges)^2 / edges. It is 0 if the proposal met the constraints.
    double get_cost() const;

    /// Creates a copy of the curve whose given points are these vertices. Inserted with the option
    /// "keep_points", it has them as its mesh vertices.
    Curve create_curve() const;
};

/// The caller's background mesh, and the curves placed on it.
class Mesh : public detail::Handle<inlay_mesh, inlay_mesh_destroy> {
public:
    /// No object yet.
    Mesh() = default;
    /// Takes over a handle of C.
    explicit Mesh(inlay_mesh *handle) : Handle(handle) {}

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

private:
    std::unique_ptr<detail::Callbacks> progress_function_;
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
    progress_function_ = std::move(held);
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

inline Curve Curve::create_with_points(View<const double> arc_lengths) const {
    const int32_t n = detail::rows<int32_t>(arc_lengths.size(), 1, "arc_lengths");
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_curve_create_with_points(get(), n, arc_lengths.data(), &out_c));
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

inline Curve Distribution::create_curve() const {
    Curve result{};
    inlay_curve *out_c = nullptr;
    detail::check(inlay_distribution_create_curve(get(), &out_c));
    result = Curve(out_c);
    return result;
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

} // namespace inlay

#endif // INLAY_HPP
