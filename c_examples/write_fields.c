/* Writes a mesh with a solver's field for ParaView, and reads both back. */
#include <inlay.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

int main(void)
{
    const double xy[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const int32_t triangles[2][3] = {{0, 1, 2}, {0, 2, 3}};
    const double velocity[2][3] = {{0.1, 0.2, 0}, {0.3, 0.4, 0}};
    inlay_mesh *mesh;
    inlay_file *file;
    check(inlay_mesh_create(4, xy[0], 2, triangles[0], 0, &mesh));
    check(inlay_file_create(&file));
    check(inlay_file_set_field(file, INLAY_FIELD_CELL, "velocity", 3, 2, velocity[0]));
    check(inlay_file_write(file, mesh, "flow.vtu", NULL));
    inlay_file_destroy(file);
    inlay_mesh_destroy(mesh);

    /* A reader need not know the fields: it can ask for their names and shapes. */
    char name[64];
    double values[2][3], points[4][2];
    int32_t n_fields, length, n_rows, n_components;
    check(inlay_file_read("flow.vtu", NULL, &file));
    check(inlay_file_get_field_count(file, INLAY_FIELD_CELL, &n_fields));
    check(inlay_file_get_field_name(file, INLAY_FIELD_CELL, 0, 0, sizeof name, name, &length));
    check(inlay_file_get_field_shape(file, INLAY_FIELD_CELL, name, &n_rows, &n_components));
    check(inlay_file_get_field(file, INLAY_FIELD_CELL, name, 3, 2, values[0]));
    check(inlay_mesh_create_from_file(file, 0, &mesh));
    check(inlay_mesh_get_vertices(mesh, 4, points[0]));
    inlay_file_destroy(file);
    inlay_mesh_destroy(mesh);

    printf("%d cell field: %s, with %d rows of %d\n", n_fields, name, n_rows, n_components);
    return memcmp(values, velocity, sizeof values) != 0 || memcmp(points, xy, sizeof xy) != 0;
}
