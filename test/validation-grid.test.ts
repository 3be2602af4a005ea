// The same bounds, with the other solver.
process.env.COLLISION = "grid";
await import("./validation.test.ts");
