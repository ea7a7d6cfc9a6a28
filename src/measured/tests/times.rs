use super::*;

/// The twelve rows are this far apart, in seconds.
const STEP: f64 = 64.5;

fn table(header: &str, write: impl Fn(f64) -> String) -> String {
    let rows = rows(55.0, |time, at| format!("{}\t{:.2}\t{:.2}", write(time / 50.0 * STEP), at.pitch_deg, at.roll_deg));
    format!("{header}\tpitch (deg)\troll (deg)\n{rows}")
}

/// The hours, minutes and seconds so long after 23:55, and the days that have begun since.
fn night(elapsed: f64) -> (u32, u32, u32, f64) {
    let seconds = 86_100.0 + elapsed;
    let minutes = (seconds / 60.0) as u32;
    (minutes / 1440, minutes / 60 % 24, minutes % 60, seconds % 60.0)
}

fn clock(elapsed: f64) -> String {
    let (_, h, m, s) = night(elapsed);
    format!("{h:02}:{m:02}:{s:06.3}")
}

fn grouped(number: f64, mark: &str) -> String {
    let digits: Vec<char> = format!("{number:.0}").chars().collect();
    digits.rchunks(3).rev().map(String::from_iter).collect::<Vec<_>>().join(mark)
}

fn assert_seconds(source: &Measurements) {
    let measured = Measured::read(source).unwrap_or_else(|error| panic!("{error}\n{source:?}"));
    let run = &measured.runs[0];
    let is_right = |(k, time): (usize, &f64)| (time - run.times[0] - STEP * k as f64).abs() < 1e-3;
    assert!(
        run.time_unit == TimeUnit::Seconds && run.times.len() == 12 && run.times.iter().enumerate().all(is_right),
        "{:?} {:?}\n{}",
        run.times,
        measured.understood,
        source.table.as_deref().unwrap_or_default()
    );
    assert!((run.points[0].pitch_deg - 55.0).abs() < 0.01);
    assert!(measured.understood.iter().any(|(topic, text)| *topic == "Time" && text.ends_with("s (11.8 min)")));
}

#[test]
fn the_unit_of_counted_times_comes_from_the_header_or_their_size() {
    for (header, per_second) in [
        ("timestamp [ns]", 1e9),
        ("TimeUS", 1e6),
        ("t/µs", 1e6),
        ("time_msec", 1e3),
        ("millis", 1e3),
        ("Time (ss.ms)", 1.0),
        ("second camera's time (ms)", 1e3),
        ("time (1/30 s)", 30.0),
        ("t (×10^-3 s)", 1e3),
        ("frame (120 fps)", 120.0),
        ("time (s) (30 fps)", 1.0),
        ("Time [Min]", 1.0 / 60.0),
        ("time (d)", 1.0 / 86_400.0),
    ] {
        assert_seconds(&inline(&table(header, |time| (time * per_second).to_string())));
    }
    for per_second in [1.0, 1e3, 1e6, 1e9] {
        assert_seconds(&inline(&table("timestamp", |time| ((1_741_132_500.0 + time) * per_second).to_string())));
    }
    let quaternions = rows(55.0, |time, at| {
        let [x, y, z, w] = at.lab_from_body().coords.into();
        format!("{},{w},{x},{y},{z}", time * 20.0 * STEP)
    });
    for units in ["ms,,,,", "[ms],[-],[-],[-],[-]"] {
        assert_seconds(&inline(&format!("time,qw,qx,qy,qz\n{units}\n{quaternions}")));
    }
}

#[test]
fn thousands_are_told_from_decimals_by_the_column_and_the_rest_of_the_table() {
    for mark in [",", " ", "\u{202f}", "'"] {
        assert_seconds(&inline(&table("time (ms)", |time| grouped(1e3 * time, mark))));
        assert_seconds(&inline(&table("time (us)", |time| grouped(1e6 * time, mark) + ".0")));
    }
    let in_german = |table: String| table.replace('.', ",").replace('_', ".");
    assert_seconds(&inline(&in_german(table("time (ms)", |time| grouped(1e3 * time, "_")))));
    assert_seconds(&inline(&in_german(table("time (s)", |time| format!("{:.3}", 1.0 + time)))));
    assert_seconds(&inline(&table("time (0.1 s)", |time| grouped(10.0 * time, ","))));
    assert!(
        read(&table("time (ms)", |time| grouped(1e3 * time, ","))).remarks[0].contains("64,500 is taken to be 64500")
    );
}

