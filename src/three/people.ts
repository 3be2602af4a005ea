// A low-poly person, who walks and turns in the vertex shader. It faces +x, with y up.
import {
  BoxGeometry,
  type BufferGeometry,
  CylinderGeometry,
  Float32BufferAttribute,
  IcosahedronGeometry,
  type IUniform,
  MeshLambertMaterial,
} from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { POSE_GLSL } from "./pose-shader.ts";

/** In metres. */
const [HIP, SHOULDER] = [0.84, 1.38];

/** What colours a part. A banner shows only on a leader. */
const Paint = { shirt: 0, trousers: 1, skin: 2, hair: 3, banner: 4 } as const;

/** A part swings about the height `pivot`, by `swing` times the stride. */
function part(shape: BufferGeometry, paint: number, swing = 0, pivot = 0): BufferGeometry {
  const geometry = (shape.index ? shape.toNonIndexed() : shape).deleteAttribute("uv");
  const values = Array.from({ length: geometry.attributes.position.count }, () => [paint, swing, pivot]);
  geometry.computeVertexNormals();
  return geometry.setAttribute("part", new Float32BufferAttribute(values.flat(), 3));
}

/** A four-sided limb or trunk, between two heights and with these half diagonals. */
function taper(top: number, bottom: number, upper: number, lower: number): BufferGeometry {
  return new CylinderGeometry(upper, lower, top - bottom, 4).rotateY(Math.PI / 4).translate(0, (top + bottom) / 2, 0);
}

export function personGeometry(): BufferGeometry {
  const limbs = [-1, 1].flatMap((side) => [
    part(taper(HIP, 0, 0.1, 0.065).translate(0, 0, 0.075 * side), Paint.trousers, side, HIP),
    part(taper(SHOULDER + 0.03, 0.8, 0.06, 0.04).translate(0, 0, 0.195 * side), Paint.shirt, -0.8 * side, SHOULDER),
  ]);
  return mergeGeometries([
    ...limbs,
    part(taper(SHOULDER + 0.06, HIP - 0.04, 0.23, 0.19).scale(0.62, 1, 1), Paint.shirt),
    part(new IcosahedronGeometry(0.125).translate(0.015, 1.57, 0), Paint.skin),
    part(new CylinderGeometry(0.08, 0.125, 0.11, 5).translate(-0.015, 1.645, 0), Paint.hair),
    part(new CylinderGeometry(0.02, 0.02, 2, 3, 1, true).translate(-0.13, 1.9, 0), Paint.banner),
    part(new BoxGeometry(0.7, 0.45, 0.03).translate(-0.48, 2.65, 0), Paint.banner),
  ]);
}

const DECLARATIONS = /* glsl */ `
  ${POSE_GLSL}
  attribute vec3 part;
  varying vec3 paint;

  mat3 aboutZ(float angle) { return mat3(cos(angle), sin(angle), 0, -sin(angle), cos(angle), 0, 0, 0, 1); }
  mat3 aboutY(float angle) { return mat3(cos(angle), 0, -sin(angle), 0, 1, 0, sin(angle), 0, cos(angle)); }

  vec3 paintOf(float quirk) {
    if (part.x == ${Paint.trousers}.0) return mix(linear(vec3(0.1, 0.12, 0.17)), agentColor(), 0.12 + 0.2 * fract(7.0 * quirk));
    if (part.x == ${Paint.skin}.0) return linear(mix(vec3(0.96, 0.8, 0.66), vec3(0.45, 0.29, 0.2), fract(13.0 * quirk)));
    if (part.x == ${Paint.hair}.0) return linear(mix(vec3(0.12, 0.1, 0.09), vec3(0.55, 0.4, 0.25), pow(fract(29.0 * quirk), 3.0)));
    return part.x == ${Paint.banner}.0 ? mix(agentColor(), vec3(1.0), 0.5) : agentColor();
  }
`;

const POSING = /* glsl */ `
  float quirk = fract(looks.w);
  float stride = 0.5 * min(1.4, sqrt(looks.y / 1.3)) * smoothstep(0.03, 0.25, looks.y) * sin(mix(motion.z, motion.w, blend));
  mat3 limb = aboutZ(part.y * stride);
  mat3 body = aboutY(heading()) * aboutZ(hasFallen() ? -1.5 : -0.03 * min(4.0, looks.y));
  vec3 pivot = vec3(0.0, part.z, 0.0);
  // The hips sink as the legs part, which keeps the feet on the floor.
  vec3 posed = limb * (position - pivot) + pivot - vec3(0.0, ${HIP} * (1.0 - cos(stride)), 0.0);
  float girth = max(0.8, max(0.4 + 3.0 * looks.x, 3.3 * looks.x));
  float height = (0.93 + 0.14 * quirk) * max(1.0, 2.5 * looks.x);
  posed *= vec3(girth, height, girth) * (isLeader() ? 1.25 : part.x == ${Paint.banner}.0 ? 0.0 : 1.0);
  posed = body * posed + feet() + vec3(0.0, hasFallen() ? 0.12 : 0.0, 0.0);
  vec3 objectNormal = body * limb * normal;
  paint = paintOf(quirk);
`;

/** A Lambert material, so that a scene's own lights, fog and tone mapping apply. */
export function personMaterial(blend: IUniform<number>): MeshLambertMaterial {
  const material = new MeshLambertMaterial();
  material.onBeforeCompile = (shader) => {
    shader.uniforms.blend = blend;
    shader.vertexShader = `${DECLARATIONS}\n${shader.vertexShader}`
      .replace("#include <beginnormal_vertex>", POSING)
      .replace("#include <begin_vertex>", "vec3 transformed = posed;");
    shader.fragmentShader = `varying vec3 paint;\n${shader.fragmentShader}`.replace(
      "#include <color_fragment>",
      "diffuseColor.rgb *= paint;",
    );
  };
  return material;
}
