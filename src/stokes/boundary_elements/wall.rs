//! A vessel's walls and bottom, as flat tiles that each bear a uniform force density.
//!
//! Let A hold the mean Stokeslet between two tiles, and H that between a tile and a point. Forces f at the points meet
//! the forces −A⁻¹ H f on the tiles, which stop the mean flow on each, and so are answered by the flow −Hᵀ A⁻¹ H f.
//! Under a free surface every Stokeslet has its mirror image.

use std::f64::consts::PI;

use faer::linalg::solvers::{Llt, Solve};
use faer::{Mat, Side};
use nalgebra::Vector3;
use rayon::prelude::*;

use super::cluster::FAR;
use super::kernel::{LANES, PLACES, Points, Symmetric};
use super::panel::{Panel, points_of};
use super::piece::{Piece, Quad};
use crate::error::{Error, Result};
use crate::stokes::dense::product;

/// The diagonal is enlarged by the first of these shares that outweighs the errors of integration.
const SHIFTS: [f64; 4] = [1e-5, 1e-4, 1e-3, 2e-2];

/// Points of a tile, with their areas.
type Rule = Vec<(Vector3<f64>, f64)>;

pub(crate) struct Wall {
    tiles: Vec<Panel>,
    /// The height of the free surface, if the walls reach it.
    pub(in crate::stokes) surface: Option<f64>,
    /// Of A.
    factor: Llt<f64>,
}

/// A wall with H, for one set of points.
pub(in crate::stokes) struct Reflection<'a> {
    factor: &'a Llt<f64>,
    /// Hᵀ.
    coupling: Mat<f64>,
}

impl Wall {
    /// Each chamber is closed, by its tiles or the surface. Their corners run anticlockwise as seen from outside.
    pub fn new(chambers: &[Vec<[Vector3<f64>; 4]>], surface: Option<f64>) -> Result<Self> {
        let quads = chambers.concat();
        let tiles: Vec<_> = quads.iter().map(|&corners| Panel::new((vec![Piece::flat(corners)], Vec::new()))).collect();
        let rules: Vec<Rule> = quads.iter().map(|&corners| points_of(Quad(corners), [4, 4]).collect()).collect();
        let column_of = |source: &Panel| {
            let direct = means_over_tiles(source, &tiles, &rules, |point| point);
            let mirrored = surface.map(|height| means_over_tiles(source, &tiles, &rules, |point| image(point, height)));
            (direct, mirrored)
        };
        let columns: Vec<_> = tiles.par_iter().map(column_of).collect();
        let entry = |row: usize, column: usize| {
            let (direct, mirrored) = &columns[column / 3];
            with_image(&direct[row / 3], mirrored.as_ref().map(|means| &means[row / 3]), row % 3, column % 3)
        };
        let size = 3 * tiles.len();
        let mut system =
            Mat::from_fn(
                size,
                size,
                |row, column| {
                    if row >= column { 0.5 * (entry(row, column) + entry(column, row)) } else { 0.0 }
                },
            );
        let diagonal: Vec<f64> = (0..size).map(|k| system[(k, k)]).collect();
        let mut first = 0;
        for chamber in chambers {
            fix_pressure(&mut system, 3 * first, &tiles[first..][..chamber.len()]);
            first += chamber.len();
        }
        for shift in SHIFTS {
            (0..size).for_each(|k| system[(k, k)] += shift * diagonal[k]);
            if let Ok(factor) = system.llt(Side::Lower) {
                return Ok(Self { tiles, surface, factor });
            }
        }
        Err(Error::Failed("the flow along the vessel's walls could not be found; try other sizes".into()))
    }

    pub(in crate::stokes) fn facing(&self, points: &[Vector3<f64>]) -> Reflection<'_> {
        let images: Option<Vec<_>> = self.surface.map(|height| points.iter().map(|&at| image(at, height)).collect());
        let mut coupling = Mat::zeros(3 * points.len(), 3 * self.tiles.len());
        let mut columns: Vec<_> = coupling.as_mut().col_iter_mut().collect();
        columns.par_chunks_mut(3).zip(&self.tiles).for_each(|(columns, tile)| {
            let (direct, mirrored) = (means_at(tile, points), images.as_ref().map(|images| means_at(tile, images)));
            for (along, column) in columns.iter_mut().enumerate() {
                for (point, mean) in direct.iter().enumerate() {
                    let of_image = mirrored.as_ref().map(|means| &means[point]);
                    (0..3).for_each(|axis| column[3 * point + axis] = with_image(mean, of_image, axis, along));
                }
            }
        });
        Reflection { factor: &self.factor, coupling }
    }

    /// What building it costs, in evaluations of the Stokeslet or their equivalent.
    pub fn work(&self) -> usize {
        self.tiles.len().pow(2) * (100 + self.tiles.len() / 4)
    }
}

