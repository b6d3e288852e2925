//! RGBA to the limited-range BT.709 yuv420p that players expect, and that our files are tagged with.

use yuv::{BufferStoreMut, YuvConversionMode, YuvPlanarImageMut, YuvRange, YuvStandardMatrix};

use super::sink::Spec;
use crate::support::problem::Problem;

/// Fills `planes` with Y, then U, then V. Both sides of the frame must be even.
pub fn to_yuv420(pixels: &[u8], spec: &Spec, planes: &mut Vec<u8>) -> Result<(), Problem> {
    let Spec { width, height, .. } = *spec;
    let area = pixels.len() / 4;
    planes.resize(area * 3 / 2, 0);
    let (y, chroma) = planes.split_at_mut(area);
    let (u, v) = chroma.split_at_mut(area / 4);
    let mut image = YuvPlanarImageMut {
        y_plane: BufferStoreMut::Borrowed(y),
        y_stride: width,
        u_plane: BufferStoreMut::Borrowed(u),
        u_stride: width / 2,
        v_plane: BufferStoreMut::Borrowed(v),
        v_stride: width / 2,
        width,
        height,
    };
    yuv::rgba_to_yuv420(
        &mut image,
        pixels,
        width * 4,
        YuvRange::Limited,
        YuvStandardMatrix::Bt709,
        YuvConversionMode::Balanced,
    )
    .map_err(|error| Problem::new(format!("cannot convert a frame's colours: {error}")))
}
