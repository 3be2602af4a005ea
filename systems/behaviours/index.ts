import { dwell } from "./dwell.ts";
import { easeOut } from "./ease-out.ts";
import { flee } from "./flee.ts";
import { follow } from "./follow.ts";
import { movePlayers } from "./move-players.ts";
import { holdPlayers, pushPeople } from "./push-people.ts";
import { roundObstacles } from "./round-obstacles.ts";
import { serveQueues } from "./serve-queues.ts";
import { joinMoves, slideObstacles } from "./slide-obstacles.ts";
import { waitAtDoors } from "./wait-at-doors.ts";
import { wander } from "./wander.ts";
import { workDoors } from "./work-doors.ts";

export { playScript } from "./play-script.ts";
export { slowDown } from "./slow-down.ts";
export { watchZones } from "./watch-zones.ts";

/** The systems that carry out the route steps `wait`, `until`, `wander` and `queue`. */
export const TASK_SYSTEMS = [dwell, wander, serveQueues];
/** The systems that carry out the goals `follow` and `flee`. */
export const PURSUIT_SYSTEMS = [follow, flee];
/** The systems for doors and for obstacles that are added during a run. */
export const FIXTURE_SYSTEMS = [workDoors, slideObstacles, roundObstacles, waitAtDoors, easeOut, joinMoves];
/** The systems for agents that the game moves. */
export const PLAYER_SYSTEMS = [movePlayers, holdPlayers, pushPeople];
