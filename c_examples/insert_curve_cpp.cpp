// Inserts an ellipse that a lambda describes, and handles a refusal.
#include <inlay.hpp>

#include <cmath>
#include <iostream>

int main() {
    const double pi = std::acos(-1.0), a = 0.7, b = 0.3;
    const int tag = 7;
    auto mesh = inlay::Mesh::create_rectangle(-1, -0.5, 1, 0.5, 0.04, INLAY_PATTERN_EQUILATERAL);
    const auto points = [&](inlay::View<const double> angles, inlay::View<double, 2> xy) {
        for (std::size_t i = 0; i < angles.size(); i++) {
            xy[i][0] = a * std::cos(angles[i]);
            xy[i][1] = b * std::sin(angles[i]);
        }
    };
    const auto ellipse = inlay::Curve::create_parametric(points, 0, 2 * pi, 1e-8, true);

    inlay::Options options;
    options.set_real("min_angle", 30);
    mesh.insert_curve(ellipse, tag, options);

    const auto xy = mesh.get_vertices();
    double area = 0;
    for (const auto &edge : mesh.get_curve_edges(tag)) {
        const auto &from = xy[edge[0]], &to = xy[edge[1]];
        area += (from[0] * to[1] - to[0] * from[1]) / 2;
    }
    std::cout << "area " << area << " of " << pi * a * b << ", smallest angle "
              << mesh.get_report_real("min_angle_after") << "\n";

    // A failed call throws, and leaves the mesh as it was.
    try {
        mesh.insert_curve(ellipse, tag);
        return 1;
    } catch (const inlay::Error &error) {
        std::cout << "refused, as it should be: " << error.what() << "\n";
    }
    return std::abs(area / (pi * a * b) - 1) < 0.01 && mesh.get_vertices() == xy ? 0 : 1;
}
