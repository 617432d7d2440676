// Each way in which the C++ header passes an argument, gives a result or reports a failure.
#include "require.h"

#include <inlay.hpp>

#include <cmath>

using Points = std::vector<std::array<double, 2>>;

static_assert(!std::is_copy_constructible<inlay::Mesh>::value, "a copy would be freed twice");
static_assert(std::is_nothrow_move_constructible<inlay::Mesh>::value, "vectors need this");
static_assert(!std::is_convertible<const std::vector<double> &, inlay::View<double>>::value,
              "a const array is not written");
static_assert(!std::is_convertible<Points, inlay::View<const double, 3>>::value, "rows differ");

template <class Body> static inlay::Error refusal(Body body) {
    try {
        body();
    } catch (const inlay::Error &error) {
        return error;
    }
    throw std::logic_error("the call was not refused");
}

static bool says(const inlay::Error &error, const char *words) {
    return std::string(error.what()).find(words) != std::string::npos;
}

static inlay::Mesh square() {
    return inlay::Mesh::create_rectangle(0, 0, 1, 1, 0.1, INLAY_PATTERN_EQUILATERAL);
}

static void arrays_come_in_any_form() {
    const Points rows = {{{0, 0}}, {{3, 0}}, {{3, 4}}};
    const std::vector<double> flat = {0, 0, 3, 0, 3, 4};
    const std::array<double, 6> fixed = {{0, 0, 3, 0, 3, 4}};
    double plain[6] = {0, 0, 3, 0, 3, 4}, nested[3][2] = {{0, 0}, {3, 0}, {3, 4}};
    const auto length = [](inlay::View<const double, 2> xy) {
        return inlay::Curve::create_polyline(xy).get_length();
    };
    REQUIRE(length(rows) == 7 && length(flat) == 7 && length(fixed) == 7);
    REQUIRE(length(plain) == 7 && length(nested) == 7 && length({flat.data(), 2}) == 3);
    REQUIRE(length({{0, 0}, {3, 0}, {3, 4}}) == 7 && length(inlay::View<double, 2>(plain)) == 7);
    REQUIRE(inlay::Curve::create_polyline(rows, true).get_length() == 12);
    REQUIRE(inlay::Curve::create_polyline(rows, false, {1, 0, 1}).get_corners().empty());

    REQUIRE(says(refusal([&] { length(std::vector<double>(5)); }), "rows of 2"));
    REQUIRE(says(refusal([&] { inlay::Curve::create_spline(rows, false, {1, 0}); }), "is_corner"));
    REQUIRE(refusal([&] { length({plain, std::size_t(1) << 32}); }).status == INLAY_ERROR_ARGUMENT);

    const inlay::Mesh mesh(rows, {{1, 2, 3}}, 1);
    REQUIRE(mesh.get_vertices() == rows && mesh.get_triangles()[0][2] == 3);
    REQUIRE(mesh.get_counts().n_triangles == 1 && mesh.get_edge_tags().tags.empty());
}

static void errors_name_the_entity() {
    const auto error = refusal([] { inlay::Mesh({{0, 0}, {1, 0}, {2, 0}}, {{0, 1, 2}}); });
    REQUIRE(error.status == INLAY_ERROR_MESH && error.has_place && error.place[1] == 0);
    REQUIRE(error.entity_kind == INLAY_ENTITY_TRIANGLE && error.entity == 0);
    REQUIRE(says(refusal([] { inlay::Options().set_real("min_angel", 1); }), "min_angle"));
}

static void objects_move() {
    inlay::Mesh first = square(), second = std::move(first);
    REQUIRE(!first && second && says(refusal([&] { first.get_counts(); }), "null"));
    first = inlay::Mesh(second.release());
    REQUIRE(first.clone().get_vertices() == first.get_vertices() && !second);

    std::vector<inlay::Curve> pieces;
    pieces.push_back(inlay::Curve::create_polyline({{0, 0}, {1, 0}}));
    pieces.push_back(inlay::Curve::create_polyline({{1, 0}, {1, 2}}));
    REQUIRE(inlay::Curve::create_chain(pieces).get_length() == 3);
    REQUIRE(inlay::Curve::create_group({pieces[0], pieces[1]}).get_counts().n_pieces == 2);
}

struct Thrown {
    int value;
};

template <class Body> static int thrown_by(Body body) {
    try {
        body();
    } catch (const Thrown &thrown) {
        return thrown.value;
    }
    return 0;
}

