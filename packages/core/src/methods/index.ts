import type { MethodImplementation } from "../finding";
import { auto } from "./auto";
import { oneBasis } from "./one-basis";
import { nondegenerate } from "./proposition-1-nondegenerate";

export const METHODS: Record<string, MethodImplementation> = {
  auto,
  nondegenerate,
  basis: oneBasis,
};
