//! Random use of the controls.
//!
//! Tests start in the order of their names. Were this long one last, it would run on alone while the other cores idled.

use super::*;

#[test]
fn thousands_of_random_actions_cause_no_panic_and_no_nan() {
    seeds().into_iter().for_each(act_at_random);
}

/// Apart from a typed number, only a choice that clashes with another may be refused.
const CONFLICTS: [&str; 6] = [
    "knows no walls",
    "not both",
    "cannot have a vessel",
    "cannot also be interacting",
    "cannot have a floor",
    "At release,",
];

fn act_at_random(seed: u64) {
    const TYPED: [&str; 16] =
        ["0", "90", "-1", "1e-300", "1e-20", "1e6", "1e15", "1e300", "nan", "inf", "pi", "0,5", "180", "7", "0.35", ""];
    let (mut window, mut random) = (open(), fastrand::Rng::with_seed(seed));
    let keys: Vec<_> = TABLE
        .iter()
        .flat_map(|row| row.2)
        .filter(|binding| !matches!(binding.2, Command::Quit | Command::Zoom(_)))
        .collect();
    // These would write files or start other programs.
    let is_safe =
        |label: &str| !["Save", "Save lecture", "Export", "Browse…", "Replace", "Show in folder"].contains(&label);
    let mut has_typed = false;
    for _ in 0..4000 {
        let controls = window.query_all_by(|node| {
            matches!(node.role(), Role::Button | Role::CheckBox | Role::Slider | Role::TextInput | Role::Unknown)
        });
        let targets: Vec<_> =
            controls.map(|node| (node.accesskit_node().label().unwrap_or_default(), node.rect())).collect();
        let point = random.choice(&targets).map(|(_, rect)| rect.lerp_inside(vec2(random.f32(), random.f32())));
        let point = point
            .filter(|point| targets.iter().all(|(label, rect)| is_safe(label) || !rect.expand(8.0).contains(*point)));
        match (random.u8(..10), point) {
            (0..=5, Some(point)) => {
                let drag = vec2(random.f32() - 0.5, random.f32() - 0.5) * random.choice([0.0, 0.0, 600.0]).unwrap();
                button(&mut window, point, true);
                button(&mut window, point + drag, false);
                if window.ctx.text_edit_focused() {
                    has_typed = true;
                    window.event(Event::Text(random.choice(TYPED).unwrap().into()));
                    window.key_press(Key::Tab);
                    window.key_press(Key::Escape);
                }
            }
            (6, _) => window.key_press(Key::Escape),
            _ => random.choice(&keys).into_iter().for_each(|key| window.key_press_modifiers(key.0, key.1)),
        }
        if random.u8(..200) == 0 {
            window.state_mut().finish_next_job();
        }
        window.step();
        // A refused edit leaves the scene sound, so it is the refusals that show a fault.
        has_typed = has_typed && !refusals::messages(&window.ctx).is_empty();
        let complaint = window.state().notice.clone().filter(|notice| notice.is_error);
        assert_eq!(complaint, None, "seed {seed}");
        let mut refused = refusals::messages(&window.ctx);
        refused.retain(|message| !CONFLICTS.iter().any(|conflict| message.contains(conflict)));
        assert!(has_typed || refused.is_empty(), "seed {seed}: {refused:?}");
    }
}
