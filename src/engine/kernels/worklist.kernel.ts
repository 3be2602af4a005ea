// Lists the agents that a loop has picked.

import { Agent } from "../generated/components.kernel";
import { picked } from "./bindings.kernel";
import { Ints } from "./columns.kernel";

/** In the order of their ids, which `byId` has for `listed` entities, with 0 for those who have left. Returns their number, and clears the marks. */
/* @entry */ export function listPicked(extent: i32, byId: Ints, listed: i32, out: Ints): i32 {
  const count = listMarked(changetype<usize>(picked), extent, out);
  let isInOrder = true;
  for (let i = 1; i < count && isInOrder; i++) isInOrder = Agent.id[out[i - 1]] < Agent.id[out[i]];
  if (!isInOrder && count * count < 8 * listed) sortFew(out, count);
  else if (!isInOrder) {
    for (let i = 0, next = 0; i < listed; i++) {
      out[next] = byId[i];
      next += picked[byId[i]];
    }
  }
  for (let i = 0; i < count; i++) picked[out[i]] = 0;
  return count;
}

/** The places of the bytes that are not 0. */
/* @entry */ export function listMarked(marks: usize, length: i32, out: Ints): i32 {
  let count = 0;
  for (let first = 0; first < length; first += 16) {
    let bits = i8x16.bitmask(i8x16.ne(v128.load(marks + first), i8x16.splat(0)));
    if (length - first < 16) bits &= (1 << (length - first)) - 1;
    for (; bits !== 0; bits &= bits - 1) out[count++] = first + ctz(bits);
  }
  return count;
}

function sortFew(agents: Ints, count: i32): void {
  for (let i = 1; i < count; i++) {
    const agent = agents[i];
    let place = i;
    for (; place > 0 && Agent.id[agents[place - 1]] > Agent.id[agent]; place--) agents[place] = agents[place - 1];
    agents[place] = agent;
  }
}