static void exceptions_pass_around_the_library() {
    using In = inlay::View<const double>;
    using Out = inlay::View<double, 2>;
    const auto create = [](const inlay::CurveFunction &function) {
        return inlay::Curve::create_parametric(function, 0, 1, 0);
    };
    REQUIRE(thrown_by([&] { create([](In, Out) { throw Thrown{5}; }); }) == 5);
    REQUIRE(refusal([&] { create([](In, Out) { return 3; }); }).status == INLAY_ERROR_CALLBACK);
    // The refusal of a call inside a callback arrives as itself.
    const auto nested = refusal([&] { create([](In, Out) { inlay::Mesh().commit(); }); });
    REQUIRE(nested.status == INLAY_ERROR_ARGUMENT);
    const auto line = inlay::Curve::create_polyline({{0, 0}, {0, 2}});
    const auto half = create([&](In at, Out xy) {
        const Points points = line.get_points(at);
        for (std::size_t i = 0; i < xy.size(); i++) xy[i][0] = points[i][0], xy[i][1] = points[i][1];
    });
    REQUIRE(std::abs(half.get_length() - 1) < 1e-12);
}

static void a_kept_callback_moves_with_its_options() {
    inlay::Mesh mesh = square();
    const Points before = mesh.get_vertices();
    const auto deform = [&](const inlay::Options &options) {
        mesh.deform_to_targets({0}, {{-0.02, -0.02}}, options);
    };
    inlay::Options first;
    first.set_progress([](double) { throw Thrown{8}; });
    inlay::Options second = std::move(first);
    REQUIRE(thrown_by([&] { deform(second); }) == 8 && mesh.get_vertices() == before);
    second.set_progress();
    deform(second);
    REQUIRE(mesh.get_vertices() != before);
}

static void fields_text_and_bytes_cross() {
    inlay::Mesh mesh = square();
    std::vector<double> field;
    for (const auto &point : mesh.get_vertices()) field.insert(field.end(), {point[0], point[1]});
    mesh.insert_curve(inlay::Curve::create_arc(0.5, 0.5, 0.3, 0, 4), 7);
    const Points xy = mesh.get_vertices();
    field.resize(std::max(field.size(), 2 * xy.size()));
    mesh.take_change().transfer_vertex_field(field, 2);
    for (std::size_t i = 0; i < 2 * xy.size(); i++) REQUIRE(std::abs(field[i] - xy[i / 2][i % 2]) < 1e-12);

    mesh.set_tag_name(1, "inlet");
    REQUIRE(inlay::Mesh::load_checkpoint(mesh.save_checkpoint()).get_tag_name(1) == "inlet");
}

static void files_carry_fields() {
    const inlay::Mesh mesh({{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {{0, 1, 2}, {0, 2, 3}});
    const std::vector<double> heat = {1, 2, 3, 4}, velocity = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6};
    inlay::File written;
    written.set_field(INLAY_FIELD_VERTEX, "heat", heat);
    written.set_field(INLAY_FIELD_CELL, "velocity", velocity, 3);
    written.write(mesh, "flow.vtu");

    inlay::File file = inlay::File::read("flow.vtu");
    REQUIRE(file.get_notes().empty() && file.get_field_count(INLAY_FIELD_CELL) == 1);
    REQUIRE(file.get_field_name(INLAY_FIELD_VERTEX, 0) == "heat");
    REQUIRE(file.get_field_name(INLAY_FIELD_CELL, 1, 1) == "velocity");
    REQUIRE(says(refusal([&] { file.get_field_name(INLAY_FIELD_CELL, 1); }), "no field 1"));
    const auto shape = file.get_field_shape(INLAY_FIELD_CELL, "velocity");
    REQUIRE(shape.n_rows == 2 && shape.n_components == 3);
    REQUIRE(file.get_field(INLAY_FIELD_VERTEX, "heat") == heat);
    REQUIRE(file.get_field(INLAY_FIELD_CELL, "velocity") == velocity);
    REQUIRE(inlay::Mesh::create_from_file(file).get_triangles() == mesh.get_triangles());

    file.set_field(INLAY_FIELD_VERTEX, "heat", std::vector<double>());
    REQUIRE(file.get_field_count(INLAY_FIELD_VERTEX) == 0);
    REQUIRE(refusal([] { inlay::File::read("absent.vtu"); }).status == INLAY_ERROR_FILE);
}

static void a_block_reports_counts() {
    inlay::Block block(3, {0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1});
    block.deform_to_targets({0}, {{-0.1, -0.1}});
    REQUIRE(block.get_report_integer("steps") == block.get_report_real("steps"));
    REQUIRE(says(refusal([&] { block.get_report_integer("min_quality_after"); }), "as a real"));
}

int main() {
    arrays_come_in_any_form();
    errors_name_the_entity();
    objects_move();
    exceptions_pass_around_the_library();
    a_kept_callback_moves_with_its_options();
    fields_text_and_bytes_cross();
    files_carry_fields();
    a_block_reports_counts();
}
