// `crowdwright/three`. What is exported here is promised to keep working.
export { CrowdView, type CrowdViewOptions } from "./crowd-view.ts";
export { floorFromLevel, type LevelOptions } from "./floor-from-level.ts";
