//! The mesh and the six unit flows as a VTK unstructured grid, for ParaView.
//!
//! Each cell is a quadratic tetrahedron with its own ten points, so that the pressure can jump across the disk.

use std::io::{self, Write};

use crate::stokes::fem::SampledCell;

const MOTIONS: [&str; 6] = ["U1", "U2", "U3", "omega1", "omega2", "omega3"];
const QUADRATIC_TETRAHEDRON: u8 = 24;

pub(crate) fn write(out: impl Write, cells: &[SampledCell]) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    let points = || cells.iter().flat_map(|cell| &cell.points);
    writeln!(
        out,
        r#"<?xml version="1.0"?><VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian"><UnstructuredGrid>"#
    )?;
    writeln!(out, r#"<Piece NumberOfPoints="{}" NumberOfCells="{}"><Points>"#, 10 * cells.len(), cells.len())?;
    array(out, "Float32", "position", 3, points().flat_map(|(position, _)| position.iter().map(|&x| x as f32)))?;
    writeln!(out, "</Points><Cells>")?;
    array(out, "Int32", "connectivity", 1, 0..10 * cells.len())?;
    array(out, "Int32", "offsets", 1, (1..=cells.len()).map(|cell| 10 * cell))?;
    array(out, "UInt8", "types", 1, cells.iter().map(|_| QUADRATIC_TETRAHEDRON))?;
    writeln!(out, "</Cells><CellData>")?;
    array(out, "Float32", "torus", 1, cells.iter().map(|cell| cell.torus as f32))?;
    writeln!(out, "</CellData><PointData>")?;
    for (motion, name) in MOTIONS.into_iter().enumerate() {
        array(
            out,
            "Float32",
            &format!("velocity_{name}"),
            3,
            points().flat_map(|(_, flows)| [0, 1, 2].map(|i| flows[(i, motion)] as f32)),
        )?;
        array(out, "Float32", &format!("pressure_{name}"), 1, points().map(|(_, flows)| flows[(3, motion)] as f32))?;
    }
    writeln!(out, "</PointData></Piece></UnstructuredGrid></VTKFile>")?;
    out.flush()
}

fn array(
    out: &mut impl Write,
    kind: &str,
    name: &str,
    components: usize,
    mut values: impl Iterator<Item = impl std::fmt::Debug>,
) -> io::Result<()> {
    writeln!(out, r#"<DataArray type="{kind}" Name="{name}" NumberOfComponents="{components}" format="ascii">"#)?;
    values.try_for_each(|value| write!(out, "{value:?} "))?;
    writeln!(out, "\n</DataArray>")
}