#[test]
fn clocks_dates_and_durations_are_read_across_midnight() {
    let spellings: [&dyn Fn(f64) -> String; 18] = [
        &clock,
        &|t| clock(t).replace('.', ","),
        &|t| clock(t).replace('.', ":"),
        &|t| clock(t)[3..].into(),
        &|t| format!("2025-03-0{}T{}Z", 4 + night(t).0, clock(t)),
        &|t| format!("2025:03:0{} {}", 4 + night(t).0, clock(t)),
        &|t| format!("0{}/03/2025 {}", 4 + night(t).0, clock(t)),
        &|t| format!("3/{}/25 {}", 4 + night(t).0, clock(t)),
        &|t| format!("{} {}", ["31-Dec-2024", "01-Jan-2025"][night(t).0 as usize], clock(t)),
        &|t| format!("{} {} CET 2024", ["Wed Feb 28", "Thu Feb 29"][night(t).0 as usize], clock(t)),
        &|t| format!("2025-10-26 02{}{}", &clock(t)[2..], ["+02:00", "+01:00"][night(t).0 as usize]),
        &|t| format!("{}{} {}", 11 + night(t).0, &clock(t)[2..], ["PM", "a.m."][night(t).0 as usize]),
        &|t| format!("{}{}", ["12", "1"][night(t).0 as usize], &clock(t)[2..]),
        &|t| format!("{} days {}", night(t).0, clock(t)),
        &|t| format!("{}:{:04.1}", (t / 60.0).floor(), t % 60.0),
        &|t| format!("PT00H{:02}M{}S", (t / 60.0).floor(), t % 60.0),
        &|t| format!("{} min {} s", (t / 60.0).floor(), t % 60.0),
        &|t| format!("{}ms", 1e3 * t),
    ];
    for write in spellings {
        for header in ["time", "Time (hh:mm:ss.ms)", "Uhrzeit"] {
            assert_seconds(&inline(&table(header, write)));
        }
    }
    let newest_first: Vec<_> = table("time", clock).lines().skip(1).map(str::to_owned).collect();
    let newest_first = newest_first.into_iter().rev().collect::<Vec<_>>().join("\n");
    assert_seconds(&inline(&format!("time\tpitch\troll\n{newest_first}")));
}

#[test]
fn a_workbooks_clock_times_keep_their_unit() {
    for name in ["durations.xlsx", "dates.xlsx", "durations.ods"] {
        let file = Some(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR")).into());
        let run = Measured::read(&Measurements { file, ..Measurements::default() }).unwrap().runs.remove(0);
        assert!(
            run.time_unit == TimeUnit::Seconds && (run.duration().unwrap() - 645.25).abs() < 2e-3,
            "{name}: {run:?}"
        );
    }
}

#[test]
fn the_users_unit_of_time_overrules_the_table() {
    let minutes_and_sixtieths = |t: f64| format!("{}:{:02}", (t / 3600.0).floor(), t / 60.0);
    let timecode = |t: f64| format!("00:{:02}:{:02}:{:02}", (t / 60.0).floor(), (t % 60.0).floor(), t.fract() * 30.0);
    for (unit, text) in [
        ("MS", table("time (s)", |time| (1e3 * time).to_string())),
        ("30 fps", table("frame", |time| (30.0 * time).to_string())),
        ("0,5 s", table("t", |time| (2.0 * time).to_string())),
        ("min", table("t", minutes_and_sixtieths)),
        ("30fps", table("timecode", timecode)),
    ] {
        assert_seconds(&Measurements { time_unit: Some(unit.into()), ..inline(&text) });
    }
    let bare = Measurements { time_unit: Some("30".into()), ..inline(&table("t", |time| time.to_string())) };
    assert!(Measured::read(&bare).unwrap_err().to_string().contains("such as 30fps"));
}

#[test]
fn a_dated_row_with_a_lost_angle_is_not_taken_for_the_header() {
    let text =
        table("time", |t| format!("2025-03-0{} {}", 4 + night(t).0, clock(t))).replacen("55.00\t", "#DIV/0!\t", 1);
    assert_eq!(read(&text).runs[0].times.len(), 11);
}

#[test]
fn a_time_that_cannot_be_read_is_blamed_and_not_the_angles() {
    let text = table("time", |time| format!("lap {time}"));
    assert!(read(&text).remarks[0].contains("'lap 0' under \"time\" is not a time"));
    let named = Measurements { columns: Some("time,pitch,roll".into()), ..inline(&text) };
    assert!(
        Measured::read(&named).unwrap_err().to_string().contains("runs.csv:2: 'lap 0' under \"time\" is not a time")
    );
}

#[test]
fn rates_far_from_the_prediction_name_the_unit_that_mends_them() {
    let units = Units { viscosity: 8.0, ..Units::default() };
    let remarks = |source: &Measurements| fits_and_remarks(source, Some(units)).1.concat();
    let counted = |header: &str, per_second: f64| {
        inline(&table(header, |time| (time / STEP * 50.0 * units.time_s() * per_second).to_string()))
    };
    for (header, per_second, unit) in [
        ("t", 1e3, "ms"),
        ("t", 1e9, "ns"),
        ("time (ms)", 1.0, "s"),
        ("time (s)", 1.0 / 60.0, "min"),
        ("time (s)", 60.0, "1/60s"),
        ("t", 25.0, "1/25s"),
        ("t", units.time_s().recip(), "model"),
    ] {
        let source = counted(header, per_second);
        assert_eq!(advised(&remarks(&source), "--measured-time-unit"), Some(unit), "{}", remarks(&source));
        assert!(!remarks(&Measurements { time_unit: Some(unit.into()), ..source }).contains("as predicted"));
    }
    assert_eq!(remarks(&counted("time (s)", 1.3)), "");
    let unexplained = remarks(&counted("time (s)", 5.0));
    assert!(unexplained.contains("5 times as slowly") && !unexplained.contains("--measured"), "{unexplained}");
}

#[test]
fn a_lectures_copy_of_a_table_keeps_its_times() {
    for header in ["time (ms)", "frame", "time (model)", "t"] {
        let measured = read(&table(header, |time| time.to_string()));
        let (run, copy) = (&measured.runs[0], &read(&measured.as_table()).runs[0]);
        assert_eq!((run.time_unit, &run.times), (copy.time_unit, &copy.times));
    }
}
