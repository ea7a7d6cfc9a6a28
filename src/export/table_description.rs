//! What a table of trajectories is: its columns with their units, and the scene that it came from.
//!
//! A line of comment would upset the table's readers, so this is a file beside it, in the W3C's form for CSV metadata.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::reports;
use crate::error::Result;
use crate::scene::Scene;
use crate::simulation::Fall;

/// The description's place, where tools that know the form look for it.
pub(crate) fn path_beside(table: &Path) -> PathBuf {
    let mut path = table.as_os_str().to_owned();
    path.push("-metadata.json");
    path.into()
}

/// `heading` is the table's first line, and `falls` are those in it.
pub(crate) fn of(table: &Path, heading: &str, scene: &Scene, falls: &[Fall]) -> Result<String> {
    let columns: Vec<Value> = heading.trim_start_matches('\u{feff}').split(',').map(column).collect();
    let body = |fall: &Fall| {
        let release = fall.trajectory.release;
        let mut body = reports::matrix_in_use(fall);
        body["release"] =
            json!({ "pitch_deg": release.pitch_deg, "roll_deg": release.roll_deg, "yaw_deg": release.yaw_deg });
        body["weight_at"] = json!(fall.disk.weight_position().as_slice());
        body["position"] = json!(fall.disk.position);
        body
    };
    let description = json!({
        "@context": "http://www.w3.org/ns/csvw",
        "url": table.file_name().unwrap_or_default().to_string_lossy(),
        "dc:title": scene.title,
        "dc:creator": concat!("diskfall ", env!("CARGO_PKG_VERSION")),
        "dc:description": "A rigid body sinking in Stokes flow. Gravity is along -x3. The body turns to the lab by \
                           Rz(yaw) Rx(pitch) Ry(roll).",
        "tableSchema": { "columns": columns },
        "notes": [{
            "bodies": falls.iter().map(body).collect::<Vec<_>>(),
            "units": scene.units,
            "seconds_per_time_unit": scene.real_units().map(|units| units.time_s()),
            "scene": scene.to_ron()?,
        }],
    });
    Ok(format!("{description:#}\n"))
}

fn column(name: &str) -> Value {
    const POSITION: &str = "The centre of mass, in the lab's axes";
    let (meaning, unit) = match name {
        "t" => ("The time since the release", "viscosity × radius² / net weight"),
        "t_s" => ("The time since the release", "s"),
        "x1" | "x2" | "x3" => (POSITION, "radius"),
        "x1_mm" | "x2_mm" | "x3_mm" => (POSITION, "mm"),
        "qw" | "qx" | "qy" | "qz" => ("The unit quaternion that turns the body's axes to the lab's", "1"),
        "yaw_deg" => ("The turn about the vertical", "degree"),
        "pitch_deg" => ("The slope of the body's x2 axis, which runs along the U", "degree"),
        "roll_deg" => ("The turn about the body's x2 axis", "degree"),
        "disk" => ("Which of the scene's bodies, from 1", "1"),
        _ => return json!({ "name": name, "titles": name, "datatype": "string" }),
    };
    json!({ "name": name, "titles": name, "datatype": "double", "dc:description": meaning, "schema:unitText": unit })
}
