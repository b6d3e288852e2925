// Takes the place of bevy_egui's shader, to blend in sRGB as egui expects. Glyphs and pictures lie on whole
// pixels, so one texel is all that a pixel needs.

struct Transform {
    scale: vec2<f32>,
    translation: vec2<f32>,
}

@group(0) @binding(0) var<uniform> transform: Transform;
@group(1) @binding(0) var atlas: texture_2d<f32>;

struct Varyings {
    @builtin(position) clip: vec4<f32>,
    @location(0) color: vec4<f32>,
    @location(1) texel: vec2<f32>,
}

@vertex
fn vs_main(@location(0) point: vec2<f32>, @location(1) uv: vec2<f32>, @location(2) color: vec4<f32>) -> Varyings {
    return Varyings(vec4(point * transform.scale + transform.translation, 0.0, 1.0), color, uv);
}

@fragment
fn fs_main(in: Varyings) -> @location(0) vec4<f32> {
    let texel = textureLoad(atlas, vec2<u32>(in.texel * vec2<f32>(textureDimensions(atlas))), 0);
    // The font atlas is white, and only a picture has opaque colours. Reading has made them linear.
    if texel.a == 1.0 && any(texel.rgb < vec3(1.0)) {
        let curve = 1.055 * pow(texel.rgb, vec3(1.0 / 2.4)) - 0.055;
        return vec4(select(curve, 12.92 * texel.rgb, texel.rgb < vec3(0.0031308)), 1.0);
    }
    return in.color * texel.a;
}
