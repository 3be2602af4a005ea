import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import type { Redis } from "ioredis";
import * as z from "zod";
import { type Toolkit, toolkitSchema } from "../../studies/toolkit.ts";

const KEY = "crowdwright:roll";
/** In seconds: how often each signs, and how long a signature holds. */
export const SIGNING_INTERVAL = 1;
const VALID_FOR = 6;

/** Every release must be able to read this, or it could not say that the other's version differs. */
const memberSchema = z.object({
  role: z.enum(["study", "worker"]),
  name: z.string(),
  toolkit: toolkitSchema,
  /** In seconds, on Redis's clock. */
  until: z.number(),
});

export type Member = z.output<typeof memberSchema>;

/** Where the studies and the workers on one Redis tell each other what they run with. */
export class WorkerRegistry {
  private readonly id = randomUUID();
  private readonly redis: Redis;
  private readonly own: Omit<Member, "until">;

  constructor(redis: Redis, role: Member["role"], toolkit: Toolkit) {
    this.redis = redis;
    this.own = { role, toolkit, name: `${hostname()} (process ${process.pid})` };
  }

  /** Returns those of the other role who are there. */
  async sign(): Promise<Member[]> {
    const { redis, own } = this;
    const now = Number((await redis.time())[0]);
    await redis.hset(KEY, this.id, JSON.stringify({ ...own, until: now + VALID_FOR }));
    await redis.expire(KEY, 10 * VALID_FOR);
    const present: Member[] = [];
    for (const [id, text] of Object.entries(await redis.hgetall(KEY))) {
      const { data: member } = memberSchema.safeParse(JSON.parse(text));
      if (!member || member.until < now) await redis.hdel(KEY, id);
      else if (member.role !== own.role) present.push(member);
    }
    return present;
  }
}
