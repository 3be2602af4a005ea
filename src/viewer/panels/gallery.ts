import type { Library } from "../library.ts";
import { button, byId, element } from "./dom.ts";

/** `npm run pictures` makes them. */
const PICTURES = import.meta.glob<string>("../pictures/*.webp", {
  eager: true,
  query: "?no-inline",
  import: "default",
});

/** Opens the gallery of all scenes. Choosing one closes it. */
export function showGallery(library: Library, current: string, onChoice: (name: string) => unknown): void {
  const dialog = byId<HTMLDialogElement>("gallery");
  const cardOf = (name: string): HTMLElement => {
    const kind = library.kindOf(name);
    const src = kind === "built-in" ? PICTURES[`../pictures/${name}.webp`] : undefined;
    const card = button("", () => {
      dialog.close();
      return onChoice(name);
    });
    card.ariaCurrent = String(name === current);
    card.append(
      src
        ? element("img", { src, alt: "", loading: "lazy" })
        : element(
            "span",
            { className: "blank" },
            kind === "draft" ? "Your draft" : `Your ${library.sourceOf(name) ?? "scene"}`,
          ),
      element("strong", {}, name),
      element("span", { className: "note" }, String(library.get(name).description ?? "")),
    );
    const discard = button("Discard", () => {
      if (!confirm(`Discard the draft "${name}"? This cannot be undone.`)) return;
      library.discard(name);
      discard.parentElement?.remove();
    });
    return element("li", {}, card, ...(kind === "draft" && name !== current ? [discard] : []));
  };
  byId("cards").replaceChildren(...library.names.map(cardOf));
  dialog.showModal();
}
