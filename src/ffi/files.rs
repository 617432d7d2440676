//! C calls for files and pictures.

use super::arguments::{base, counted, from_host, input, length, output, rows, text};
use super::curve::{create_curve, inlay_curve};
use super::guard::guard;
use super::handle::{self, Handle};
use super::mesh::{create_mesh, inlay_mesh};
use super::options::{inlay_options, options_or_default};
use crate::curve::Curve;
use crate::error::{Result, refusal, try_collect};
use crate::io::{Field, FieldLocation, MeshFile};
use crate::options::unknown_key;
use crate::placement::Mesh;
use libc::c_char;
use std::path::Path;

/// The content of a mesh file: its mesh, its fields, and notes on what was left out.
pub struct inlay_file;

impl Handle for inlay_file {
    type Value = MeshFile;
    const KIND: &'static str = "file";
}

/// A field with a row for each vertex.
pub const INLAY_FIELD_VERTEX: i32 = 0;
/// A field with a row for each triangle.
pub const INLAY_FIELD_CELL: i32 = 1;

/// On Unix a path is any bytes, and elsewhere it is UTF-8.
unsafe fn path_of<'a>(path: *const c_char) -> Result<&'a Path> {
    #[cfg(unix)]
    if !path.is_null() {
        use std::ffi::{CStr, OsStr};
        use std::os::unix::ffi::OsStrExt;
        return Ok(OsStr::from_bytes(unsafe { CStr::from_ptr(path) }.to_bytes()).as_ref());
    }
    unsafe { text(path, "path") }.map(Path::new)
}

fn location_of(location: i32) -> Result<FieldLocation> {
    match location {
        INLAY_FIELD_VERTEX => Ok(FieldLocation::Vertices),
        INLAY_FIELD_CELL => Ok(FieldLocation::Cells),
        _ => Err(refusal!(
            Argument,
            "location is {location}; it must be INLAY_FIELD_VERTEX or INLAY_FIELD_CELL"
        )),
    }
}

fn fields_on(file: &MeshFile, location: i32) -> Result<impl Iterator<Item = &Field> + Clone> {
    let location = location_of(location)?;
    Ok(file.fields.iter().filter(move |field| field.location == location))
}

unsafe fn field_of<'a>(
    file: *const inlay_file,
    location: i32,
    name: *const c_char,
) -> Result<&'a Field> {
    let (fields, name) =
        unsafe { (fields_on(handle::borrow(file)?, location)?, text(name, "name")?) };
    fields.clone().find(|field| field.name == name).ok_or_else(|| match fields.clone().next() {
        Some(_) => unknown_key("field", name, fields.map(|field| field.name.as_str())),
        None => refusal!(Argument, "the file has no field at that location"),
    })
}

/// Serves a call that gives text, with a line for each of `lines`.
unsafe fn give_lines<'a>(
    lines: impl Iterator<Item = &'a String>,
    capacity: i32,
    out: *mut c_char,
    count: *mut i32,
) -> Result<()> {
    let all = lines.map(|line| line.replace(['\0', '\n'], " ")).collect::<Vec<_>>().join("\n");
    let fill = || {
        unsafe { rows(out.cast::<u8>(), capacity, all.len() + 1, "the text")? }
            .fill(all.bytes().chain([0]));
        Ok(())
    };
    unsafe { counted(capacity, all.len() + 1, count, fill) }
}

/// Reads a mesh with its regions, edge tags and their names, from a Gmsh, Medit, SU2, Triangle,
/// legacy VTK or VTU file. For its fields too, use `inlay_file_read`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_read(
    path: *const c_char,
    index_base: i32,
    options: *const inlay_options,
    out: *mut *mut inlay_mesh,
) -> i32 {
    unsafe {
        create_mesh(out, || {
            Mesh::read(path_of(path)?, base(index_base)?, &*options_or_default(options)?)
        })
    }
}

/// Writes the format that the suffix names: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu; or .svg
/// for a picture of what the placed curves have changed. An existing file is replaced only once
/// the new one is whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_write(
    mesh: *const inlay_mesh,
    path: *const c_char,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow(mesh)?.write(path_of(path)?, &*options_or_default(options)?).map(drop)
    })
}

/// Reads a curve from columns of x and y, a Selig or Lednicer airfoil, or GeoJSON. Closure and
/// corners are detected, unless the options `closed`, `corner_angle` and `curve_shape` set them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_curve_read(
    path: *const c_char,
    options: *const inlay_options,
    out: *mut *mut inlay_curve,
) -> i32 {
    unsafe { create_curve(out, || Curve::read(path_of(path)?, &*options_or_default(options)?)) }
}

/// Creates an empty file, to hold fields for `inlay_file_write`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_create(out: *mut *mut inlay_file) -> i32 {
    guard(|| {
        unsafe { output(out, "out")? }.set(handle::create(MeshFile::default()));
        Ok(())
    })
}

/// Reads all of a mesh file into memory, fields included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_read(
    path: *const c_char,
    options: *const inlay_options,
    out: *mut *mut inlay_file,
) -> i32 {
    guard(|| unsafe {
        let out = output(out, "out")?;
        out.set(handle::create(MeshFile::read(path_of(path)?, &*options_or_default(options)?)?));
        Ok(())
    })
}

