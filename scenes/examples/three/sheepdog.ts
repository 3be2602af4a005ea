// A small game on the public entries: the dog runs to the pointer, and the sheep run from the dog.
import { createSimulation, type Point } from "crowdwright";
import { CrowdView } from "crowdwright/three";
import * as THREE from "three";

const SHEEP = 30;
/** In m/s. */
const DOG_SPEED = 5;

const sim = await createSimulation({
  version: 1,
  floor: { rect: [[-14, -9], [14, 9]] },
  walls: [[[7, -9], [9, -2]], [[9, 2], [7, 9]]],
  zones: { pen: { rect: [[9.5, -9], [14, 9]] } },
  targets: { hay: { area: { rect: [[11, -7], [13.5, 7]] }, stay: true } },
  crowds: [{ area: { circle: [-1, 0], radius: 4 }, count: SHEEP, radius: 0.3, speed: { min: 1.6, max: 2.4 } }],
});
const flock = sim.near([0, 0], 20);
const dog = sim.spawn({ position: [-11, 0], radius: 0.3 });
for (const sheep of flock) sim.setGoal(sheep, { flee: dog, distance: 4.5 });

const penned = new Set<number>();
let wonAfter = 0;
sim.on("enter", ({ id, time }) => {
  if (id === dog || penned.has(id)) return;
  sim.setGoal(id, "hay");
  if (penned.add(id).size === SHEEP) wonAfter = time;
});

/** The simulation's (x, y) is three's (x, 0, -y). */
function box(color: number, size: [number, number, number], x: number, height: number, z: number): THREE.Mesh {
  const mesh = new THREE.Mesh(new THREE.BoxGeometry(...size), new THREE.MeshLambertMaterial({ color }));
  mesh.position.set(x, height, z);
  return mesh;
}

const animal = new THREE.Group().add(
  box(0xffffff, [0.5, 0.45, 0.7], 0, 0.5, 0),
  box(0x555555, [0.22, 0.24, 0.3], 0, 0.72, 0.44),
  ...[-0.24, 0.24].map((z) => box(0x555555, [0.36, 0.3, 0.1], 0, 0.15, z)),
);
const animals = new CrowdView({ mesh: animal, color: ({ id }, i) => (id[i] === dog ? 0xb5651d : 0xf5f0e6) });
const fences = (sim.scene.walls ?? []).map(([[x0, y0], [x1, y1]]) =>
  box(0x8a6a45, [Math.hypot(x1 - x0, y1 - y0), 0.8, 0.15], (x0 + x1) / 2, 0.4, -(y0 + y1) / 2).rotateY(Math.atan2(y1 - y0, x1 - x0)),
);
const meadow = box(0x5c9147, [28, 1, 18], 0, -0.5, 0);
const sun = new THREE.DirectionalLight(0xffffff, 1.5);
sun.position.set(-1, 2, 1);
const scene = new THREE.Scene().add(animals, meadow, ...fences, box(0xd8b94f, [2.5, 0.01, 14], 12.25, 0, 0));
scene.add(sun, new THREE.HemisphereLight(0xffffff, 0x667755, 1.5)).background = new THREE.Color(0x22313f);

const camera = new THREE.PerspectiveCamera(40);
const renderer = new THREE.WebGLRenderer({ antialias: true });
document.body.append(renderer.domElement);
function fitWindow(): void {
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.position.set(0, 22, 20).multiplyScalar(Math.max(1, 1.8 / camera.aspect));
  camera.lookAt(0, 0, 0);
  camera.updateProjectionMatrix();
}
addEventListener("resize", fitWindow);
fitWindow();

let whistle: Point = [-11, 0];
addEventListener("pointermove", ({ clientX, clientY }) => {
  const pointer = new THREE.Raycaster();
  pointer.setFromCamera(new THREE.Vector2((2 * clientX) / innerWidth - 1, 1 - (2 * clientY) / innerHeight), camera);
  const [hit] = pointer.intersectObject(meadow);
  if (hit) whistle = [hit.point.x, -hit.point.z];
});

const timer = new THREE.Timer();
const score = document.getElementById("score") as HTMLElement;
renderer.setAnimationLoop(() => {
  const [x, y] = sim.agent(dog)?.position ?? whistle;
  const run = new THREE.Vector2(whistle[0] - x, whistle[1] - y).multiplyScalar(3).clampLength(0, DOG_SPEED);
  sim.setVelocity(dog, [run.x, run.y]);
  sim.advance(timer.update().getDelta());
  animals.update(sim);
  renderer.render(scene, camera);
  score.textContent = wonAfter ? `All in, after ${wonAfter.toFixed(0)} s!` : `Lead the dog with the pointer. ${penned.size} of ${SHEEP} sheep are in the pen.`;
});
