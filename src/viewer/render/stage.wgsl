// The 3D view, in the eye's axes: x to the right, y up and z towards the eye.
//
// There are no uniforms. Mesa's software driver compiles a shader again for each value of a uniform that it uses often,
// and never frees those copies, so everything comes as vertex data.

// One copy of a mesh. `Instance` in stage.rs describes the fields.
struct Instance {
    @location(4) row_x: vec4<f32>,
    @location(5) row_y: vec4<f32>,
    @location(6) row_z: vec4<f32>,
    @location(7) projection: vec4<f32>,
    @location(8) up_and_near: vec4<f32>,
    @location(9) inner: vec4<f32>,
    @location(10) outer: vec4<f32>,
    @location(11) sheet: vec4<f32>,
}

// The light rides over the viewer's left shoulder.
const TOWARDS_LIGHT = vec3(-0.52, 0.62, 0.59);

fn seen(instance: Instance, point: vec4<f32>) -> vec3<f32> {
    return vec3(dot(instance.row_x, point), dot(instance.row_y, point), dot(instance.row_z, point));
}

// Depth runs from 1 at the near plane to 0 infinitely far off.
fn projected(instance: Instance, at: vec3<f32>) -> vec4<f32> {
    return vec4(at.xy * instance.projection.xy - at.z * instance.projection.zw, instance.up_and_near.w, -at.z);
}

// Colours are sRGB, which is near enough the root of the light. `upness` is the normal's part along the vertical,
// `sunlit` is 0 in shadow, and `open` is the share of the surroundings that can be seen.
fn lit(colour: vec3<f32>, normal: vec3<f32>, to_eye: vec3<f32>, upness: f32, sunlit: f32, open: f32) -> vec3<f32> {
    let direct = 0.72 * saturate(dot(normal, TOWARDS_LIGHT)) * sunlit;
    let ambient = (0.27 + 0.08 * upness + 0.14 * saturate(dot(normal, to_eye))) * open;
    var gloss = saturate(dot(normal, normalize(TOWARDS_LIGHT + to_eye)));
    gloss *= gloss;
    gloss *= gloss;
    gloss *= gloss;
    gloss *= gloss;
    return sqrt(colour * colour * (direct + ambient) + 0.22 * gloss * gloss * sunlit);
}

struct SketchPoint {
    @builtin(position) position: vec4<f32>,
    @location(0) colour: vec4<f32>,
    // Of length 1 on the edge of a line or a dot.
    @location(1) offset: vec2<f32>,
}

@vertex
fn sketch_point(
    @location(0) position: vec3<f32>,
    @location(1) offset: vec2<f32>,
    @location(2) colour: vec4<f32>,
    instance: Instance,
) -> SketchPoint {
    return SketchPoint(projected(instance, seen(instance, vec4(position, 1.0))), colour, offset);
}

@fragment
fn opaque_sketch(point: SketchPoint) -> @location(0) vec4<f32> {
    return vec4(point.colour.rgb, 1.0);
}

@fragment
fn translucent_sketch(point: SketchPoint) -> @location(0) vec4<f32> {
    let pixel = max(length(vec4(dpdx(point.offset), dpdy(point.offset))), 1e-5);
    return vec4(point.colour.rgb, 1.0) * point.colour.a * saturate((1.0 - length(point.offset)) / pixel + 0.5);
}

struct SolidPoint {
    @builtin(position) position: vec4<f32>,
    @location(0) to_eye: vec3<f32>,
    @location(1) normal_and_upness: vec4<f32>,
    @location(2) colour: vec3<f32>,
}

@vertex
fn solid_point(
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) colour: vec4<f32>,
    instance: Instance,
) -> SolidPoint {
    let at = seen(instance, vec4(position, 1.0));
    let turned = vec4(seen(instance, vec4(normal, 0.0)), normal.z);
    return SolidPoint(projected(instance, at), normalize(-at), turned, colour.rgb);
}

@fragment
fn solid(point: SolidPoint) -> @location(0) vec4<f32> {
    let normal = normalize(point.normal_and_upness.xyz);
    // Dark edges set a near strand off from a far one behind it.
    let edge = 0.62 + 0.38 * smoothstep(0.15, 0.65, dot(normal, point.to_eye));
    return vec4(lit(1.05 * point.colour, normal, point.to_eye, point.normal_and_upness.w, 1.0, 1.25) * edge, 1.0);
}

struct BodyPoint {
    @builtin(position) position: vec4<f32>,
    @location(0) to_eye: vec3<f32>,
    @location(1) normal_and_upness: vec4<f32>,
    @location(2) tangent: vec3<f32>,
    @location(3) place: vec2<f32>,
    @location(4) @interpolate(flat, either) inner: vec4<f32>,
    @location(5) @interpolate(flat, either) outer: vec4<f32>,
    @location(6) @interpolate(flat, either) sheet: vec3<f32>,
}

