interface Vectors {
  readonly x: Float32Array;
  readonly y: Float32Array;
}

/** The components that collision reads and corrects. An agent moves from `PreviousPosition` to `Position`. */
export interface Bodies {
  readonly Agent: { readonly id: Uint32Array };
  readonly Body: { readonly radius: Float32Array; readonly firm: Uint8Array };
  readonly PreviousPosition: Vectors;
  readonly Position: Vectors;
  readonly Velocity: Vectors;
}
