import * as z from "zod";
import { BUILT_IN } from "../../systems/index.ts";
import { sceneSchema } from "./schema.ts";

/** The scene file's JSON Schema for editors, with the built-in models' parameters spelt out. */
export function sceneJsonSchema(): object {
  const known = [...BUILT_IN.models, ...BUILT_IN.addOns].map(({ name, params }) => [
    name,
    z.strictObject(params).optional(),
  ]);
  const params = z.object(Object.fromEntries(known)).catchall(z.record(z.string(), z.unknown()));
  return z.toJSONSchema(sceneSchema.extend({ params: params.optional() }).meta({ title: "Crowdwright scene" }), {
    io: "input",
    target: "draft-7",
    // Frozen lists are a matter for TypeScript; an editor would take `readOnly` to mean "do not edit".
    override: ({ jsonSchema }) => delete jsonSchema.readOnly,
  });
}
