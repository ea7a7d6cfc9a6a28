//! Shows how a table of measurements was read, and lets the user correct that before it is used.

use egui::{Button, ComboBox, Grid, Id, Key, Modal, RichText, ScrollArea, TextEdit, Ui};

use super::widgets::{choice, facts, label, warning};
use super::{Drawer, Panels, refusals};
use crate::error::Result;
use crate::measured::columns::Role;
use crate::measured::{Head, Measured, Table};
use crate::scene::measurements::{AngleUnit, Convention, Measurements, TableUp};
use crate::viewer::notice::sentence;
use crate::viewer::session::Session;

/// A table with more is rare, and its roles can be given by flag.
const MOST_COLUMNS: usize = 64;
const ROWS: usize = 5;

pub(super) struct TablePreview {
    table: Table,
    source: Measurements,
    head: Head,
    outcome: Result<Measured>,
}

impl TablePreview {
    pub fn new(table: Table, source: Measurements) -> Self {
        Self { head: table.head(&source, ROWS), outcome: table.read(&source), table, source }
    }

    /// Reads the table again, with these corrections.
    fn correct(&mut self, source: Measurements) {
        self.head = self.table.head(&source, ROWS);
        self.outcome = self.table.read(&source);
        self.source = source;
    }
}

pub(super) fn show(ui: &Ui, session: &mut Session, panels: &mut Panels) {
    let Some(preview) = &mut panels.table_preview else { return };
    let room = ui.ctx().content_rect().size() - egui::vec2(70.0, 140.0);
    let modal = Modal::new(Id::new("table preview")).frame(super::file_dialog::frame(ui)).show(ui.ctx(), |ui| {
        ui.set_width(room.x.clamp(120.0, 720.0));
        ui.heading("Is this how the table should be read?");
        let height = room.y.max(40.0);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| contents(ui, preview));
        ui.horizontal(|ui| {
            let is_read = preview.outcome.is_ok();
            let entered = is_read
                && ui.memory(|memory| memory.focused().is_none())
                && ui.input(|input| input.key_pressed(Key::Enter));
            let used = ui.add_enabled(is_read, Button::new("Use these runs").selected(true)).clicked() || entered;
            (used, ui.button("Cancel").clicked())
        })
        .inner
    });
    let (used, cancelled) = modal.inner;
    if used {
        if let Some(TablePreview { source, outcome: Ok(measured), .. }) = panels.table_preview.take() {
            refusals::report(ui.ctx(), session.use_table(source, measured));
        }
        panels.open_drawer = Some(Drawer::Experiment);
    } else if cancelled || modal.should_close() {
        panels.table_preview = None;
    }
}

fn contents(ui: &mut Ui, preview: &mut TablePreview) {
    let mut source = preview.source.clone();
    let sheets = preview.table.sheet_names();
    if sheets.len() > 1 {
        let shown = preview.table.sheet(&source).map_or("", |grid| grid.sheet.as_str());
        let mut chosen = shown;
        choice(ui, "Sheet", &mut chosen, &sheets.iter().map(|&name| (name, name)).collect::<Vec<_>>());
        if chosen != shown {
            source = Measurements { sheet: Some(chosen.to_owned()), columns: None, ..source };
        }
    }
    ScrollArea::horizontal().show(ui, |ui| head(ui, preview, &mut source));
    ui.separator();
    corrections(ui, &mut source);
    ui.separator();
    if source != preview.source {
        preview.correct(source);
    }
    match &preview.outcome {
        Ok(measured) => {
            facts(ui, measured.understood.iter().cloned());
            measured.remarks.iter().for_each(|remark| warning(ui, remark));
        }
        Err(error) => warning(ui, &sentence(&error.to_string())),
    }
}

/// The first rows, with a choice of role over each column.
fn head(ui: &mut Ui, preview: &TablePreview, source: &mut Measurements) {
    let columns = &preview.head.columns[..preview.head.columns.len().min(MOST_COLUMNS)];
    let mut roles: Vec<Role> = preview.head.columns.iter().map(|(_, role)| *role).collect();
    let text = |role: Role| if role == Role::Unused { "not used" } else { role.word() };
    Grid::new("head").striped(true).min_row_height(19.0).show(ui, |ui| {
        ui.weak("holds");
        for (index, role) in roles.iter_mut().enumerate().take(columns.len()) {
            let list =
                ComboBox::from_id_salt(index).width(76.0).selected_text(text(*role)).height(400.0).show_ui(ui, |ui| {
                    for (_, option) in Role::ALL {
                        ui.selectable_value(role, option, text(option));
                    }
                });
            list.response.widget_info(|| {
                egui::WidgetInfo::labeled(egui::WidgetType::ComboBox, true, format!("Column {}", index + 1))
            });
        }
        ui.end_row();
        ui.weak("line");
        for (name, _) in columns {
            ui.label(RichText::new(format!("{name:.24}")).monospace());
        }
        ui.end_row();
        for (line, cells) in &preview.head.rows {
            ui.weak(line.to_string());
            for cell in cells.iter().take(columns.len()) {
                ui.label(format!("{cell:.14}"));
            }
            ui.end_row();
        }
    });
    if !roles.iter().eq(preview.head.columns.iter().map(|(_, role)| role)) {
        source.columns = Some(roles.iter().map(|role| role.word()).collect::<Vec<_>>().join(","));
    }
}

fn corrections(ui: &mut Ui, source: &mut Measurements) {
    let units = [
        ("As the table says", None),
        ("Degrees", Some(AngleUnit::Degrees)),
        ("Radians", Some(AngleUnit::Radians)),
        ("Multiples of π", Some(AngleUnit::Pi)),
    ];
    choice(ui, "Unit", &mut source.unit, &units);
    ui.horizontal_wrapped(|ui| {
        let name = label(ui, "Time is in");
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.selectable_value(&mut source.time_unit, None, "What the table says");
        for unit in ["ns", "ms", "s", "min", "frames"] {
            ui.selectable_value(&mut source.time_unit, Some(unit.to_owned()), unit);
        }
        let mut typed = source.time_unit.clone().unwrap_or_default();
        ui.add(TextEdit::singleline(&mut typed).hint_text("or 30 fps").desired_width(80.0)).labelled_by(name.id);
        source.time_unit = Some(typed).filter(|typed| !typed.is_empty());
    });
    choice(ui, "Up is", &mut source.up, &[("z", None), ("y", Some(TableUp::Y))]);
    ui.horizontal_wrapped(|ui| {
        label(ui, "Convention");
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.selectable_value(&mut source.convention, None, "Automatic");
        for convention in Convention::OF_ANGLES.into_iter().chain(Convention::OF_QUATERNIONS) {
            ui.selectable_value(&mut source.convention, Some(convention), convention.name())
                .on_hover_text(convention.meaning());
        }
    });
    ui.horizontal_wrapped(|ui| {
        let name = label(ui, "Skip lines");
        let mut lines = source.skip.clone().unwrap_or_default();
        ui.add(TextEdit::singleline(&mut lines).hint_text("7, 12-15").desired_width(110.0)).labelled_by(name.id);
        source.skip = Some(lines).filter(|lines| !lines.is_empty());
        ui.checkbox(&mut source.keep_zeros, "Keep rows of zeros");
        ui.checkbox(&mut source.no_split, "No new run where time starts again");
    });
}
