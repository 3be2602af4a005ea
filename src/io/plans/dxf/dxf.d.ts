// What we use of the `dxf` package, which has no types of its own.
declare module "dxf" {
  export interface Entity {
    type: string;
    layer?: string;
    paperSpace?: number;
    /** Below 0 the entity is seen from behind, so its x is mirrored. */
    extrusionZ?: number;
    closed?: boolean;
    polygonMesh?: boolean;
    polyfaceMesh?: boolean;
    vertices?: { x: number; y: number; bulge?: number }[];
    /** Of an INSERT. */
    block?: string;
    x?: number;
    y?: number;
    scaleX?: number;
    scaleY?: number;
    rotation?: number;
    rowCount?: number;
    columnCount?: number;
    rowSpacing?: number;
    columnSpacing?: number;
  }

  export interface Drawing {
    header: { insUnits?: number };
    tables: { layers: Record<string, { flags?: number; colorNumber?: number } | undefined> };
    blocks: { name?: string; x?: number; y?: number; entities?: Entity[] }[];
    entities: Entity[];
  }

  const dxf: {
    parseString(text: string): Drawing;
    toPolylines(drawing: Omit<Drawing, "header">): { polylines: { vertices: [number, number][] }[] };
  };
  export const parseString: typeof dxf.parseString;
  export const toPolylines: typeof dxf.toPolylines;
}