@vertex
fn body_point(
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) tangent: vec3<f32>,
    @location(3) place: vec2<f32>,
    instance: Instance,
) -> BodyPoint {
    let at = seen(instance, vec4(position, 1.0));
    let turned = normalize(seen(instance, vec4(normal, 0.0)));
    return BodyPoint(
        projected(instance, at),
        normalize(-at),
        vec4(turned, dot(turned, instance.up_and_near.xyz)),
        normalize(seen(instance, vec4(tangent, 0.0))),
        place,
        instance.inner,
        instance.outer,
        instance.sheet.xyz,
    );
}

// 1 on each of the lines where `count` is a whole number, and 0 between them.
fn stripe(count: f32, half_width: f32) -> f32 {
    let pixel = max(length(vec2(dpdx(count), dpdy(count))), 1e-5);
    let sharp = saturate(0.5 + (half_width - abs(fract(count + 0.5) - 0.5)) / pixel);
    // Stripes that are too close to tell apart would shimmer.
    return mix(sharp, 2.0 * half_width, saturate(3.0 * pixel - 0.5));
}

// Either face of a body, or its rim, given how the light falls on the inner face.
fn body_colour(point: BodyPoint, is_inner: bool, band: f32, sunlit: f32, open: f32) -> vec4<f32> {
    let is_rim = point.place.x > 1.5;
    let side = select(-1.0, 1.0, is_inner || is_rim);
    let normal = side * normalize(point.normal_and_upness.xyz);
    var colour = point.inner.rgb * (1.0 - 0.24 * band);
    var light = vec2(sunlit, open);
    var opacity = point.inner.a;
    if is_rim {
        colour = mix(point.inner.rgb, vec3(1.0), 0.88);
        light = vec2(1.0, 1.3);
        opacity = sqrt(opacity);
    } else if !is_inner {
        // From the side, a U would pass for a flat half-disk if its fold did not darken as it turns away.
        let turned_away = 1.0 - smoothstep(0.0, 0.9, dot(normal, point.to_eye));
        let fold = 1.0 - 0.42 * turned_away * saturate(0.5 * point.sheet.x);
        colour = mix(point.outer.rgb, point.inner.rgb, 0.7 * band) * fold;
        light = vec2(1.0, 1.1);
    }
    return vec4(lit(colour, normal, point.to_eye, side * point.normal_and_upness.w, light.x, light.y), 1.0) * opacity;
}

// Follows the ray towards the light across the U, and says whether it misses the far side.
fn sunlight_inside(point: BodyPoint) -> f32 {
    let normal = point.normal_and_upness.xyz;
    let across = vec2(dot(TOWARDS_LIGHT, point.tangent), max(dot(TOWARDS_LIGHT, normal), 1e-3));
    let slant = atan2(across.y, abs(across.x));
    let along = across.y * dot(TOWARDS_LIGHT, cross(normal, point.tangent)) / dot(across, across);
    let radius = 1.0 / max(point.sheet.x, 1e-3);
    let hit = point.place * point.sheet.yz + 2.0 * radius * vec2(sign(across.x) * slant, along);
    let turn = 6.2831853 * radius;
    let wrapped = vec2(hit.x - turn * round(hit.x / turn), hit.y);
    return smoothstep(0.9, 1.1, length(wrapped / point.sheet.yz));
}

// `place` is on the flat disk. The stripes are the straight lines of the U, since curved ones look like a screw's thread.
@fragment
fn disk(point: BodyPoint, @builtin(front_facing) is_inner: bool) -> @location(0) vec4<f32> {
    let band = point.outer.a * stripe(4.5 * point.place.x, 0.11);
    let depth = saturate(0.45 * point.sheet.x * point.sheet.y) * (1.0 - dot(point.place, point.place));
    return body_colour(point, is_inner, band, sunlight_inside(point), 1.45 - 0.75 * depth);
}

// `place` is the point's shade and its x2.
@fragment
fn other_body(point: BodyPoint, @builtin(front_facing) is_inner: bool) -> @location(0) vec4<f32> {
    let band = 0.8 * point.outer.a * stripe(3.5 * point.place.y, 0.13);
    // The light reaches a point only through a cone, which narrows as the shade deepens.
    let past_edge = dot(TOWARDS_LIGHT, normalize(point.tangent)) - sqrt(max(point.place.x, 0.0));
    return body_colour(point, is_inner, band, smoothstep(-0.1, 0.06, past_edge), 1.3 - 0.7 * point.place.x);
}
