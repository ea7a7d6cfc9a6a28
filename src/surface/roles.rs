//! What each patch does: bound the solid, bound a hollow in it, or stand free as a sheet.
//!
//! Files cannot be trusted to say which side of a face is outside. So an open patch is looked at from both sides, as
//! Takayama, Jacobson, Kavan and Sorkine-Hornung (2014) do. The file is believed only where nothing can be seen.

use rayon::prelude::*;

use super::Surface;
use super::lines::{BUNDLES, Bundle, Crossing};
use super::patches::{Patch, Patches};
use super::rays::{CONTACT, Soup};

/// Shared among the open patches, each of which has at least one.
const VIEWPOINTS: f64 = 8000.0;
const MOST_VIEWPOINTS: usize = 200;
const RAYS_EACH_SIDE: usize = 24;
/// Fewer rays that get away say nothing.
const LEAST_RAYS: usize = 4;
/// As many may get away through cracks elsewhere.
const STRAY_SHARE: f64 = 0.06;
/// A side is dark if this many times as many rays get away from the other; or twice as many, if its own are strays.
const CONTRAST: usize = 4;
const CROSSINGS_PER_BUNDLE: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Closed, round a solid.
    Shell,
    /// Closed, round a hollow.
    Hollow,
    /// Open, with the solid on one side. If it is frayed, part of it stands clear of the solid.
    Skin {
        is_frayed: bool,
    },
    /// Not to be seen from outside.
    Hidden,
    Sheet,
}

#[derive(Clone, Copy)]
pub(super) struct Role {
    pub kind: Kind,
    /// 1 if the solid is behind its faces, −1 if it is in front, and 0 if they bound nothing.
    pub sign: i8,
}

impl Role {
    pub const SHEET: Self = Self { kind: Kind::Sheet, sign: 0 };
    const HIDDEN: Self = Self { kind: Kind::Hidden, sign: 0 };
}

/// With `is_all_solid`, no patch that can be seen is taken for a sheet.
pub(super) fn roles(soup: &Soup, patches: &Patches, is_all_solid: bool) -> Vec<Role> {
    let open = || patches.all.iter().filter(|patch| !patch.is_closed);
    let (open_count, open_area) = (open().count() as f64, open().map(|patch| patch.area).sum::<f64>());
    let role = |patch: &Patch| {
        if patch.is_closed {
            return Role { kind: Kind::Shell, sign: sign_of(patch.bulge) };
        }
        let viewpoints = 0.5 * VIEWPOINTS * (patch.area / open_area + 1.0 / open_count);
        role_by_sight(soup, patch, (viewpoints as usize).clamp(1, MOST_VIEWPOINTS), is_all_solid)
    };
    let mut roles: Vec<Role> = patches.all.par_iter().map(role).collect();
    let usual = sign_of(roles.iter().zip(&patches.all).map(|(role, patch)| f64::from(role.sign) * patch.area).sum());
    if roles.iter().any(|role| role.sign != 0) {
        believe_hidden_patches(&soup.surface, patches, &mut roles, usual);
        find_nested_shells(&soup.surface, patches, &mut roles, usual);
    }
    roles
}

fn sign_of(value: f64) -> i8 {
    if value < 0.0 { -1 } else { 1 }
}

fn role_by_sight(soup: &Soup, patch: &Patch, viewpoints: usize, is_all_solid: bool) -> Role {
    // The first point lies on an edge.
    let points =
        soup.surface.spread_points(&patch.faces, viewpoints + 1).into_iter().skip(1).zip(patch.faces[0] as usize..);
    let escapes = |((point, normal), variant)| soup.finder().escapes(point, normal, RAYS_EACH_SIDE, variant);
    let views: Vec<[usize; 2]> = points.map(escapes).collect();
    let totals = [0, 1].map(|side| views.iter().map(|view| view[side]).sum::<usize>());
    let (lit, dark) = if totals[0] < totals[1] { (1, 0) } else { (0, 1) };
    let count = |holds: &dyn Fn(usize, usize) -> bool| views.iter().filter(|view| holds(view[lit], view[dark])).count();
    let seen = count(&|lit, dark| lit + dark >= 2 * LEAST_RAYS);
    let one_sided = count(&|lit, dark| lit >= 2 * LEAST_RAYS && dark == 0);
    let reversed = count(&|lit, dark| dark >= 2 * LEAST_RAYS && lit == 0);
    let two_sided = count(&|lit, dark| lit.min(dark) >= LEAST_RAYS.max(lit / 3));

    let strays = LEAST_RAYS.max((STRAY_SHARE * (views.len() * RAYS_EACH_SIDE) as f64) as usize);
    let is_dark_behind = totals[lit] >= totals[dark] * if totals[dark] < strays { 2 } else { CONTRAST };
    let is_partly_dark = 4 * one_sided > seen && one_sided > CONTRAST * reversed;
    if seen == 0 && totals[lit] < strays {
        Role::HIDDEN
    } else if is_dark_behind || is_partly_dark || is_all_solid {
        Role { kind: Kind::Skin { is_frayed: 30 * two_sided > seen }, sign: if lit == 0 { 1 } else { -1 } }
    } else {
        Role::SHEET
    }
}

