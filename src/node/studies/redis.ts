// The connection to Redis. BullMQ and ioredis are optional, so they are loaded here and only their types are imported.
import type * as BullMq from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { InputError, messageOf } from "../../engine/errors.ts";
import { type Toolkit, textOf } from "../../studies/toolkit.ts";
import { digestOf } from "./digest.ts";

/** In milliseconds. */
const CONNECT_TIMEOUT = 4000;
const RETRY_DELAY = 500;

export interface Link {
  bullmq: typeof BullMq;
  redis: Redis;
  /** Its host and port, which is all of the URL that a message may show. */
  place: string;
}

/** Each toolkit has a queue of its own, so a worker that cannot do a run never holds it up. */
export const queueNameOf = (toolkit: Toolkit): string => `crowdwright-${digestOf(textOf(toolkit))}`;

/** Throws at once if Redis cannot be reached. A connection that is lost later is made again. */
export async function connect(url: string, options: Pick<RedisOptions, "commandTimeout"> = {}): Promise<Link> {
  const place = placeOf(url);
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(explainMissing);
  const redis = new Redis(url, {
    ...options,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_DELAY,
    disconnectTimeout: 0,
  });
  try {
    await new Promise((resolve, reject) => {
      redis.once("ready", resolve).on("error", reject);
      setTimeout(() => reject(new Error(`no answer in ${CONNECT_TIMEOUT / 1000} s`)), CONNECT_TIMEOUT).unref();
    });
  } catch (error) {
    redis.disconnect();
    throw new InputError(`--redis: ${place} ${explain(error)}`);
  }
  return { bullmq, redis, place };
}

function placeOf(url: string): string {
  const parts = URL.canParse(url) ? new URL(url) : undefined;
  // With a "/" or a "#" in the password, its first part would be taken for the port.
  const isSound = parts && /^rediss?:$/.test(parts.protocol) && /^(\/\d*)?$/.test(parts.pathname) && isDecodable(url);
  if (isSound && parts.hostname && !`${parts.search}${parts.hash}`.includes("@"))
    return `${parts.hostname}:${parts.port || 6379}`;
  throw new InputError(
    "--redis: expected a URL such as redis://host:6379 or rediss://user:password@host/0. In a password, write % as %25, / as %2F, ? as %3F and # as %23.",
  );
}

const isDecodable = (url: string): boolean => !/%(?![\da-f]{2})/i.test(url);

function explainMissing(error: unknown): never {
  if (Object(error).code !== "ERR_MODULE_NOT_FOUND") throw error;
  throw new InputError(
    "--redis needs BullMQ, which is optional. Add it beside crowdwright: npm install bullmq ioredis",
  );
}

/** Only a code is shown, since a server may repeat the command that it refuses, password and all. */
function explain(error: unknown): string {
  const { code, name } = Object(error);
  if (/WRONGPASS|NOAUTH|NOPERM|password/i.test(messageOf(error)))
    return "refused the user or the password. Give them as redis://user:password@host.";
  if (name === "ReplyError") return "refused the connection's set-up. Check the database's number in the URL.";
  const cause = code ?? (/^no answer/.test(messageOf(error)) ? messageOf(error) : name);
  return `cannot be reached (${cause}). Check the host and the port, and that Redis runs there.`;
}
