// The models' components that a mod may list in its `components`, to read or write what the built-in systems do.
export { FieldDerivatives } from "../components/field-derivatives.ts";
export { Heading } from "../components/heading.ts";
export { Leader } from "../components/leader.ts";
export { Spin } from "./dem-groups/components.ts";
export { Crush } from "./helbing/components.ts";
export { Blocked, Press } from "./helbing-simple/components.ts";
export {
  CornerClearance,
  Course,
  Deference,
  Detour,
  Foresight,
  Pace,
  Perception,
  Place,
  RightOfWay,
  Stride,
  Wedge,
} from "./pedestrian/components.ts";
export { Easing } from "./shared/components.ts";
