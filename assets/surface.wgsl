#import bevy_pbr::{forward_io::VertexOutput, mesh_view_bindings::view}

struct Surface {
    inner: vec4<f32>,
    outer: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> surface: Surface;

@fragment
fn fragment(in: VertexOutput, @builtin(front_facing) is_inner: bool) -> @location(0) vec4<f32> {
    // The length of uv is 1 on the edge of a line, a dot or a disk.
    let pixel = max(length(vec4(dpdx(in.uv), dpdy(in.uv))), 1e-5);
    let inside = (1.0 - length(in.uv)) / pixel;
#ifdef VERTEX_COLORS
    return vec4(in.color.rgb, in.color.a * saturate(inside + 0.5));
#else
    let normal = normalize(in.world_normal) * select(-1.0, 1.0, is_inner);
    let to_eye = normalize(view.world_position - in.world_position.xyz);
    // The key light rides over the viewer's left shoulder, and the sky adds light from above.
    let key = normalize((view.world_from_view * vec4(-0.45, 0.65, 0.62, 0.0)).xyz);
    let light = 0.2 + 0.66 * saturate(0.8 * dot(normal, key) + 0.2) + 0.1 * (1.0 + normal.z);
    let gloss = 0.2 * pow(saturate(dot(normal, normalize(key + to_eye))), 36.0);

    // Stripes tell the outer face from the inner one without relying on colour.
    let stripe = saturate(0.5 + (0.1 - abs(fract(in.uv.x * 5.0 + 0.5) - 0.5)) / (5.0 * pixel));
    let face = select(mix(surface.outer.rgb, surface.inner.rgb, 0.7 * stripe * surface.outer.a), surface.inner.rgb, is_inner);
    let rim = saturate(max(0.03 / pixel, 1.3) - inside) * surface.outer.a;
    return vec4(mix(face * light + gloss, 0.4 * surface.inner.rgb, rim), mix(surface.inner.a, 1.0, 0.6 * rim));
#endif
}
