//! The motion of bodies that feel each other or a boundary, as far as it has arrived from the worker.

mod company;

use std::sync::Arc;

pub(crate) use self::company::Company;
use super::{Container, Fall, Scales};
use crate::error::Result;
use crate::group::{Bounds, End, Findings, Group, Leg, Member, Standing, Stretch};
use crate::motion::{Knot, Sample, Track, Trajectory};
use crate::scene::{ReleasedBody, Scene};

/// The timeline's unit where nothing ends the run. A group sinks about 20 radii in it.
const CYCLE: f64 = 200.0;
/// No timeline is shorter, even if the bodies start all but touching.
const SHORTEST_RUN: f64 = 1.0;

pub(crate) struct Together {
    /// What the scene says, whatever matrices are known.
    set_up: (Vec<ReleasedBody>, Vec<f64>, Bounds),
    present: Run,
    /// With earlier matrices. It stays on show until the present run has caught up.
    draft: Option<Run>,
    /// The paths from before the last edit, which hint at the new ones until those arrive.
    former_paths: Vec<Vec<Sample>>,
    /// How far the motion is wanted.
    until: f64,
}

struct Run {
    group: Arc<Group>,
    /// For each moment, every body's knot.
    knots: Vec<Vec<Knot>>,
    standing: Option<Standing>,
}

impl Run {
    fn of(group: Group) -> Self {
        Self { group: Arc::new(group), knots: Vec::new(), standing: None }
    }

    fn time(&self) -> f64 {
        self.standing.as_ref().map_or(0.0, Standing::time)
    }

    fn findings(&self) -> Findings {
        self.standing.as_ref().map(|standing| standing.findings).unwrap_or_default()
    }

    fn reaches(&self, time: f64) -> bool {
        self.standing.is_some() && self.time() >= time || self.findings().end.is_some()
    }

    fn track(&self, body: usize) -> Track {
        let at_release = self.knots.is_empty().then(|| Knot::at_rest(self.group.members[body].pose_at_release()));
        Track(self.knots.iter().map(|knots| knots[body]).chain(at_release).collect())
    }
}

/// How each body's path begins. There must be knots.
fn paths_of(group: &Group, knots: &[Vec<Knot>]) -> Vec<Vec<Sample>> {
    const MOST_KNOTS: usize = 100;
    let path = |(body, member): (usize, &Member)| {
        let track = Track(knots.iter().take(MOST_KNOTS).map(|knots| knots[body]).collect());
        Trajectory::recorded(member.mobility, member.release, track).samples_between(&[], 0.0, f64::INFINITY)
    };
    group.members.iter().enumerate().map(path).collect()
}

impl Together {
    /// Carries on with the known motion unless the scene has changed, or the last of its matrices has become final.
    pub(super) fn update(
        known: &mut Option<Self>,
        scene: &Scene,
        walls: Option<Container>,
        falls: &[Fall],
    ) -> Result<()> {
        let bounds = match (walls, scene.floor) {
            (Some(container), _) => Bounds::Vessel(container.walls()),
            (None, Some(depth)) => Bounds::Floor(-depth),
            (None, None) => Bounds::Open,
        };
        let set_up = (scene.disks.clone(), falls.iter().map(|fall| fall.weight).collect(), bounds);
        let group = Group { members: falls.iter().map(member).collect(), bounds };
        match known {
            Some(known) if known.set_up == set_up => {
                if *known.present.group != group && falls.iter().all(Fall::is_final) {
                    let replaced = std::mem::replace(&mut known.present, Run::of(group));
                    known.draft = known.draft.take().or(Some(replaced));
                }
            }
            _ => {
                group.check_release()?;
                let former_paths = known.take().map(Self::into_paths).unwrap_or_default();
                *known = Some(Self { set_up, present: Run::of(group), draft: None, former_paths, until: 0.0 });
            }
        }
        Ok(())
    }

    fn into_paths(self) -> Vec<Vec<Sample>> {
        if self.shown().knots.is_empty() {
            self.former_paths
        } else {
            paths_of(&self.shown().group, &self.shown().knots)
        }
    }

    fn shown(&self) -> &Run {
        self.draft.as_ref().unwrap_or(&self.present)
    }

    pub fn bounds(&self) -> Bounds {
        self.present.group.bounds
    }

