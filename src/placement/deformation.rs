//! Deformation of the whole mesh, which commits, and meshes of contours.

use super::Mesh;
use crate::deform::{Request, Sizes, deform, mesh_contours};
use crate::error::{Result, try_collect};
use crate::options::Options;

impl Mesh {
    /// Meshes the inside of closed contours, in any order and direction; nesting decides what is a
    /// hole. Their nodes are the first vertices, and their edges exactly the boundary, with the tag
    /// 1 for the first contour and so on. A last point that repeats the first is left out.
    pub fn from_contours(
        contours: &[&[[f64; 2]]],
        index_base: u32,
        options: &Options,
    ) -> Result<Self> {
        let (background, report) = mesh_contours(contours, index_base, options)?;
        Ok(Self { report, ..Self::from_background(background) })
    }

    /// Commits, and moves the vertices so that those in `targets` reach their places exactly and
    /// the cells' areas follow `sizes`. Either may be absent. The connectivity stays, and no cell
    /// folds.
    ///
    /// Each area, relative to that before any sizing, ends in proportion to the size at the cell's
    /// new place, so repeated calls do not compound.
    ///
    /// ```
    /// use inlay::{Mesh, MeshData, Options, Pattern, Sizes};
    ///
    /// let square = MeshData::rectangle([0.0, 0.0], [1.0, 1.0], 0.05, Pattern::Equilateral)?;
    /// let mut mesh = Mesh::from_data(&square, 0)?;
    /// let ramp: Vec<f64> = mesh.vertices().map(|[x, _]| 1.0 + 3.0 * x).collect();
    /// mesh.deform(&[], Some(Sizes::AtVertices(&ramp)), &Options::new())?;
    /// assert!(mesh.report().value("area_error_median")? < 0.005);
    /// # Ok::<(), inlay::Error>(())
    /// ```
    pub fn deform(
        &mut self,
        targets: &[(u32, [f64; 2])],
        sizes: Option<Sizes>,
        options: &Options,
    ) -> Result<()> {
        let background = self.store.committed()?;
        let request = Request { background: &background, braces: &[], targets, sizes, options };
        let deformed = deform(request, &mut self.deformation)?;
        let point = |vertex: u32| deformed.points[vertex as usize];
        let moves =
            try_collect((0..background.vertex_count()).map(|vertex| (vertex, point(vertex))))?;
        drop(background);
        let motion = self.store.check_motion(moves, point)?;
        self.displace(&motion)?;
        (self.deformation, self.report) = (deformed.memory, deformed.report);
        Ok(())
    }
}
