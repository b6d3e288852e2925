//! The pictures that have a reference, and how each is drawn.

/// Which output of a command is kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Take {
    /// The still that `render` draws.
    Still,
    /// The last frame of the clip that `render` draws.
    LastFrame,
    /// The SVG that `figure` writes.
    Figure,
}

#[derive(Clone, Copy, Debug)]
pub struct Picture {
    /// The reference's file name, without its extension.
    pub name: &'static str,
    pub take: Take,
    /// The command's source and flags. A scene file is one of this folder's `scenes`.
    pub words: &'static str,
}

const fn still(name: &'static str, words: &'static str) -> Picture {
    let take = Take::Still;
    Picture { name, take, words }
}

const fn last_frame(name: &'static str, words: &'static str) -> Picture {
    let take = Take::LastFrame;
    Picture { name, take, words }
}

const fn figure(name: &'static str, words: &'static str) -> Picture {
    let take = Take::Figure;
    Picture { name, take, words }
}

#[rustfmt::skip]
pub const PICTURES: &[Picture] = &[
    // Each view, by day and by night
    still("freeway-day", "typical --at 0 --overlays critical,f-values"),
    still("freeway-night", "typical --at 2.5 --theme night"),
    still("top-day", "typical --at 2.5 --view top"),
    still("top-night", "off-ramp --at 1.5 --view top --theme night"),
    still("diagram-day", "typical --at 3.5 --view diagram --overlays f-values"),
    still("diagram-night", "mixed-traffic --at 1 --view diagram --theme night"),
    still("along", "typical --at 3 --road along"),
    // The paper's boards
    last_frame("paper-ending", "typical"),
    still("lone-blue", "lone-blue --at 5 --overlays trails"),
    still("non-normal", "non-normal --at 0 --view diagram --overlays s,anchors,f-values"),
    still("comparison", "side-by-side --at 4"),
    still("single-row", "single-row-jam --at 2 --view top --overlays labels"),
    still("stall", "stalls --at 3"),
    // Each kind of road, and its ending
    still("exit", "off-ramp --at 0"),
    last_frame("exit-ending", "off-ramp"),
    still("closure", "roadworks --at 0"),
    last_frame("closure-ending", "roadworks"),
    still("reserved", "ambulance --at 1.5 --scale schematic"),
    last_frame("reserved-ending", "ambulance --scenery off"),
    still("two-exits", "mixed-traffic --at 0 --scenery off"),
    last_frame("two-exits-ending", "mixed-traffic"),
    still("every-entry", "every-entry.ron --at 0"),
    still("every-kind", "every-kind.ron --at 0.5"),
    last_frame("exit-only-ending", "weave --scenery off --view top"),
    // Slides
    last_frame("text-slide", "paper --slides 2..2"),
    last_frame("explanation", "front-and-back --explain --view diagram"),
    // Odd shapes
    still("tall", "freeway --at 2 --size 270x480"),
    still("wide", "rush-hour --at 4 --size 720x200"),
    still("tiny", "--board RB --at 1 --size 160x90"),
    still("crowded", "--board RBRBRB/BGRG.R/RBG.BB/.RBRGB --algorithm greedy --at 0"),
    still("one-colour", "--board RRR.R... --at 1 --view top"),
    still("long-diagram", "freeway --at 3 --view diagram"),
    // Figures
    figure("strip", "typical --ticks 0,1,8 --overlays f-values,critical --width 8.5cm"),
    figure("road-strip", "roadworks --ticks 0,2"),
    figure("paths", "weave --kind paths --width 8.5cm --bare"),
    figure("space-time", "non-normal --kind space-time"),
];