    /// Whether the run has an end, even if that is yet to be found.
    pub(super) fn ends(&self) -> bool {
        self.present.group.must_end() || self.shown().findings().end.is_some()
    }

    /// The timeline's unit. A run that ends fills the timeline, and until its end is known, that is estimated.
    pub(super) fn cycle(&self, cycles: f64) -> f64 {
        let run = self.shown();
        let length = match (run.findings().end, run.group.must_end()) {
            (None, true) => estimated_length(&run.group).max(run.time()),
            (Some(_), true) => run.time(),
            (Some(End::Touch(_)), false) => run.time().min(CYCLE * cycles),
            (_, false) => CYCLE * cycles,
        };
        length.max(SHORTEST_RUN) / cycles
    }

    /// Asks for the motion up to `horizon`, or else for all that a timeline to `last_shown` needs.
    pub(super) fn want(&mut self, horizon: Option<f64>, last_shown: f64) {
        self.until = horizon.unwrap_or(if self.present.group.must_end() { f64::INFINITY } else { last_shown });
    }

    /// Gives each fall its part of the motion.
    pub(super) fn share_out(&self, falls: &mut [Fall], scales: Scales) {
        let run = self.shown();
        for (index, fall) in falls.iter_mut().enumerate() {
            let known = fall.company.take();
            let is_current = known
                .as_ref()
                .is_some_and(|known| Arc::ptr_eq(&known.group, &run.group) && known.knots == run.knots.len());
            let alone = known.map_or_else(|| fall.trajectory.clone(), |known| known.alone);
            if !is_current {
                fall.trajectory = Trajectory::recorded(alone.mobility, alone.release, run.track(index));
                fall.path.clear();
            }
            let (group, knots, findings) = (run.group.clone(), run.knots.len(), run.findings());
            fall.company = Some(Company { group, alone, knots, until: self.until, findings, scales });
        }
    }

    pub(super) fn next_leg(&self) -> Option<Leg> {
        let Run { group, standing, .. } = &self.present;
        (!self.present.reaches(self.until)).then(|| Leg {
            group: Group::clone(group),
            from: standing.clone(),
            until: self.until,
        })
    }

    pub(super) fn accept(&mut self, leg: Leg, stretch: Stretch) {
        if leg.group != *self.present.group {
            // A slider has moved on since this was asked for.
            if leg.from.is_none() && self.present.knots.is_empty() {
                self.former_paths = paths_of(&leg.group, &stretch.knots);
            }
        } else if leg.from == self.present.standing {
            self.present.knots.extend(stretch.knots);
            self.present.standing = Some(stretch.standing);
            self.draft.take_if(|draft| self.present.reaches(draft.time().min(self.until)));
            self.former_paths.clear();
        }
    }

    /// Whether the motion at this time has yet to arrive.
    pub fn is_awaited_at(&self, time: f64) -> bool {
        !self.shown().reaches(time)
    }

    pub fn former_paths(&self) -> &[Vec<Sample>] {
        &self.former_paths
    }
}

fn member(fall: &Fall) -> Member {
    Member {
        body: fall.body.clone(),
        mobility: fall.trajectory.mobility,
        weight: fall.weight,
        weight_at: fall.disk.weight_position(),
        position: fall.disk.position.into(),
        release: fall.trajectory.release,
    }
}

/// Roughly when the first body arrives, from its speed alone.
fn estimated_length(group: &Group) -> f64 {
    // The approach to a plane takes as long as so many radii of free fall, and side walls add this over their distance.
    const LANDING: f64 = 2.0;
    const WALL_DRAG: f64 = 2.0;
    let time = |member: &Member| {
        let (distance, drag) = match group.bounds {
            Bounds::Vessel(walls) => {
                let end = if member.weight > 0.0 { walls.bottom } else { walls.top };
                (member.position.z - end, 1.0 + WALL_DRAG / (walls.half_width - 1.0))
            }
            Bounds::Floor(height) => (member.position.z - height, 1.0),
            Bounds::Open => (f64::INFINITY, 1.0),
        };
        drag * (distance.abs() + LANDING) / member.mobility.speeds().mean()
    };
    group.members.iter().map(time).fold(f64::INFINITY, f64::min)
}
