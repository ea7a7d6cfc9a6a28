//! A resistance matrix that the user supplies: as JSON, as a printed array, or as a table of six rows of six.

use std::path::Path;

use crate::body::Resistance;
use crate::error::{Error, Result, require};
use crate::files::{Grid, MEGABYTE, cell_number, read_text};

const WHAT: &str = "matrix file";
const REMEDY: &str = "give six rows of six numbers, as a table or as `diskfall resistance --json` prints them";

pub(crate) fn read_matrix(path: &Path) -> Result<Resistance> {
    let grid = match read_text(path, WHAT, MEGABYTE) {
        Ok(text) if text.contains('[') => {
            require_sound_json(&text, path)?;
            Grid::of_text(&without_brackets(&text).map_err(|error| error.within(path.display()))?)
        }
        _ => Grid::read(path, WHAT, MEGABYTE)?.swap_remove(0),
    };
    let rows = rows_in(&grid, path)?;
    Resistance::from_rows(rows).map_err(|error| error.within(path.display()))
}

/// An object that shows no matrix may be cut off or damaged, which its line tells best.
fn require_sound_json(text: &str, path: &Path) -> Result<()> {
    if !text.trim_start().starts_with('{') || text.contains("matrix") {
        return Ok(());
    }
    let unreadable =
        |error: serde_json::Error| Error::Input(format!("{}:{}: {error}; {REMEDY}", path.display(), error.line()));
    serde_json::from_str::<serde_json::Value>(text).map(drop).map_err(unreadable)
}

/// The array alone, with spaces for its punctuation and every line where it was. In JSON it is the field `matrix`,
/// so that other fields may hold anything.
fn without_brackets(text: &str) -> Result<String> {
    let field = ["\"matrix\"", "'matrix'"].iter().find_map(|name| text.find(name));
    let is_object = text.trim_start().starts_with('{');
    require!(field.is_some() || !is_object, "it has no field `matrix`; {REMEDY}");
    let from = field.unwrap_or(0);
    let start = from + text[from..].find('[').unwrap_or(0);
    let mut bare = "\n".repeat(text[..start].matches('\n').count());
    let mut depth = 0_i32;
    for character in text[start..].chars() {
        depth += i32::from(character == '[') - i32::from(character == ']');
        if depth <= 0 {
            break;
        }
        bare.push(if "[],;\"".contains(character) { ' ' } else { character });
    }
    // Brackets round a unit in a table's header are no array.
    let is_array = is_object
        || bare.split_whitespace().any(|word| cell_number(word).is_some())
        || text.trim_start().starts_with('[');
    Ok(if is_array { bare } else { text.to_owned() })
}

/// Names above and beside the numbers are passed over, even if those are the numbers 0 to 5 or 1 to 6.
fn rows_in(grid: &Grid, path: &Path) -> Result<[[f64; 6]; 6]> {
    let counts_up = |numbers: &[f64]| {
        numbers.len() == 6 && numbers[0] <= 1.0 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
    };
    let mut rows: Vec<Vec<f64>> = Vec::new();
    let mut last_line = 1;
    for row in grid.rows().filter(|row| !row.cell(0).starts_with(['#', '%'])) {
        let is_not_finite =
            |cell: &&str| cell.parse::<f64>().is_ok_and(|number| !number.is_finite()) || *cell == "null";
        if let Some(cell) = row.cells().find(is_not_finite) {
            return Err(Error::Input(format!(
                "{}:{}: the matrix has the entry {cell}; every entry must be a finite number",
                path.display(),
                row.line
            )));
        }
        let numbers: Vec<f64> = row.cells().filter_map(cell_number).collect();
        let is_title = numbers.len() < 6 && 2 * numbers.len() <= row.cells().filter(|cell| !cell.is_empty()).count();
        if !(is_title || rows.is_empty() && counts_up(&numbers)) {
            rows.push(numbers);
            last_line = row.line;
        }
    }
    let firsts: Vec<f64> = rows.iter().filter(|row| row.len() == 7).map(|row| row[0]).collect();
    let skipped = usize::from(counts_up(&firsts));
    let numbers: Vec<f64> = rows.iter().flat_map(|row| &row[skipped.min(row.len())..]).copied().collect();
    require!(
        numbers.len() == 36,
        "{}:{last_line}: the matrix has {} numbers, not 36; {REMEDY}",
        path.display(),
        numbers.len()
    );
    Ok(std::array::from_fn(|row| std::array::from_fn(|column| numbers[6 * row + column])))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Resistance> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("m"), text).unwrap();
        read_matrix(&folder.path().join("m"))
    }

    #[test]
    fn tables_and_arrays_of_every_make_give_the_same_matrix() {
        let matrix = crate::reference::round_disk(0.5);
        let table = |separator: &str, label: &dyn Fn(usize) -> String| {
            let line = |(index, row): (usize, &[f64; 6])| {
                label(index) + &row.map(|entry| format!("{entry:e}")).join(separator)
            };
            matrix.rows().iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
        };
        let plain = |separator| table(separator, &|_| String::new());
        for text in [
            plain(" "),
            plain(","),
            plain(";").replace('.', ","),
            format!("# R of disk 2\n{}", plain("\t")),
            format!(",0,1,2,3,4,5\n{}", table(",", &|index| format!("{index},"))),
            format!("Disk 2 [SI]\n,U1,U2,U3,w1,w2,w3\n{}", table(",", &|index| format!("F{index},"))),
            format!("R = [{}];", plain(" ").replace('\n', ";\n")),
            format!("{:?}", matrix.rows()),
            format!("{{\"sizes\": [1, 2], \"matrix\": {:#?}, \"error\": NaN}}", matrix.rows()),
        ] {
            assert_eq!(read(&text), Ok(matrix), "{text}");
        }
    }

    #[test]
    fn a_faulty_matrix_is_refused_in_plain_words() {
        for (text, cause) in [
            ("{\"R\": [[1]]}", "no field `matrix`"),
            ("1 0 0\n0 1 0\n0 0 1\n", ":3: the matrix has 9 numbers"),
            ("{\"matrix\":\n[[1, 0, NaN]]}", ":2: the matrix has the entry NaN"),
            ("", "0 numbers"),
        ] {
            let message = read(text).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
