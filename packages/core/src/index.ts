export { InputError, type Place } from "./errors";
export { doubles, isFiniteLimit, type Field, type Limit, type Vector } from "./field";
export type * from "./model/model";
export type * from "./options";
export type * from "./result";
export * from "./solver";
export type { Infinitesimal } from "./infinitesimal";
