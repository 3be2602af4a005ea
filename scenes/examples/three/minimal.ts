import { createSimulation } from "crowdwright";
import { CrowdView } from "crowdwright/three";
import * as THREE from "three";

const sim = await createSimulation({
  version: 1,
  floor: { rect: [[-20, -10], [20, 10]] },
  targets: { square: { area: { rect: [[-20, -10], [20, 10]] } } },
  crowds: [{ area: { rect: [[-18, -8], [18, 8]] }, count: 500, route: [{ wander: "square" }] }],
});
const crowd = new CrowdView();
const scene = new THREE.Scene().add(crowd, new THREE.HemisphereLight(0xffffff, 0x666666, 3));
const camera = new THREE.PerspectiveCamera(45, innerWidth / innerHeight);
camera.position.set(0, 16, 26);
camera.lookAt(0, 0, 0);

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);
const timer = new THREE.Timer();
renderer.setAnimationLoop(() => {
  sim.advance(timer.update().getDelta());
  crowd.update(sim);
  renderer.render(scene, camera);
});
