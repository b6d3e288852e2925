// The freeway's only shader. Faces arrive already lit and in sRGB, so that a software renderer has next to nothing to
// do for a pixel: it only mixes in the haze.

struct Frame {
    clip_from_world: mat4x4<f32>,
    haze: vec4<f32>,
    // The depths at which haze begins and is complete, in x and y.
    haze_depths: vec4<f32>,
}

@group(0) @binding(0) var<uniform> frame: Frame;

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
    @location(1) depth: f32,
}

@vertex
fn vertex(@location(0) position: vec3<f32>, @location(1) color: vec4<f32>) -> Varyings {
    let clip = frame.clip_from_world * vec4(position, 1.0);
    return Varyings(clip, color, (clip.w - frame.haze_depths.x) / (frame.haze_depths.y - frame.haze_depths.x));
}

// Alpha says how much the haze affects the face; the sky has none.
@fragment
fn opaque(in: Varyings) -> @location(0) vec4<f32> {
    return vec4(mix(in.color.rgb, frame.haze.rgb, smoothstep(0.0, 1.0, in.depth) * in.color.a), 1.0);
}

@fragment
fn translucent(in: Varyings) -> @location(0) vec4<f32> {
    return in.color * (1.0 - smoothstep(0.0, 1.0, in.depth));
}
