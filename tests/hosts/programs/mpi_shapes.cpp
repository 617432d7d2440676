// The header checks sizes before the library sees a call. The other rank must still hear of it.
#define OMPI_SKIP_MPICXX
#include <inlay.hpp>
#include <inlay_mpi.h>

static bool is_refused_on_all(const inlay::Communicator &world, int rank) {
    const std::vector<double> xy = {0, 0, 1, 0, 0, 1};
    const std::vector<int64_t> ids = {1, 2, 3};
    try {
        inlay::Part part(world, xy, {ids.data(), ids.size() - rank}, {}, {});
    } catch (const inlay::Error &error) {
        const std::string message = error.what();
        return message.find(rank == 1 ? "vertex_ids" : "rank 1: its arrays") != std::string::npos;
    }
    return false;
}

// The callback must still be there when the communicator calls it on its way out.
static bool releases_once() {
    int releases = 0;
    {
        inlay::Communicator alone(0, 1);
        alone.set_release([&] { releases++; });
        inlay::Communicator moved = std::move(alone);
    }
    return releases == 1;
}

int main(int argc, char **argv) {
    int rank;
    inlay_communicator *raw = nullptr;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (inlay_mpi_create(MPI_COMM_WORLD, &raw) != INLAY_OK) return 1;
    const inlay::Communicator world(raw); // It outlives MPI.
    const bool is_good = is_refused_on_all(world, rank) && releases_once();
    MPI_Finalize();
    return is_good ? 0 : 1;
}
