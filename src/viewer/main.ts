import { App } from "./app.ts";
import { guarded } from "./panels/dom.ts";

await guarded(() => new App().start())();
