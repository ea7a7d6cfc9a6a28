//! 3MF files: all that their build plate holds, in millimetres. Colours, materials and supports are passed over.

mod package;
mod slicers;

use foldhash::HashMap;
use nalgebra::{Matrix3x4, Matrix4, Vector3};

use self::package::{Element, Package, damaged};
use self::slicers::Unprinted;
use super::weld::Welder;
use super::{MOST_TRIANGLES, Surface, require_room_for};
use crate::error::{Error, Result, require};

/// With their lengths in millimetres.
const UNITS: [(&str, f64); 6] =
    [("micron", 1e-3), ("millimeter", 1.0), ("centimeter", 10.0), ("inch", 25.4), ("foot", 304.8), ("meter", 1e3)];
const DEEPEST_NESTING: usize = 64;

/// One file of the package.
#[derive(Default)]
struct Model {
    unit: Option<(&'static str, f64)>,
    objects: HashMap<u32, Object>,
    build: Vec<Placement>,
}

#[derive(Default)]
struct Object {
    surface: Surface,
    components: Vec<Placement>,
    is_support: bool,
}

#[derive(Clone)]
struct Placement {
    /// Of the file that has the object, if that is another.
    path: Option<String>,
    object: u32,
    outer_from_object: Matrix4<f64>,
}

pub(super) fn parse(bytes: &[u8]) -> Result<(Surface, Vec<String>)> {
    let mut package = Package::open(bytes)?;
    let main = main_file(&mut package)?;
    let mut model = Model::read(&mut package, main)?;
    let left_out = model.leave_out(&Unprinted::of(&mut package)?);
    let (unit, millimetres) = model.unit.unwrap_or(("millimeter", 1.0));
    let mut remarks = Vec::new();
    remarks.extend((millimetres != 1.0).then(|| format!("Its unit, the {unit}, was converted to millimetres.")));
    remarks.extend(left_out.then(|| "The slicer's modifiers and support marks were left out.".to_owned()));

    let build = std::mem::take(&mut model.build);
    let mut plate = Plate {
        package,
        models: [(main, model)].into_iter().collect(),
        welder: Welder::default(),
        triangles: Vec::new(),
        placed: 0,
    };
    for item in &build {
        plate.place(item, main, Matrix4::new_scaling(millimetres), 0)?;
    }
    let is_finite = plate.welder.vertices.iter().flatten().all(|coordinate| coordinate.is_finite());
    require!(is_finite, "a coordinate is not a finite number; export the mesh again");
    Ok((Surface { vertices: plate.welder.vertices, triangles: plate.triangles }, remarks))
}

fn main_file(package: &mut Package) -> Result<usize> {
    let mut path = "3D/3dmodel.model".to_owned();
    if let Some(relationships) = package.find("_rels/.rels") {
        package.read(relationships, |element| {
            if element.text("Type").is_some_and(|kind| kind.ends_with("/3dmodel")) {
                path = element.text("Target").unwrap_or_default().into_owned();
            }
            Ok(())
        })?;
    }
    package.find(&path).ok_or_else(|| Error::Input("the archive holds no 3D model; export the mesh again".into()))
}

impl Model {
    fn read(package: &mut Package, file: usize) -> Result<Self> {
        let (mut model, mut current) = (Self::default(), None);
        package.read(file, |element| {
            match (element.name(), current.and_then(|number| model.objects.get_mut(&number))) {
                ("model", _) => model.unit = element.text("unit").map(|unit| unit_named(&unit)).transpose()?,
                ("object", _) => {
                    let number = *current.insert(element.number("id")?);
                    let is_support = element.text("type").is_some_and(|kind| kind.ends_with("support"));
                    model.objects.insert(number, Object { is_support, ..Object::default() });
                }
                // The outlines of slices have vertices too.
                ("slicestack", _) => current = None,
                ("item", _) if element.text("printable").as_deref() != Some("0") => {
                    model.build.push(Placement::of(&element)?)
                }
                (_, Some(object)) => object.add(&element)?,
                _ => {}
            }
            Ok(())
        })?;
        Ok(model)
    }

