export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** An element holding text, which is never read as markup. */
export function textElement(tag: string, text: string): HTMLElement {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

/** Shows a problem over the picture; with none, hides it. */
export function showProblem(problem?: unknown): void {
  byId("problem").hidden = problem === undefined;
  byId("problem").textContent = problem instanceof Error ? problem.message : String(problem ?? "");
}
