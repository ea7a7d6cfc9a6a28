// Three kinds of surface, told apart by their vertices: unlit sketches, lit solids, and the disk.

#import bevy_pbr::{forward_io::VertexOutput, mesh_view_bindings::view}

struct Surface {
    // The inner face's colour, with the opacity.
    inner: vec4<f32>,
    // The outer face's colour, with the strength of the markings.
    outer: vec4<f32>,
    // The curvature, and the half-axes around the bend and along it. The last is 1 for a body that is no disk.
    sheet: vec4<f32>,
    // The corners of the 3D view, in pixels.
    clip: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> surface: Surface;

// The light rides over the viewer's left shoulder.
fn towards_light() -> vec3<f32> {
    return (view.world_from_view * vec4(-0.52, 0.62, 0.59, 0.0)).xyz;
}

// `sunlit` is 0 in shadow, and `open` is the share of the surroundings that can be seen.
fn lit(colour: vec3<f32>, normal: vec3<f32>, to_eye: vec3<f32>, sunlit: f32, open: f32) -> vec3<f32> {
    let light = towards_light();
    let direct = 0.72 * saturate(dot(normal, light)) * sunlit;
    let ambient = (0.24 + 0.08 * normal.z + 0.14 * saturate(dot(normal, to_eye))) * open;
    let gloss = 0.22 * pow(saturate(dot(normal, normalize(light + to_eye))), 40.0) * sunlit;
    return colour * (direct + ambient) + gloss;
}

// Follows the ray towards the light across the U, and says whether it misses the far side.
fn sunlight_inside(place: vec2<f32>, normal: vec3<f32>, around: vec3<f32>) -> f32 {
    let light = towards_light();
    let across = vec2(dot(light, around), max(dot(light, normal), 1e-3));
    let slant = atan2(across.y, abs(across.x));
    let radius = 1.0 / max(surface.sheet.x, 1e-3);
    let start = place * surface.sheet.yz;
    let hit = start + 2.0 * radius * vec2(sign(across.x) * slant, sin(slant) * dot(light, cross(normal, around)) / length(across));
    let turn = 6.2831853 * radius;
    let wrapped = vec2(hit.x - turn * round(hit.x / turn), hit.y);
    return smoothstep(0.9, 1.1, length(wrapped / surface.sheet.yz));
}

@fragment
fn fragment(in: VertexOutput, @builtin(front_facing) is_inner: bool) -> @location(0) vec4<f32> {
#ifdef VERTEX_UVS_A
    let pixel = max(length(vec4(dpdx(in.uv), dpdy(in.uv))), 1e-5);
#endif
    if any(in.position.xy < surface.clip.xy) || any(in.position.xy > surface.clip.zw) {
        discard;
    }
#ifndef VERTEX_NORMALS
    // The length of uv is 1 on the edge of a line or a dot.
    return vec4(in.color.rgb, in.color.a * saturate((1.0 - length(in.uv)) / pixel + 0.5));
#else
    let to_eye = normalize(view.world_position - in.world_position.xyz);
    let normal = normalize(in.world_normal);
#ifdef VERTEX_COLORS
    // Dark edges set a near strand off from a far one behind it.
    let edge = 0.35 + 0.65 * smoothstep(0.15, 0.65, dot(normal, to_eye));
    return vec4(lit(1.12 * in.color.rgb, normal, to_eye, 1.0, 1.25) * edge, 1.0);
#else
    let markings = surface.outer.a;
    // On the sheet, uv is the place on the flat disk. The rim lies beyond that.
    if in.uv.x > 1.5 {
        return vec4(lit(mix(surface.inner.rgb, vec3(1.0), 0.8), normal, to_eye, 1.0, 1.3), sqrt(surface.inner.a));
    }
    // The bands run round the bend, so their curve is the U's.
    let band = markings * saturate(0.5 + (0.13 - abs(fract(in.uv.y * 3.5 + 0.5) - 0.5)) / (3.5 * pixel));
    if !is_inner {
        let colour = mix(surface.outer.rgb, surface.inner.rgb, 0.85 * band);
        // From the side, a U would pass for a flat half-disk if its fold did not darken as it turns away.
        let turned_away = 1.0 - smoothstep(0.0, 0.9, dot(-normal, to_eye));
        let fold = 1.0 - 0.7 * turned_away * saturate(0.5 * surface.sheet.x);
        return vec4(lit(colour, -normal, to_eye, 1.0, 1.1) * fold, surface.inner.a);
    }
    // For another body, uv is its shade and its x2.
    if surface.sheet.w > 0.5 {
        let tinted = surface.inner.rgb * (1.0 - 0.38 * band);
        // The light reaches a point only through a cone, which narrows as the shade deepens.
        let past_edge = dot(towards_light(), normalize(in.world_tangent.xyz)) - sqrt(max(in.uv.x, 0.0));
        let sunlit = smoothstep(-0.1, 0.06, past_edge);
        return vec4(lit(tinted, normal, to_eye, sunlit, 1.3 - 0.7 * in.uv.x), surface.inner.a);
    }
    let depth = saturate(0.45 * surface.sheet.x * surface.sheet.y) * (1.0 - dot(in.uv, in.uv));
    let sunlit = sunlight_inside(in.uv, normal, normalize(in.world_tangent.xyz));
    let colour = surface.inner.rgb * (1.0 - 0.5 * band);
    return vec4(lit(colour, normal, to_eye, sunlit, 1.45 - 0.75 * depth), surface.inner.a);
#endif
#endif
}