    /// Says whether there was anything to leave out.
    fn leave_out(&mut self, unprinted: &Unprinted) -> bool {
        for (number, object) in &mut self.objects {
            let ranges: Vec<_> = unprinted.triangles.iter().filter(|(owner, _)| owner == number).collect();
            object.surface.retain(|face| !ranges.iter().any(|(_, range)| range.contains(&face)));
            object.components.retain(|component| !unprinted.components.contains(&(*number, component.object)));
        }
        !unprinted.triangles.is_empty() || !unprinted.components.is_empty()
    }
}

fn unit_named(name: &str) -> Result<(&'static str, f64)> {
    UNITS.into_iter().find(|(known, _)| *known == name).ok_or_else(|| damaged(format_args!("`{name:.30}` is no unit")))
}

impl Object {
    fn add(&mut self, element: &Element) -> Result<()> {
        let Surface { vertices, triangles } = &mut self.surface;
        match element.name() {
            "vertex" => vertices.push(Vector3::new(element.number("x")?, element.number("y")?, element.number("z")?)),
            "triangle" => {
                let triangle: [u32; 3] = [element.number("v1")?, element.number("v2")?, element.number("v3")?];
                if triangle.iter().any(|&vertex| vertex as usize >= vertices.len()) {
                    return Err(damaged("a triangle names a vertex that is not there"));
                }
                triangles.push(triangle);
                require_room_for(triangles.len())?;
            }
            "component" => self.components.push(Placement::of(element)?),
            "beam" | "booleanshape" | "levelset" => {
                return Err(Error::Input(format!(
                    "the model is built with a `{}`, not of triangles alone; export it as an STL",
                    element.name()
                )));
            }
            _ => {}
        }
        Ok(())
    }
}

impl Placement {
    fn of(element: &Element) -> Result<Self> {
        let mut outer_from_object = Matrix4::identity();
        if let Some(text) = element.text("transform") {
            let numbers: Option<Vec<f64>> = text.split_ascii_whitespace().map(|word| word.parse().ok()).collect();
            let numbers =
                numbers.filter(|all| all.len() == 12).ok_or_else(|| damaged("a transform is not 12 numbers"))?;
            outer_from_object.fixed_rows_mut::<3>(0).copy_from(&Matrix3x4::from_column_slice(&numbers));
        }
        Ok(Self { path: element.text("path").map(Into::into), object: element.number("objectid")?, outer_from_object })
    }
}

/// The objects that have been placed so far.
struct Plate<'a> {
    package: Package<'a>,
    models: HashMap<usize, Model>,
    welder: Welder,
    triangles: Vec<[u32; 3]>,
    placed: usize,
}

impl Plate<'_> {
    fn place(
        &mut self,
        placement: &Placement,
        mut file: usize,
        plate_from_outer: Matrix4<f64>,
        depth: usize,
    ) -> Result<()> {
        self.placed += 1;
        if depth > DEEPEST_NESTING || self.placed > MOST_TRIANGLES {
            return Err(damaged("an object is a part of itself"));
        }
        if let Some(path) = &placement.path {
            file = self.package.find(path).ok_or_else(|| damaged(format_args!("`{path:.60}` is missing")))?;
            if !self.models.contains_key(&file) {
                self.models.insert(file, Model::read(&mut self.package, file)?);
            }
        }
        let object = self.models.get(&file).and_then(|model| model.objects.get(&placement.object));
        let object = object.ok_or_else(|| damaged(format_args!("object {} is missing", placement.object)))?;
        if object.is_support {
            return Ok(());
        }
        let plate_from_object = plate_from_outer * placement.outer_from_object;
        require_room_for(self.triangles.len() + object.surface.triangles.len())?;
        for mut corners in object.surface.all_corners() {
            // A mirrored object would otherwise be inside out, and be taken for a hollow if it lay in another.
            if plate_from_object.fixed_view::<3, 3>(0, 0).determinant() < 0.0 {
                corners.swap(1, 2);
            }
            self.triangles
                .push(corners.map(|corner| self.welder.index_of((plate_from_object * corner.push(1.0)).xyz())));
        }
        for component in object.components.clone() {
            self.place(&component, file, plate_from_object, depth + 1)?;
        }
        Ok(())
    }
}
