import { dwell } from "./dwell.ts";
import { easeOut } from "./ease-out.ts";
import { flee } from "./flee.ts";
import { follow } from "./follow.ts";
import { roundObstacles } from "./round-obstacles.ts";
import { serveQueues } from "./serve-queues.ts";
import { waitAtDoors } from "./wait-at-doors.ts";
import { wander } from "./wander.ts";
import { workDoors } from "./work-doors.ts";

export { movePlayers } from "./move-players.ts";
export { playScript } from "./play-script.ts";
export { slowDown } from "./slow-down.ts";
export { watchZones } from "./watch-zones.ts";

export const TASK_SYSTEMS = [dwell, wander, serveQueues];
export const PURSUIT_SYSTEMS = [follow, flee];
export const FIXTURE_SYSTEMS = [workDoors, roundObstacles, waitAtDoors, easeOut];
