// A square on the floor for each agent: its disc, or under a body its shadow. A leader has a ring in both.
import { type IUniform, ShaderMaterial } from "three";
import { POSE_GLSL } from "./pose-shader.ts";

export type DiscUniforms = Record<"blend" | "isShadow" | "viewHeight", IUniform<number>>;

const VERTEX = /* glsl */ `
  #include <common>
  #include <logdepthbuf_pars_vertex>
  ${POSE_GLSL}
  uniform float isShadow;
  uniform float viewHeight;
  varying vec2 offset;
  varying vec3 tint;
  // A pixel in radii, and 1 for a leader.
  varying vec2 marks;

  void main() {
    float depth = (projectionMatrix * modelViewMatrix * vec4(feet(), 1.0)).w;
    float pixel = 2.0 * depth / (projectionMatrix[1][1] * viewHeight * length(modelViewMatrix[0].xyz));
    // However far away, it covers a pixel or two.
    float radius = max(looks.x, (isLeader() ? 3.0 : 1.5) * pixel);
    offset = position.xz * (isLeader() ? 2.6 : isShadow > 0.0 ? 2.0 : 1.25);
    vec2 ahead = vec2(cos(heading()), -sin(heading()));
    vec2 turned = radius * (offset.x * ahead + offset.y * vec2(-ahead.y, ahead.x));
    tint = agentColor() * (hasFallen() ? 0.35 : 1.0);
    marks = vec2(pixel / radius, isLeader());
    gl_Position = projectionMatrix * modelViewMatrix * vec4(feet() + vec3(turned.x, 0.01, turned.y), 1.0);
    #include <logdepthbuf_vertex>
  }
`;

const FRAGMENT = /* glsl */ `
  #include <logdepthbuf_pars_fragment>
  uniform float isShadow;
  varying vec2 offset;
  varying vec3 tint;
  varying vec2 marks;

  float inside(float distance, float edge) { return clamp(0.5 + (edge - distance) / marks.x, 0.0, 1.0); }

  void main() {
    #include <logdepthbuf_fragment>
    float distance = length(offset);
    float nose = inside(length(offset - vec2(0.5, 0.0)), 0.27) * step(marks.x, 0.3);
    vec4 disc = vec4(tint * (1.0 - 0.9 * nose), inside(distance, 1.0));
    vec4 shadow = vec4(0.0, 0.0, 0.0, 0.42 * (1.0 - smoothstep(0.5, 2.0, distance)));
    float ring = marks.y * (inside(distance, 2.4) - inside(distance, 1.9));
    gl_FragColor = ring > 0.0 ? vec4(1.0, 1.0, 1.0, ring) : mix(disc, shadow, isShadow);
    #include <tonemapping_fragment>
    #include <colorspace_fragment>
  }
`;

export function discMaterial(uniforms: DiscUniforms): ShaderMaterial {
  return new ShaderMaterial({
    uniforms,
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    transparent: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -1,
  });
}
