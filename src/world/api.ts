// The mod API. The front door exports all of it, and the built-in models import nothing else.

export * as z from "zod";
export { GoalStatus } from "../../components/goal.ts";
export type { AgentList } from "../engine/agent-list.ts";
export { type Component, defineComponent } from "../engine/component.ts";
export { InputError } from "../engine/errors.ts";
export type { Block } from "../engine/heap.ts";
export { math } from "../engine/math.ts";
export type { Random } from "../engine/random.ts";
export { boxDimension } from "../geometry/box-dimension.ts";
export { Region } from "../geometry/region.ts";
export { type Point, Vector } from "../geometry/segments.ts";
export { SmoothField } from "../geometry/smooth-field.ts";
export { findContacts } from "./contacts.ts";
export { defineSystem } from "./define-system.ts";
export type { Contact, FormulaMath, FormulaWorld, Other, Self } from "./formulas/types.ts";
export { defineModel, type Model } from "./model.ts";
export { randomPlace } from "./placement.ts";
export { addComponent, hasComponent, query, removeComponent } from "./query.ts";
export type { Task } from "./route-steps.ts";
export type { Context, Pass, Pen, System, WorldWith } from "./system.ts";
export { drawAmount, meanOf } from "./traits.ts";
export { pointSchema, type Shape, shapeSchema } from "./values.ts";
export type { World } from "./world.ts";
