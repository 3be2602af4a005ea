import { Role } from "./poses.ts";

/** A row of `Poses`, as the vertex shaders read it. The simulation's y is three's -z. */
export const POSE_GLSL = /* glsl */ `
  attribute vec4 place;
  attribute vec4 motion;
  attribute vec4 looks;
  uniform float blend;

  vec3 feet() {
    vec2 at = mix(place.xy, place.zw, blend);
    return vec3(at.x, 0.0, -at.y);
  }
  float heading() { return mix(motion.x, motion.y, blend); }
  bool isLeader() { return floor(looks.w) == ${Role.leader}.0; }
  bool hasFallen() { return floor(looks.w) == ${Role.fallen}.0; }

  vec3 linear(vec3 srgb) {
    return mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb));
  }
  vec3 agentColor() {
    int bits = int(looks.z);
    return linear(vec3(bits >> 16, (bits >> 8) & 255, bits & 255) / 255.0);
  }
`;
