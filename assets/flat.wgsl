// The freeway's only shader. Polygons arrive projected, lit and in sRGB, from back to front, so all that is left for a
// pixel is to find how much of it the polygon covers.

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
    // How far inside four of the polygon's edges the pixel is, where 1 is wholly. The first two face each other.
    @location(1) inside: vec4<f32>,
}

@vertex
fn vertex(@location(0) position: vec2<f32>, @location(1) color: vec4<f32>, @location(2) inside: vec4<f32>) -> Varyings {
    return Varyings(vec4(position, 0.0, 1.0), color, inside);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4<f32> {
    let inside = min(in.inside, vec4(1.0));
    // The sum is exact even for a line that is thinner than a pixel, which is why far markings do not shimmer.
    return in.color * max(min(inside.x + inside.y - 1.0, min(inside.z, inside.w)), 0.0);
}
