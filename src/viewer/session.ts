import * as crowdwright from "../index.ts";

/** What `crowdwright view` was started with. A static copy of the viewer has an empty one. */
export interface Session {
  opened?: { name: string; scene: crowdwright.Scene };
  mods: { file: string; url: string }[];
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}

export async function loadSession(): Promise<{ opened: Session["opened"]; mods: crowdwright.Mod[] }> {
  const { opened, mods }: Session = JSON.parse(await fetchText("session.json"));
  return { opened, mods: await Promise.all(mods.map(loadMod)) };
}

async function loadMod({ file, url }: Session["mods"][number]): Promise<crowdwright.Mod> {
  const require = (name: string): unknown => {
    if (name === "crowdwright") return crowdwright;
    throw new Error(`a page cannot import "${name}".`);
  };
  try {
    const script = URL.createObjectURL(new Blob([await fetchText(url)], { type: "text/javascript" }));
    return (await import(/* @vite-ignore */ script)).default(require);
  } catch (error) {
    throw new Error(`${file}: ${Object(error).message}`, { cause: error });
  }
}