/// For each patch, how many of its crossings get each of `judge`'s answers.
fn poll<const ANSWERS: usize>(
    surface: &Surface,
    patches: &Patches,
    judge: impl Fn(&[Crossing]) -> Vec<(u32, usize)> + Sync,
) -> Vec<[u32; ANSWERS]> {
    let of_bundle = |number: usize| -> Vec<(u32, usize)> {
        Bundle::through(surface, number, CROSSINGS_PER_BUNDLE).lines().flat_map(&judge).collect()
    };
    let mut counts = vec![[0; ANSWERS]; patches.all.len()];
    for (face, answer) in (0..BUNDLES).into_par_iter().flat_map_iter(of_bundle).collect::<Vec<_>>() {
        counts[patches.owners[face as usize]][answer] += 1;
    }
    counts
}

/// Whether a line leaves the solid as often as it enters.
fn is_balanced(line: &[Crossing], sign: impl Fn(&Crossing) -> i8) -> bool {
    line.iter().map(|crossing| i32::from(crossing.facing * sign(crossing))).sum::<i32>() == 0
}

/// The lining of a bottle faces as the file's other faces do, and lines through it balance. Those through an inner
/// wall do not, and it bounds nothing.
fn believe_hidden_patches(surface: &Surface, patches: &Patches, roles: &mut [Role], usual: i8) {
    if roles.iter().all(|role| role.kind != Kind::Hidden) {
        return;
    }
    let believed = |crossing: &Crossing| {
        let role = roles[patches.owners[crossing.face as usize]];
        if role.kind == Kind::Hidden { usual } else { role.sign }
    };
    let counts = poll(surface, patches, |line| {
        let is_balanced = is_balanced(line, believed);
        line.iter().map(|crossing| (crossing.face, usize::from(is_balanced))).collect()
    });
    for (role, [unbalanced, balanced]) in roles.iter_mut().zip(counts) {
        if role.kind == Kind::Hidden && balanced > 3 * unbalanced {
            role.sign = usual;
        }
    }
}

/// CAD programs write a hollow as a shell that lies wholly inside another and faces the other way. One that faces the
/// same way adds nothing.
fn find_nested_shells(surface: &Surface, patches: &Patches, roles: &mut [Role], usual: i8) {
    const FILLS: usize = 0;
    const EMPTIES: usize = 1;
    const REPEATS: usize = 2;
    // Fewer crossings may all have missed a part that sticks out.
    const LEAST_REPEATS: u32 = 500;
    if roles.len() == 1 || roles.iter().all(|role| role.kind != Kind::Shell) {
        return;
    }
    let sign = |crossing: &Crossing| roles[patches.owners[crossing.face as usize]].sign;
    let counts = poll(surface, patches, |line| {
        let grazes = |pair: &[Crossing]| {
            let [one, other] = [0, 1].map(|k| patches.owners[pair[k].face as usize]);
            one == other && pair[1].depth - pair[0].depth <= 2.0 * CONTACT
        };
        if !is_balanced(line, sign) || line.windows(2).any(grazes) {
            return Vec::new();
        }
        // Shrinking each shell a little parts those that only touch.
        let depth = |crossing: &Crossing| crossing.depth + CONTACT * f64::from(crossing.facing * sign(crossing));
        let mut line: Vec<Crossing> = line.iter().copied().filter(|crossing| sign(crossing) != 0).collect();
        line.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
        // The winding number as the file has it, and the patch that last raised it from zero, until the line leaves that.
        let (mut winding, mut outermost) = (0_i32, None);
        let effect = |crossing: &Crossing| {
            let (before, owner) = (winding, patches.owners[crossing.face as usize]);
            winding += i32::from(crossing.facing);
            if before == 0 || winding == 0 || outermost == Some(owner) {
                outermost = (before == 0).then_some(owner);
            }
            let is_entering = crossing.facing == sign(crossing);
            match outermost {
                _ if (winding.abs() < before.abs()) == is_entering => (crossing.face, EMPTIES),
                Some(other) if other != owner && roles[other].kind == Kind::Shell => (crossing.face, REPEATS),
                _ => (crossing.face, FILLS),
            }
        };
        line.iter().map(effect).collect()
    });
    for (role, [fills, empties, repeats]) in roles.iter_mut().zip(counts).filter(|(role, _)| role.kind == Kind::Shell) {
        // A shell that every line missed is a pore, if it faces the unusual way.
        let is_pore = fills + empties + repeats == 0 && role.sign != usual;
        if is_pore || empties > 50 * (fills + repeats) {
            *role = Role { kind: Kind::Hollow, sign: -role.sign };
        } else if repeats >= LEAST_REPEATS && fills + empties == 0 {
            *role = Role::HIDDEN;
        }
    }
}
