//! Resolves the CSS functions with which draw.io and others colour an SVG for two themes. resvg draws those colours as black.

use std::ops::Range;

use resvg::usvg::roxmltree::{Document, ParsingOptions};

/// Takes its first argument on a light page.
const LIGHT_DARK: &str = "light-dark(";
/// Takes its second argument where the variable is not set.
const VARIABLE: &str = "var(";

/// `svg` with `light-dark(a, b)` as `a` and `var(--x, a)` as `a`, in its attributes and style sheets. Its text stays as it is.
pub fn without_theme_functions(svg: &str) -> String {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let has_any = svg.contains(LIGHT_DARK) || svg.contains(VARIABLE);
    let Some(Ok(document)) = has_any.then(|| Document::parse_with_options(svg, options)) else {
        return svg.to_owned();
    };
    let mut places: Vec<Range<usize>> = Vec::new();
    for node in document.descendants() {
        places.extend(node.attributes().map(|attribute| attribute.range()));
        places.extend(node.has_tag_name("style").then(|| node.range()));
    }
    places.sort_by_key(|place| place.start);
    let (mut resolved, mut done) = (String::new(), 0);
    for place in places {
        if let (Some(before), Some(css)) = (svg.get(done..place.start), svg.get(place.clone())) {
            resolved += before;
            resolved += &resolve(css);
            done = place.end;
        }
    }
    resolved + &svg[done..]
}

/// Works from the last call to the first, so that inner calls go before outer ones.
fn resolve(css: &str) -> String {
    let mut resolved = css.to_owned();
    let mut calls = Vec::from_iter(
        css.match_indices(LIGHT_DARK)
            .chain(css.match_indices(VARIABLE)),
    );
    calls.sort_unstable();
    for (start, name) in calls.into_iter().rev() {
        let inside = start + name.len();
        if let Some((first, second)) = arguments(&resolved[inside..]) {
            let end = inside + first.len() + second.len() + ",)".len();
            let chosen = if name == LIGHT_DARK { first } else { second };
            let chosen = chosen.trim().to_owned();
            resolved.replace_range(start..end, &chosen);
        }
    }
    resolved
}

/// What stands before the first comma of a call and after it, given the text after its opening bracket.
fn arguments(text: &str) -> Option<(&str, &str)> {
    let (mut depth, mut comma) = (0, None);
    for (at, symbol) in text.char_indices() {
        match (symbol, depth) {
            ('(', _) => depth += 1,
            (',', 0) => comma = comma.or(Some(at)),
            (')', 0) => return comma.map(|comma| (&text[..comma], &text[comma + 1..at])),
            (')', _) => depth -= 1,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_functions_are_resolved_in_styles_and_left_in_text() {
        let svg = |fill: &str, stroke: &str| {
            format!(
                r#"<svg><style>a {{ fill: {fill} }}</style><text stroke="{stroke}" x="var(--x)">var(a, b)</text></svg>"#
            )
        };
        let themed = svg(
            "light-dark(rgb(1, 2, 3), #fff)",
            "light-dark(var(--ink, red), var(--dark, blue))",
        );
        assert_eq!(without_theme_functions(&themed), svg("rgb(1, 2, 3)", "red"));
    }
}
