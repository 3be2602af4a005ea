import { show } from "../engine/errors.ts";
import { requirementsOf, type Slot } from "./schedule.ts";

/**
 * A warning for each system that others require and that does not run. A model's system needs it in its own model, or
 * in none. What requires a system that has stopped working is named too.
 */
export function requirementWarnings(slots: readonly Slot[], disabled: readonly string[]): string[] {
  const serves = (provider: Slot, name: string, { model }: Slot): boolean =>
    provider.names.includes(name) && (provider.model === model || provider.model < 0 || model < 0);
  const lacks = (slot: Slot, name: string): boolean => !slots.some((provider) => serves(provider, name, slot));
  const missing = new Set(slots.flatMap((slot) => requirementsOf(slot).filter((name) => lacks(slot, name))));
  return [...missing].map((name) => {
    const stopped = new Set(slots.filter((slot) => requirementsOf(slot).includes(name) && lacks(slot, name)));
    for (const provider of stopped) {
      for (const slot of slots)
        if (requirementsOf(slot).some((each) => serves(provider, each, slot))) stopped.add(slot);
    }
    const isOff = disabled.some((each) => each === name || each.endsWith(`/${name}`));
    const list = [...stopped].map(({ label }) => show(label)).join(", ");
    return isOff
      ? `${show(name)} is switched off, so these will not work: ${list}. Take it out of \`disable\`, replace it, or switch them off too.`
      : `${show(name)} does not run in this scene, so these will not work: ${list}. Use a model that has it, or add it to yours.`;
  });
}
