import { minIndex } from "d3-array";
import { DirectionalLight, Group, HemisphereLight, Plane, type Ray, Scene as Space, Vector3 } from "three";
import type { Point, Scene } from "../../index.ts";
import { CrowdView } from "../../three/index.ts";
import { POSE } from "../../three/poses.ts";
import { element } from "../panels/dom.ts";
import type { Picture } from "../worker/protocol.ts";
import { discard, fill, hairlines, strips } from "./flat.ts";
import { FloorView, OBSTACLE_HEIGHT, WALL } from "./floor-view.ts";
import { Labels } from "./labels.ts";
import { Overlay } from "./overlay.ts";
import { COLORS } from "./palette.ts";
import { SUN, solids } from "./solids.ts";

/** In metres. */
const BODY_HEIGHT = 1.7;

/** One side's picture. Its space has the point `anchor` of the scene at zero, where numbers are finest. */
export class Pane {
  readonly space = new Space();
  readonly crowd = new CrowdView();
  readonly labels = new Labels();
  readonly caption = element("p", { className: "caption" });
  readonly element = element("div", { className: "pane" }, this.labels.element, this.caption);
  floor: FloorView | undefined;
  picture: Picture | undefined;
  private anchor: Point = [0, 0];
  private readonly world = new Group();
  private readonly overlay = new Overlay();
  private fixtures: { key: string; group: Group } | undefined;
  private outline: Group | undefined;

  constructor() {
    const sun = new DirectionalLight(0xfff4e6, 2);
    sun.position.copy(SUN);
    this.space.add(new HemisphereLight(0xffffff, 0xa0a8bc, 2), sun, this.world.add(this.crowd, this.overlay));
  }

  setScene(scene: Scene, isEdited: boolean): void {
    const floor = new FloorView(scene, isEdited);
    discard(this.floor);
    this.floor = floor;
    this.labels.set(floor.labels);
    this.world.add(floor).position.set(floor.origin.x - this.anchor[0], 0, this.anchor[1] - floor.origin.y);
    this.showFixtures(
      floor.doors.map(({ name }) => scene.doors?.[name].open ?? !scene.doors?.[name].cycle),
      [],
    );
  }

  /** Puts the floor's middle at zero. */
  centre(): void {
    if (!this.floor) return;
    const { origin, bounds } = this.floor;
    this.anchor = origin.toScene([bounds.right / 2, bounds.top / 2]);
    this.world.position.set(-bounds.right / 2, 0, bounds.top / 2);
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.crowd.show(picture.poses);
    this.overlay.show(picture.drawing, picture.map);
    this.showFixtures(picture.open, picture.obstacles);
  }

  /** Highlights polylines, given in the scene's coordinates. `width` is in metres. */
  highlight(polylines: readonly Point[][], width: number): void {
    const lines = polylines.map((line) => line.map((point) => this.floor?.origin.toWorld(point) ?? point));
    const band = fill(
      lines.flatMap((line) => strips(line, width)),
      COLORS.selection,
      1,
      "over",
    );
    Object.assign(band.material, { transparent: true });
    discard(this.outline);
    this.outline = new Group().add(band);
    this.world.add(this.outline);
  }

  /** Where the agent to follow is drawn, in this space. */
  focusAt(blend: number): Vector3 | undefined {
    if (!this.picture || this.picture.focus < 0) return undefined;
    const pose = this.picture.poses.values.subarray(POSE.width * this.picture.focus);
    const between = (from: number, to: number): number => pose[from] + blend * (pose[to] - pose[from]);
    return new Vector3(between(POSE.fromX, POSE.x), 0, -between(POSE.fromY, POSE.y)).add(this.world.position);
  }

  /** Where a ray meets the level of this height, in the scene's coordinates. */
  pointAt(ray: Ray, height = 0): Point | undefined {
    const hit = ray.intersectPlane(new Plane(new Vector3(0, 1, 0), -height), new Vector3());
    return hit ? [hit.x + this.anchor[0], this.anchor[1] - hit.z] : undefined;
  }

  /** The id of the agent whose body a ray passes most nearly, if within `slack` metres. */
  agentAt(ray: Ray, slack: number): number | undefined {
    if (!this.picture) return undefined;
    const {
      ids,
      poses: { values },
    } = this.picture;
    const [feet, head] = [new Vector3(), new Vector3()];
    const misses = Array.from(ids, (_, i) => {
      feet.set(values[POSE.width * i + POSE.x], 0, -values[POSE.width * i + POSE.y]).add(this.world.position);
      return (
        Math.sqrt(Math.max(0, ray.distanceSqToSegment(feet, head.copy(feet).setY(BODY_HEIGHT)))) -
        values[POSE.width * i + POSE.radius]
      );
    });
    const nearest = minIndex(misses);
    return misses[nearest] < slack ? ids[nearest] : undefined;
  }

  /** The name of the door that a ray passes most nearly, if within `slack` metres. */
  doorAt(ray: Ray, slack: number): string | undefined {
    const doors = this.floor?.doors.filter(({ line }) => line.length > 0) ?? [];
    const misses = doors.map(({ line }) => {
      const [a, b] = line.map(([x, y]) => new Vector3(x, WALL.height / 2, -y).add(this.world.position));
      return Math.sqrt(Math.max(0, ray.distanceSqToSegment(a, b)));
    });
    return doors[minIndex(misses)] && Math.min(...misses) < slack ? doors[minIndex(misses)].name : undefined;
  }

  private showFixtures(open: readonly boolean[], obstacles: Point[][][]): void {
    const doors = this.floor?.doors ?? [];
    const key = JSON.stringify([doors, open, obstacles]);
    if (key === this.fixtures?.key) return;
    const linesOf = (isOpen: boolean): Point[][] =>
      doors.filter((_, door) => open[door] === isOpen).map(({ line }) => line);
    const group = new Group().add(
      fill(
        linesOf(true).flatMap((line) => strips(line, 2 * WALL.width)),
        COLORS.open,
        0.8,
        "mark",
      ),
      hairlines(linesOf(false), COLORS.shut),
      solids(
        linesOf(false).flatMap((line) => strips(line, 1.3 * WALL.width)),
        WALL.height + 0.03,
        COLORS.shut,
      ),
      solids(obstacles, OBSTACLE_HEIGHT, COLORS.dropped),
    );
    discard(this.fixtures?.group);
    this.fixtures = { key, group };
    this.world.add(group);
  }
}
