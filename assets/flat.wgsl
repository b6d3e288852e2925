// The freeway's only shader. Faces arrive already lit, so that a software renderer has next to nothing to do for a
// pixel: it only mixes in the haze.

struct Flat {
    clip_from_world: mat4x4<f32>,
    haze: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> material: Flat;

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
    @location(1) depth: f32,
}

@vertex
fn vertex(@location(0) position: vec3<f32>, @location(1) color: vec4<f32>) -> Varyings {
    let clip = material.clip_from_world * vec4(position, 1.0);
    // Haze begins behind the board, which is 1 away, and is complete at 14.
    return Varyings(clip, color, (clip.w - 1.5) / 12.5);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4<f32> {
    let clear = 1.0 - saturate(in.depth);
#ifdef TRANSLUCENT
    return in.color * clear * clear;
#else
    // On an opaque face, alpha says how much the haze affects it; the sky has none.
    return vec4(mix(in.color.rgb, material.haze.rgb, (1.0 - clear * clear) * in.color.a), 1.0);
#endif
}
