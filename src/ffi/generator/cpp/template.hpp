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

@callback_types@
@forward_declarations@

namespace detail {

/// What the context of a C callback points to.
struct Callbacks {
@callback_slots@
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

@relays@
} // namespace detail

@classes@
@results@
@definitions@
} // namespace inlay

#endif // INLAY_HPP
