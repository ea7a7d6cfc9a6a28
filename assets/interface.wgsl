// Takes the place of bevy_egui's shader. egui expects blending in gamma space and Bevy blends in linear
// space, which thins dark text and leaves grey fringes on a light theme. This one adjusts the coverage instead.

struct Placement {
    scale: vec2<f32>,
    translation: vec2<f32>,
}

struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) colour: vec4<f32>,
    @location(1) uv: vec2<f32>,
}

@group(0) @binding(0) var<uniform> placement: Placement;
@group(1) @binding(0) var glyphs: texture_2d<f32>;
@group(1) @binding(1) var glyph_sampler: sampler;

@vertex
fn vs_main(@location(0) position: vec2<f32>, @location(1) uv: vec2<f32>, @location(2) colour: vec4<f32>) -> Corner {
    return Corner(vec4(position * placement.scale + placement.translation, 0.0, 1.0), colour, uv);
}

@fragment
fn fs_main(corner: Corner) -> @location(0) vec4<f32> {
    let ink = saturate(corner.colour.rgb / max(corner.colour.a, 1e-4));
    // The font's texture holds coverage alone. A picture is marked by places that lie 2 to its right.
    let is_picture = corner.uv.x > 1.5;
    let texel = textureSample(glyphs, glyph_sampler, corner.uv - select(vec2(0.0), vec2(2.0, 0.0), is_picture));
    if is_picture {
        return vec4(texel.rgb, 1.0) * corner.colour.a;
    }
    let coverage = saturate(corner.colour.a * texel.a);
    let lightness = smoothstep(0.3, 0.75, dot(ink, vec3(0.3, 0.6, 0.1)));
    let alpha = mix(coverage * (2.0 - coverage), coverage * coverage, 0.9 * lightness);
    let linear = select(pow((ink + 0.055) / 1.055, vec3(2.4)), ink / 12.92, ink < vec3(0.04045));
    return vec4(linear * alpha, alpha);
}
