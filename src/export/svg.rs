//! A canvas as SVG.

use crate::picture::plot::{Canvas, Colour, Mark, Point, Region, TextStyle};

/// A page of this size in points, with the title on top and `draw` filling the rest.
pub(crate) fn page<T>(
    mut canvas: Canvas,
    size: [f64; 2],
    title: &str,
    draw: impl FnOnce(&mut Canvas, Region) -> T,
) -> (String, T) {
    let whole = Region::new(0.0, 0.0, size[0], size[1]);
    let mut region = whole.inset(12.0, 10.0, 12.0, 10.0);
    canvas.fill(whole, canvas.palette.panel);
    if !title.is_empty() {
        let style = TextStyle::new(canvas.palette.ink, 0.0, 0.0).sized(16.0).bold();
        canvas.text(
            region.min + Point::new(4.0, 0.0),
            title,
            style.sized(16.0 * (0.9 * region.size().x / style.width_of(title)).min(1.0)),
        );
        region = region.inset(0.0, 28.0, 0.0, 0.0);
    }
    let drawn = draw(&mut canvas, region);
    let [width, height] = size;
    let opening = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Inter, Helvetica, Arial, sans-serif" stroke-linejoin="round">"#
    );
    let lines: Vec<String> =
        [opening].into_iter().chain(canvas.marks.iter().map(element)).chain(["</svg>\n".into()]).collect();
    (lines.join("\n"), drawn)
}

fn element(mark: &Mark) -> String {
    let paint = |Colour([red, green, blue]): &Colour| format!("#{red:02x}{green:02x}{blue:02x}");
    let list = |points: &[Point]| {
        points.iter().map(|point| format!("{:.2},{:.2}", point.x, point.y)).collect::<Vec<_>>().join(" ")
    };
    match mark {
        Mark::Line(points, pen) => {
            let dashes =
                pen.dash.pattern().map(|[on, off]| format!(r#" stroke-dasharray="{on} {off}""#)).unwrap_or_default();
            format!(
                r#"<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{dashes}/>"#,
                list(points),
                paint(&pen.colour),
                pen.width
            )
        }
        Mark::Polygon(points, colour) => format!(r#"<polygon points="{}" fill="{}"/>"#, list(points), paint(colour)),
        Mark::Tile(points, colour) => {
            format!(r#"<polygon points="{}" fill="{}" shape-rendering="crispEdges"/>"#, list(points), paint(colour))
        }
        Mark::Dot(centre, radius, colour) => {
            format!(r#"<circle cx="{:.2}" cy="{:.2}" r="{radius:.2}" fill="{}"/>"#, centre.x, centre.y, paint(colour))
        }
        Mark::Text(at, text, style) => {
            // The font's line is 1.21 sizes tall, with the baseline 0.97 down.
            let baseline = style.size * (0.97 - 1.21 * style.anchor[1]);
            format!(
                r#"<text transform="translate({:.2} {:.2}){}" y="{baseline:.2}" font-size="{:.1}" font-weight="{}" text-anchor="{}" fill="{}">{}</text>"#,
                at.x,
                at.y,
                if style.upwards { " rotate(-90)" } else { "" },
                style.size,
                if style.bold { 600 } else { 400 },
                ["start", "middle", "end"][(2.0 * style.anchor[0]).round() as usize],
                paint(&style.colour),
                plain_text(text)
            )
        }
    }
}

/// Text that XML can only read as text.
fn plain_text(text: &str) -> String {
    let allowed = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::plot::Palette;
    use crate::scene::Theme;

    #[test]
    fn a_users_title_stays_plain_text() {
        let title = "</text><script>alert(1)</script> & \"θ\" \u{1} ]]>";
        let (svg, ()) = page(Canvas::new(Palette::of(Theme::Light)), [300.0, 200.0], title, |_, _| ());
        let document = resvg::usvg::roxmltree::Document::parse(&svg).unwrap();
        assert!(document.descendants().all(|node| node.tag_name().name() != "script"));
        assert_eq!(
            document.descendants().find(|node| node.tag_name().name() == "text").unwrap().text(),
            Some(&*title.replace('\u{1}', " "))
        );
    }
}
