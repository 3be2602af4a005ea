declare module "stats.js" {
  export default class Stats {
    readonly domElement: HTMLElement;
    begin(): void;
    end(): void;
  }
}