/// Creates the mesh of a file that was read. Its vertices and triangles are the rows of the fields.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_mesh_create_from_file(
    file: *const inlay_file,
    index_base: i32,
    out: *mut *mut inlay_mesh,
) -> i32 {
    unsafe { create_mesh(out, || Mesh::from_data(handle::borrow(file)?.data(), base(index_base)?)) }
}

/// Says what reading left out or had to guess.
///
/// - `notes[capacity]`: receives a line for each note.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_get_notes(
    file: *const inlay_file,
    capacity: i32,
    notes: *mut c_char,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe { give_lines(handle::borrow(file)?.notes().iter(), capacity, notes, count) })
}

/// Gives the number of fields at `location`, which is `INLAY_FIELD_VERTEX` or `INLAY_FIELD_CELL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_get_field_count(
    file: *const inlay_file,
    location: i32,
    n_fields: *mut i32,
) -> i32 {
    guard(|| unsafe {
        output(n_fields, "n_fields")?
            .set(fields_on(handle::borrow(file)?, location)?.count() as i32);
        Ok(())
    })
}

/// Gives the name of one of the fields at `location`, which count from `index_base`.
///
/// - `name[capacity]`: receives the name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_get_field_name(
    file: *const inlay_file,
    location: i32,
    field: i32,
    index_base: i32,
    capacity: i32,
    name: *mut c_char,
    count: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let fields = fields_on(handle::borrow(file)?, location)?;
        let index = from_host(field, base(index_base)?) as usize;
        let found = fields.clone().nth(index).ok_or_else(|| {
            let count = fields.count();
            refusal!(Argument, "there is no field {field}; there are {count}, from {index_base}")
        })?;
        give_lines([&found.name].into_iter(), capacity, name, count)
    })
}

/// Gives the rows of a field, and the values in each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_get_field_shape(
    file: *const inlay_file,
    location: i32,
    name: *const c_char,
    n_rows: *mut i32,
    n_components: *mut i32,
) -> i32 {
    guard(|| unsafe {
        let (field, n_rows, n_components) = (
            field_of(file, location, name)?,
            output(n_rows, "n_rows")?,
            output(n_components, "n_components")?,
        );
        n_rows.set((field.values.len() / field.components) as i32);
        n_components.set(field.components as i32);
        Ok(())
    })
}

/// Gives the values of a field. NaN stands where the file gave none.
///
/// - `capacity`: at least `n_rows` of `inlay_file_get_field_shape`.
/// - `values[capacity][n_components]`: receives the rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_get_field(
    file: *const inlay_file,
    location: i32,
    name: *const c_char,
    n_components: i32,
    capacity: i32,
    values: *mut f64,
) -> i32 {
    guard(|| unsafe {
        let field = field_of(file, location, name)?;
        if length(n_components, "n_components")? != field.components {
            return Err(refusal!(
                Argument,
                "n_components is {n_components}, but the field has {}",
                field.components
            ));
        }
        rows(values, capacity, field.values.len() / field.components, "values")?;
        values.copy_from_nonoverlapping(field.values.as_ptr(), field.values.len());
        Ok(())
    })
}

/// Adds a field, or replaces the one of that name and location. With no rows, it removes it.
///
/// - `values[n_rows][n_components]`: a row for each vertex or triangle of the mesh to be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_set_field(
    file: *mut inlay_file,
    location: i32,
    name: *const c_char,
    n_components: i32,
    n_rows: i32,
    values: *const f64,
) -> i32 {
    guard(|| {
        let (file, name) = unsafe { (handle::borrow_mut(file)?, text(name, "name")?) };
        let (location, components) =
            (location_of(location)?, length(n_components, "n_components")?);
        if name.is_empty() || components == 0 && n_rows != 0 {
            return Err(refusal!(Argument, "a field needs a name, and one component at least"));
        }
        length(n_rows, "n_rows")?;
        let size = n_rows
            .checked_mul(n_components)
            .ok_or_else(|| refusal!(Limit, "the field has over {} values", i32::MAX))?;
        let values = try_collect(unsafe { input(values, size, "values")? }.iter().copied())?;
        match file.fields.iter_mut().find(|field| field.location == location && field.name == name)
        {
            Some(field) => (field.components, field.values) = (components, values),
            None => file.fields.push(Field::new(name, location, components, values)),
        }
        file.fields.retain(|field| !field.values.is_empty());
        Ok(())
    })
}

/// Writes `mesh` as `inlay_mesh_write` does, with the file's fields. A file that was read also
/// gives its version, its encoding and its constant z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_write(
    file: *const inlay_file,
    mesh: *const inlay_mesh,
    path: *const c_char,
    options: *const inlay_options,
) -> i32 {
    guard(|| unsafe {
        handle::borrow(file)?
            .write_with(handle::borrow(mesh)?, path_of(path)?, &*options_or_default(options)?)
            .map(drop)
    })
}

/// Frees the file's content. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn inlay_file_destroy(file: *mut inlay_file) {
    unsafe { handle::destroy(file) }
}