impl Reflection<'_> {
    pub fn flows(&self, forces: &[Vector3<f64>]) -> Vec<Vector3<f64>> {
        let forces = Mat::from_fn(3 * forces.len(), 1, |row, _| forces[row / 3][row % 3]);
        let mut on_tiles = product(self.coupling.transpose(), forces.as_ref());
        self.factor.solve_in_place(&mut on_tiles);
        let flows = product(self.coupling.as_ref(), on_tiles.as_ref());
        (0..flows.nrows() / 3).map(|point| -Vector3::from_fn(|axis, _| flows[(3 * point + axis, 0)])).collect()
    }

    pub fn work(&self) -> usize {
        self.coupling.ncols() * (self.coupling.ncols() / 3 + self.coupling.nrows())
    }
}

fn image(point: Vector3<f64>, surface: f64) -> Vector3<f64> {
    point.xy().push(2.0 * surface - point.z)
}

/// The flow along one axis from a force along another. The image's flow is the mirror of that at the mirrored point.
fn with_image(direct: &Symmetric, mirrored: Option<&Symmetric>, flow_axis: usize, force_axis: usize) -> f64 {
    let (place, sign) = (PLACES[flow_axis][force_axis], if flow_axis == 2 { -1.0 } else { 1.0 });
    direct[place] + mirrored.map_or(0.0, |mirrored| sign * mirrored[place])
}

/// The mean Stokeslet between a tile and each point.
fn means_at(tile: &Panel, points: &[Vector3<f64>]) -> Vec<Symmetric> {
    let (mut means, scale) = (Vec::with_capacity(points.len()), (8.0 * PI * tile.whole.area).recip());
    for group in points.chunks(LANES) {
        let field = tile.tree.field_at(&Points::of(group));
        means.extend((0..group.len()).map(|lane| std::array::from_fn(|entry| scale * field.velocity[entry][lane])));
    }
    means
}

/// The same between a tile and each tile, as `moved` places it. Four points stand for one that is far away.
fn means_over_tiles(
    source: &Panel,
    tiles: &[Panel],
    rules: &[Rule],
    moved: impl Fn(Vector3<f64>) -> Vector3<f64>,
) -> Vec<Symmetric> {
    let stand_ins: Vec<_> = tiles.iter().flat_map(|tile| tile.whole.stand_ins.map(&moved)).collect();
    let at_stand_ins = means_at(source, &stand_ins);
    let mean = |((tile, rule), at_stand_ins): ((&Panel, &Rule), &[Symmetric])| {
        let distance = (moved(tile.whole.centre) - source.whole.centre).norm();
        if distance > FAR * tile.whole.radius + source.whole.radius {
            return std::array::from_fn(|entry| 0.25 * at_stand_ins.iter().map(|mean| mean[entry]).sum::<f64>());
        }
        let means = means_at(source, &rule.iter().map(|&(point, _)| moved(point)).collect::<Vec<_>>());
        let integral = |entry: usize| means.iter().zip(rule).map(|(mean, (_, area))| mean[entry] * area).sum::<f64>();
        std::array::from_fn(|entry| integral(entry) / tile.whole.area)
    };
    tiles.iter().zip(rules).zip(at_stand_ins.chunks(4)).map(mean).collect()
}

/// A uniform pressure in a closed chamber moves nothing, so it is given a cost of its own.
fn fix_pressure(system: &mut Mat<f64>, first: usize, tiles: &[Panel]) {
    let normals: Vec<f64> = tiles.iter().flat_map(|tile| tile.pieces[0].normal.data.0[0]).collect();
    let area: f64 = tiles.iter().map(|tile| tile.whole.area).sum();
    let scale = (8.0 * PI * area.sqrt()).recip();
    for (column, across) in normals.iter().enumerate() {
        for (row, down) in normals.iter().enumerate().skip(column) {
            system[(first + row, first + column)] += scale * down * across;
        }
    }
}
