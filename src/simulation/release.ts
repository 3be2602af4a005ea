// Which Crowdwright this is. Saves and a study's finished runs record it.
import * as z from "zod";
import { BUILD, VERSION } from "../engine/generated/release.ts";

export const releaseSchema = z.object({
  version: z.string(),
  /** A digest of the code. Release 0.1.0 had none. */
  build: z.string().optional(),
});

/** Runs are the same, bit for bit, only within one version and build. */
export type Release = z.output<typeof releaseSchema>;

export const THIS_RELEASE: Release = { version: VERSION, build: BUILD };

/** The maker of every file that names no release. */
export const FIRST_RELEASE: Release = { version: "0.1.0" };

export const isSameRelease = (a: Release, b: Release): boolean => a.version === b.version && a.build === b.build;

/** A release as messages name it, such as `0.2.0 (build 3fa91c07b2de)`. */
export function describeRelease({ version, build }: Release): string {
  return build === undefined ? version : `${version} (build ${build})`;
}
