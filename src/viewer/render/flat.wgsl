// Flat triangles. Colours are sRGB multiplied by their opacity, and are blended as they are, as egui expects.

struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) uv: vec2<f32>,
    @location(1) colour: vec4<f32>,
}

@group(0) @binding(0) var picture: texture_2d<f32>;
@group(0) @binding(1) var picture_sampler: sampler;

@vertex
fn corner(@location(0) position: vec2<f32>, @location(1) uv: vec2<f32>, @location(2) colour: vec4<f32>) -> Corner {
    return Corner(vec4(position, 0.0, 1.0), uv, colour);
}

@fragment
fn filled(corner: Corner) -> @location(0) vec4<f32> {
    return corner.colour;
}

@fragment
fn textured(corner: Corner) -> @location(0) vec4<f32> {
    return corner.colour * textureSample(picture, picture_sampler, corner.uv);
}

// The picture over the triangle's own colour, pixel for pixel. uv is in pixels.
@fragment
fn under_picture(corner: Corner) -> @location(0) vec4<f32> {
    let over = textureLoad(picture, vec2<i32>(corner.uv), 0);
    return over + corner.colour * (1.0 - over.a);
}

// One triangle that covers the whole target.
@vertex
fn whole(@builtin(vertex_index) index: u32) -> @builtin(position) vec4<f32> {
    return vec4(select(-1.0, 3.0, index == 1u), select(-1.0, 3.0, index == 2u), 0.0, 1.0);
}

@fragment
fn copied(@builtin(position) position: vec4<f32>) -> @location(0) vec4<f32> {
    return vec4(textureLoad(picture, vec2<i32>(position.xy), 0).rgb, 1.0);
}
